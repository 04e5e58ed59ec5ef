format: haltcert-witness
version: 1
producer:
  name: haltcert
  solver: z3 4.8.12
  version: 0.1.0
system:
  file: bubble-sort.c
  integers: unbounded
  sha256: 78460f4ac22710aff77ea58a27d3ce1716781971687a1f3d5fc24a43cf7ff34c
verdict: terminating
variables: [length_main, values_written_at, values_written, values_read_at, values_read, values_length, values, length, last, i, larger]
cutpoints: [start, for_5, for_6, line_8, line_9, line_10]
arguments:
  - kind: ranking
    within: [for_5, for_6, line_8, line_9, line_10]
    functions:
      for_5: (+ last 1)
      for_6: last
      line_10: last
      line_8: last
      line_9: last
  - kind: empty
    edges:
      - [for_5, for_6]
  - kind: ranking
    within: [for_6, line_8, line_9, line_10]
    functions:
      for_6: (- last i)
      line_10: (- last i)
      line_8: (- last i)
      line_9: (- last i)
  - kind: empty
    edges:
      - [for_6, for_6]
  - kind: ranking
    within: [for_6, line_8, line_9, line_10]
    functions:
      for_6: (- values_length values i)
      line_10: (- values_length values i)
      line_8: (- values_length values i)
      line_9: (- values_length values i)
  - kind: ranking
    within: [for_6, line_8, line_9, line_10]
    functions:
      for_6: (- (+ values i))
      line_10: (- (+ values i))
      line_8: (- (+ values i))
      line_9: (- (+ values i))
  - kind: ranking
    within: [for_6, line_8, line_9, line_10]
    functions:
      for_6: (- (+ last 1) i)
      line_10: (- last i)
      line_8: (- last i)
      line_9: (- last i)
  - kind: empty
    edges:
      - [for_6, line_8]
