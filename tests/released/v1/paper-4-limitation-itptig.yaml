format: haltcert-witness
version: 1
producer:
  name: haltcert
  solver: z3 4.8.12
  version: 0.1.0
system:
  file: paper-4-limitation.ari
  sha256: 2b4b9b68906e6b7de362362d54b1dc06fce69bf5b55814075f550eee7afacbb4
verdict: terminating
variables: [x, u]
cutpoints: [start, loop]
arguments:
  - kind: transition-invariant
    within: [loop]
    disjuncts:
      - from: loop
        to: loop
        relation: (and (> x 0) (> x x') (<= u u'))
        ranking: x
      - from: loop
        to: loop
        relation: (and (> x 0) (<= u 9) (< u u'))
        ranking: (- 9 u)
