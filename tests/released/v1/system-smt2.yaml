format: haltcert-witness
version: 1
producer:
  name: haltcert
  solver: z3 4.8.12
  version: 0.1.0
system:
  file: system.smt2
  sha256: a1e61a1ec1f10ba684b28af217119b7adebc4ce023734e35f5f418f2141a28b7
verdict: nonterminating
variables: [x, y]
cutpoints: [start, loop]
trace:
  - location: start
    values: [2, 0]
  - location: loop
    values: [2, 0]
recurrent-set:
  loop: (and (> x 0) (>= y 0))
