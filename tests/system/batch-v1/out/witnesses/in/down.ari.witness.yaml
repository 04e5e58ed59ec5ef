format: haltcert-witness
version: 1
producer:
  name: haltcert
  solver: z3 4.8.12
  version: 0.1.0
system:
  file: in/down.ari
  sha256: df56277e947673718d35a0217c263544a95a54f90f12897ee040afce328bf6d1
verdict: terminating
variables: [x]
cutpoints: [f]
arguments:
  - kind: ranking
    within: [f]
    functions:
      f: x
  - kind: empty
    edges:
      - [f, f]
