// A step of 0 never reaches the goal.
extern int __VERIFIER_nondet_int(void);

int main(void) {
  int left = __VERIFIER_nondet_int();
  int step = __VERIFIER_nondet_int();
  if (step < 0) return 1;
  while (left > 0) {
    left -= step;
  }
  return 0;
}
