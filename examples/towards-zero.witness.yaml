format: haltcert-witness
version: 1
producer:
  name: haltcert
  solver: z3 4.8.12
  version: 0.1.0
system:
  file: examples/towards-zero.ari
  sha256: e1dd98fc0495782d250066597b71ca34a15488c003e3a794163e64e254bb3719
verdict: terminating
variables: [x]
cutpoints: [start, loop]
arguments:
  - kind: ranking
    within: [loop]
    functions:
      loop: (ite (> x 0) 1 (ite (>= x 0) 0 1))
  - kind: ranking
    within: [loop]
    functions:
      loop: (ite (> x 0) x (ite (>= x 0) 0 (- (- 1) x)))
  - kind: ranking
    within: [loop]
    functions:
      loop: (ite (> x 0) 0 (ite (>= x 0) 0 1))
  - kind: empty
    edges:
      - [loop, loop]
