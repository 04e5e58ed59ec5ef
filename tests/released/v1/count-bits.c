// YES. Clearing the lowest bit makes the word smaller.
extern unsigned __VERIFIER_nondet_uint(void);

int main(void) {
  int bits = 0;
  for (unsigned word = __VERIFIER_nondet_uint(); word != 0; word &= word - 1) bits++;
  return bits;
}
