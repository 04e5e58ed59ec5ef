format: haltcert-witness
version: 1
producer:
  name: haltcert
  solver: z3 4.8.12
  version: 0.1.0
system:
  file: examples/squares.ari
  sha256: 0811b3ef137d5cfa5f8576fcedb2b51aa0b5d0ee1e42ad6d651b5361aa9b7d8e
verdict: terminating
variables: [x, limit]
cutpoints: [start, loop]
invariant:
  loop: (>= x 2)
arguments:
  - kind: ranking
    within: [loop]
    functions:
      loop: (- limit x)
  - kind: empty
    edges:
      - [loop, loop]
