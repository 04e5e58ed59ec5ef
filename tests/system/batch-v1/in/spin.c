int main(void) {
  int x = 1;
  while (x > 0) x++;
  return 0;
}
