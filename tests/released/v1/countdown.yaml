format: haltcert-witness
version: 1
producer:
  name: haltcert
  solver: z3 4.8.12
  version: 0.1.0
system:
  file: countdown.ari
  sha256: 5702ff8e06f2992304d11718463d891b48667b7993ee9e2eea9ea310123ce5c8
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
