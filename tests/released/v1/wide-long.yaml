format: haltcert-witness
version: 1
producer:
  name: haltcert
  solver: z3 4.8.12
  version: 0.1.0
system:
  file: wide-long.c
  integers: unbounded
  sha256: 8dae7b423ebb49db9b89a4a52f20fee703f5de9a14d18d607d55a5d033cb76bf
verdict: nonterminating
variables: [left]
cutpoints: [start, while_5]
trace:
  - location: start
    values: [0]
  - location: while_5
    values: [9223372036854775807]
recurrent-set:
  while_5: (>= left 2147483648)
