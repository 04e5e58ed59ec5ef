format: haltcert-witness
version: 1
producer:
  name: haltcert
  solver: z3 4.8.12
  version: 0.1.0
system:
  file: unsigned-countdown.c
  integers: unbounded
  sha256: 25db1833f4f8673b93adc8779b4b2f5fccf3e24e4c52901cc66ac33479565296
verdict: nonterminating
variables: [sum, i]
cutpoints: [start, for_4]
trace:
  - location: start
    values: [0, 0]
  - location: for_4
    values: [0, 10]
recurrent-set:
  for_4: (or (and (<= i 4294967295) (>= i 2)) (= i 0) (= i 1))
