// Each failed attempt may ask for any waiting time, but the attempts run out.
extern int __VERIFIER_nondet_int(void);

int main(void) {
  int attempts = __VERIFIER_nondet_int();
  int wait = 0;
  while (attempts > 0) {
    if (wait > 0) {
      wait--;
    } else {
      attempts--;
      wait = __VERIFIER_nondet_int();
    }
  }
  return 0;
}
