format: haltcert-witness
version: 1
producer:
  name: haltcert
  solver: z3 4.8.12
  version: 0.1.0
system:
  file: examples/gcd.ari
  sha256: 86755e36ccc6fb7ba143c355608f1a727d635c0d657ad37869563485df3b0309
verdict: terminating
variables: [a, b]
cutpoints: [start, loop]
invariant:
  loop: (and (> a 0) (> b 0))
arguments:
  - kind: ranking
    within: [loop]
    functions:
      loop: a
  - kind: ranking
    within: [loop]
    functions:
      loop: (- b a)
  - kind: empty
    edges:
      - [loop, loop]
