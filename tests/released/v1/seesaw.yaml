format: haltcert-witness
version: 1
producer:
  name: haltcert
  solver: z3 4.8.12
  version: 0.1.0
system:
  file: seesaw.ari
  sha256: d056d0047e834a61f0b3e271756837c5f256a6e38ff3ea6eed71f68fe65bdd67
verdict: nonterminating
variables: [x, y]
cutpoints: [start, loop]
trace:
  - location: start
    values: [5, 0]
  - location: loop
    values: [5, 0]
  - location: loop
    values: [4, 1]
  - location: loop
    values: [3, 2]
  - location: loop
    values: [2, 3]
recurrent-set:
  loop: (or (= x (- y 1)) (= x (+ y 1)))
