; obligation: trace at start -> ping
; claim: a step leads to entry 2 of the trace
; expected: unsat
; system: witnesses/ping-pong.ari (sha256 b9cdf86746b4c740228876212a1875c2b2c668eccc28044dfa9c869ab41f9ece)
; witness: witnesses/ping-pong.one-cutpoint.yaml (sha256 83297408017c44ec376471714bd63d598d49744ad133efdc6ee40ffc15578e85)
(set-logic QF_LIA)
(assert
  false)
(check-sat)
