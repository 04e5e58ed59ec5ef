// Ends under ILP32 only.
#include <limits.h>
int main(void) {
  long left = LONG_MAX;
  while (left > INT_MAX) {}
  return 0;
}
