format: haltcert-witness
version: 1
producer:
  name: haltcert
  solver: z3 4.8.12
  version: 0.1.0
system:
  file: examples/throw.ari
  sha256: d8c71a2cf9e8cc22226739f549638c596c504e25ba8546f45271d3a3637539b5
verdict: terminating
variables: [height, speed]
cutpoints: [start, fly]
arguments:
  - kind: ranking
    within: [fly]
    functions:
      fly: (+ speed 1)
  - kind: ranking
    within: [fly]
    functions:
      fly: height
  - kind: empty
    edges:
      - [fly, fly]
