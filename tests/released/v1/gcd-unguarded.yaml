format: haltcert-witness
version: 1
producer:
  name: haltcert
  solver: z3 4.8.12
  version: 0.1.0
system:
  file: gcd-unguarded.ari
  sha256: a71e35d442d492184ab15de8a753033ace0b4b597dc3d17edab51dd3e36fa58f
verdict: nonterminating
variables: [a, b]
cutpoints: [start, loop]
trace:
  - location: start
    values: [0, -1]
  - location: loop
    values: [0, -1]
recurrent-set:
  loop: (and (> a b) (<= b 0))
