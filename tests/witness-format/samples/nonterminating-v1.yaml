# Every key of a version 1 non-termination witness. It is a sample of the syntax and proves nothing.
format: haltcert-witness
version: 1
verdict: nonterminating
variables: [x, y]
cutpoints: [start, count, spin]
trace:
  - {location: start, values: [0, -1]}
  - {location: count, values: [0, (- 1)]}
  - repeat: 100000000000000000000
    counter: k
    states:
      - {location: count, values: [k, (- (* 2 k) 1)]}
  - {location: spin, values: [100000000000000000000, 2]}
recurrent-set:
  spin: (> y 1)
successors:
  spin:
    - {location: spin, values: [x, (* y y)]}
