format: haltcert-witness
version: 1
producer:
  name: haltcert
  solver: z3 4.8.12
  version: 0.1.0
system:
  file: nested.ari
  sha256: 7efab274d46648ebaea29b5f49769d34f0681d4660623078eaaae25a63ef83b1
verdict: terminating
variables: [i, j]
cutpoints: [start, inner]
arguments:
  - kind: ranking
    within: [inner]
    functions:
      inner: i
  - kind: ranking
    within: [inner]
    functions:
      inner: j
  - kind: empty
    edges:
      - [inner, inner]
