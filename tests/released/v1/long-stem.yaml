format: haltcert-witness
version: 1
producer:
  name: haltcert
  solver: z3 4.8.12
  version: 0.1.0
system:
  file: long-stem.koat
  sha256: 3d372836a23de97860cdca1fdcb509e8373dd1dbc2265f0babfb80827f52fe71
verdict: nonterminating
variables: [x]
cutpoints: [start, count, spin]
trace:
  - location: start
    values: [0]
  - location: count
    values: [0]
  - location: count
    values: [1]
  - repeat: 999999
    counter: k
    states:
      - location: count
        values: [(+ k 1)]
  - location: spin
    values: [1000000]
recurrent-set:
  spin: true
