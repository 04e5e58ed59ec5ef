format: haltcert-witness
version: 1
producer:
  name: haltcert
  solver: z3 4.8.12
  version: 0.1.0
system:
  file: examples/sweep.ari
  sha256: 18960fa0a083926f2fccd1f90852b0245fb5667fbe7ccb94729c18bcde93a218
verdict: terminating
variables: [at, size, step]
cutpoints: [start, move]
invariant:
  move: (or (> step 0) (< step 0))
arguments:
  - kind: ranking
    within: [move]
    functions:
      move: (ite (> step 0) (ite (>= at 0) (ite (>= at size) 0 1) 0) 0)
  - kind: ranking
    within: [move]
    functions:
      move: (ite (> step 0) (ite (>= at 0) (ite (>= at size) 0 (- size at step)) 0) (ite (>= step 0) 0 at))
  - kind: empty
    edges:
      - [move, move]
