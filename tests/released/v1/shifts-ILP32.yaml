format: haltcert-witness
version: 1
producer:
  name: haltcert
  solver: z3 4.8.12
  version: 0.1.0
system:
  file: shifts.c
  integers: ILP32
  sha256: bd44a886664e7cd3d518c10ae2d59f0a232f66efc1c8676787f57b46aaa8a26c
verdict: terminating
variables: [limit, step]
cutpoints: [start, for_5]
invariant:
  for_5: (and (<= limit 1048576) (> step 0))
arguments:
  - kind: ranking
    within: [for_5]
    functions:
      for_5: (- limit step)
  - kind: empty
    edges:
      - [for_5, for_5]
