# Every key of a version 1 termination witness. It is a sample of the syntax and proves nothing.
format: haltcert-witness
version: 1
producer: {name: haltcert, version: 0.1.0, solver: z3 4.8.12}
system:
  file: refill.c
  sha256: e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855
  integers: ILP32
verdict: terminating
variables: [x, n]
cutpoints: [start, outer, inner]
invariant:
  outer: (>= x (- 1))
arguments:
  - kind: blocked
    within: [outer, inner]
    layers:
      - outer: (= x 0)
      - {outer: (= (mod x 2) 1), inner: false}
  - kind: transition-invariant
    within: [outer, inner]
    anchors: [outer]
    closure: right
    coverage:
      outer: (>= x -10)
    disjuncts:
      - {from: outer, to: inner, relation: "(<= x' x)"}
      - from: outer
        to: outer
        relation: (and (< x' x) (> x 0))
        ranking: x
  - kind: ranking
    within: [inner]
    functions: {inner: (ite (> n 0) n (abs n))}
  - kind: empty
    edges: [[inner, inner]]
