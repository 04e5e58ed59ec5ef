format: haltcert-witness
version: 1
producer:
  name: haltcert
  solver: z3 4.8.12
  version: 0.1.0
system:
  file: swing.koat
  sha256: 8ca18e718bf300095a52b0422401c20bbab1d7162d2e970cbbd84a835cdea09f
verdict: terminating
variables: [x]
cutpoints: [start, f]
arguments:
  - kind: blocked
    within: [f]
    layers:
      - f: (< x 0)
      - f: (>= x 6)
      - f: (<= x 2)
      - f: (>= x 4)
      - f: true
  - kind: empty
    edges:
      - [f, f]
