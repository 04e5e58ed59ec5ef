format: haltcert-witness
version: 1
producer:
  name: haltcert
  solver: z3 4.8.12
  version: 0.1.0
system:
  file: examples/overshoot.ari
  sha256: 459f0e60962d75af16ff2ebfc72e7421cd2d9f12c2ac93720af22afb043b9477
verdict: nonterminating
variables: [x]
cutpoints: [start, loop]
trace:
  - location: start
    values: [3]
  - location: loop
    values: [3]
  - location: loop
    values: [1]
  - location: loop
    values: [-1]
recurrent-set:
  loop: (< x 0)
