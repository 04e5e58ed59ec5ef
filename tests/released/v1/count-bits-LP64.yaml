format: haltcert-witness
version: 1
producer:
  name: haltcert
  solver: z3 4.8.12
  version: 0.1.0
system:
  file: count-bits.c
  integers: LP64
  sha256: c5870e0397e9c21578185933d330e202952f841616607839cbbb32a74c20164f
verdict: terminating
variables: [bits, word]
cutpoints: [start, for_6]
arguments:
  - kind: ranking
    within: [for_6]
    functions:
      for_6: word
  - kind: empty
    edges:
      - [for_6, for_6]
