format: haltcert-witness
version: 1
producer:
  name: haltcert
  solver: z3 4.8.12
  version: 0.1.0
system:
  file: binomial.c
  integers: unbounded
  sha256: f146e6e39d01047cbac8a175f0015467b2b8314d910f642dbff1ce399fe69cd3
verdict: terminating
variables: [n_main, k_main, n, k, tmp, n_binomial, k_binomial, tmp_2, tmp_3, tmp_4, tmp_5, tmp_6]
cutpoints: [start, binomial_4]
invariant:
  binomial_4: (and (>= n k) (>= k 0))
arguments:
  - kind: ranking
    within: [binomial_4]
    functions:
      binomial_4: (- n k)
  - kind: ranking
    within: [binomial_4]
    functions:
      binomial_4: k
  - kind: empty
    edges:
      - [binomial_4, binomial_4]
