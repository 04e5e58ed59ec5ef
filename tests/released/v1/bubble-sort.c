// YES. Both loops count, whatever the array holds.
extern int __VERIFIER_nondet_int(void);

void sort(int *values, int length) {
  for (int last = length - 1; last > 0; last--) {
    for (int i = 0; i < last; i++) {
      if (values[i] > values[i + 1]) {
        int larger = values[i];
        values[i] = values[i + 1];
        values[i + 1] = larger;
      }
    }
  }
}

int main(void) {
  int length = __VERIFIER_nondet_int();
  if (length < 1) return 0;
  int values[length];
  sort(values, length);
  return 0;
}
