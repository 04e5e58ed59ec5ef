format: haltcert-witness
version: 1
producer:
  name: haltcert
  solver: z3 4.8.12
  version: 0.1.0
system:
  file: paper-2-coverage.ari
  sha256: 606e93f7ed90ab81e13e9187c84c1c09f3e9d50295e02b8b05915f8af3ed2564
verdict: terminating
variables: [x]
cutpoints: [start, loop]
invariant:
  loop: (>= x (- 1))
arguments:
  - kind: transition-invariant
    within: [loop]
    disjuncts:
      - from: loop
        to: loop
        relation: (and (> x 0) (> x x'))
        ranking: x
