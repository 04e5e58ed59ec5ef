// NO. With high == low + 1 the middle is low, so `low = middle` makes no progress.
extern int __VERIFIER_nondet_int(void);

int main(void) {
  int low = 0;
  int high = __VERIFIER_nondet_int();
  int wanted = __VERIFIER_nondet_int();
  while (low < high) {
    int middle = low + (high - low) / 2;
    if (middle < wanted) {
      low = middle;
    } else {
      high = middle;
    }
  }
  return low;
}
