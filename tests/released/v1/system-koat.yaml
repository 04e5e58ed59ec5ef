format: haltcert-witness
version: 1
producer:
  name: haltcert
  solver: z3 4.8.12
  version: 0.1.0
system:
  file: system.koat
  sha256: 82561123b0f81fe60d41bb1274f391fa2e92ea8327042d37b0bff913f65233d6
verdict: nonterminating
variables: [A, B]
cutpoints: [start, loop.1]
trace:
  - location: start
    values: [-3, 0]
  - location: loop.1
    values: [-3, -1]
  - location: loop.1
    values: [-1, 1]
recurrent-set:
  loop.1: (and (< A 0) (= B 1))
successors:
  loop.1:
    - location: loop.1
      values: [(- (+ A 1) B), 1]
