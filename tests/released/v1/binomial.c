// YES. Both recursive calls lower n, and k stays between 0 and n.
extern int __VERIFIER_nondet_int(void);

int binomial(int n, int k) {
  if (k == 0 || k == n) return 1;
  return binomial(n - 1, k - 1) + binomial(n - 1, k);
}

int main(void) {
  int n = __VERIFIER_nondet_int();
  int k = __VERIFIER_nondet_int();
  return 0 <= k && k <= n ? binomial(n, k) : 0;
}
