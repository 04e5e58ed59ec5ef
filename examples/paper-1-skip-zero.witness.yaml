format: haltcert-witness
version: 1
producer:
  name: haltcert
  solver: z3 4.8.12
  version: 0.1.0
system:
  file: examples/paper-1-skip-zero.ari
  sha256: 24f8260fa2c2306434fc6a46a004c85f1c964ae7b65bd13253c420dc2baae26b
verdict: nonterminating
variables: [x]
cutpoints: [start, loop]
trace:
  - location: start
    values: [-1]
  - location: loop
    values: [-1]
recurrent-set:
  loop: (< x 0)
