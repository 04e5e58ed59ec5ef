format: haltcert-witness
version: 1
producer:
  name: haltcert
  solver: z3 4.8.12
  version: 0.1.0
system:
  file: in/steps.c
  integers: unbounded
  sha256: 36330789efc0aab72bac5a3365a1153a8328789ed0524d354d5bf91153616438
verdict: terminating
variables: [x]
cutpoints: [start, while_5]
arguments:
  - kind: ranking
    within: [while_5]
    functions:
      while_5: x
  - kind: empty
    edges:
      - [while_5, while_5]
