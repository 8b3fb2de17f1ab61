// Reads lines of "n index". For each, prints the eigenvalue from subject_eigenvalue and from subject_fill, and how many
// values the latter wrote. The first line is the exponent.
#include <inttypes.h>
#include <stdio.h>

#include "subject.h"

enum { window = 8 };

int main(void) {
  uint64_t n = 0;
  uint64_t index = 0;
  printf("%d\n", subject_exponent());
  while (scanf("%" SCNu64 "%" SCNu64, &n, &index) == 2) {
    VALUE out[window] = {0};
    const size_t written = subject_fill(n, out, window, index - index % window);
    printf("%a %a %zu\n", (double)subject_eigenvalue(n, index), (double)out[index % window], written);
  }
  return 0;
}
