format: haltcert-witness
version: 1
producer:
  name: haltcert
  solver: z3 4.8.12
  version: 0.1.0
system:
  file: examples/halve.ari
  sha256: 2efdd6ebd24e385d0351737bdb024427e39ddd75cb92132188ff2e44ce72d7f5
verdict: terminating
variables: [n]
cutpoints: [start, loop]
arguments:
  - kind: ranking
    within: [loop]
    functions:
      loop: n
  - kind: empty
    edges:
      - [loop, loop]
