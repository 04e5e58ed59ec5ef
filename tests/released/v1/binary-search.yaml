format: haltcert-witness
version: 1
producer:
  name: haltcert
  solver: z3 4.8.12
  version: 0.1.0
system:
  file: binary-search.c
  integers: unbounded
  sha256: d6772d554a5380d100746710c866c021bb0f2abb6774dee8a9aa0da1e0dc379b
verdict: nonterminating
variables: [low, high, wanted, middle]
cutpoints: [start, while_8]
trace:
  - location: start
    values: [0, 0, 0, 0]
  - location: while_8
    values: [0, 1, 1, 0]
recurrent-set:
  while_8: (and (< (+ low high) (* 2 wanted)) (= low (- high 1)))
