format: haltcert-witness
version: 1
producer:
  name: haltcert
  solver: z3 4.8.12
  version: 0.1.0
system:
  file: paper-1-stop-at-zero.ari
  sha256: 08d6359c4e9484b0164d4061301f79f1ea557ad952550d1e7beac09dc191976e
verdict: terminating
variables: [x]
cutpoints: [start, loop]
arguments:
  - kind: transition-invariant
    within: [loop]
    disjuncts:
      - from: loop
        to: loop
        relation: (and (> x 0) (> x x'))
        ranking: x
