extern int __VERIFIER_nondet_int(void);
int main(void) {
  int limit = __VERIFIER_nondet_int();
  if (limit > 1 << 20) return 1;
  for (int step = 1; step < limit; step <<= 1) {}
  return 0;
}
