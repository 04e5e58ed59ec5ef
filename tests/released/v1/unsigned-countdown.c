// NO. An unsigned counter is never below 0: it wraps around.
int main(void) {
  int sum = 0;
  for (unsigned i = 10; i >= 0; i--) sum = !sum;
  return sum;
}
