format: haltcert-witness
version: 1
producer:
  name: haltcert
  solver: z3 4.8.12
  version: 0.1.0
system:
  file: in/spin.c
  integers: unbounded
  sha256: ce2463f4db514bc31f77525611d1a3de7a327b887b86d86c474e1f5114a249ac
verdict: nonterminating
variables: [x]
cutpoints: [start, while_3]
trace:
  - location: start
    values: [0]
  - location: while_3
    values: [1]
recurrent-set:
  while_3: (> x 0)
