format: haltcert-witness
version: 1
producer:
  name: haltcert
  solver: z3 4.8.12
  version: 0.1.0
system:
  file: examples/paper-1-stop-at-zero.ari
  sha256: 08d6359c4e9484b0164d4061301f79f1ea557ad952550d1e7beac09dc191976e
verdict: terminating
variables: [x]
cutpoints: [start, loop]
arguments:
  - kind: ranking
    within: [loop]
    functions:
      loop: x
  - kind: empty
    edges:
      - [loop, loop]
