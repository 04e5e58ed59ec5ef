format: haltcert-witness
version: 1
producer:
  name: haltcert
  solver: z3 4.8.12
  version: 0.1.0
system:
  file: late-spin.ari
  sha256: a945f5315a6e17531066d218588650d604735b13ee6a44b253a288d8d9f965b9
verdict: nonterminating
variables: [i]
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
