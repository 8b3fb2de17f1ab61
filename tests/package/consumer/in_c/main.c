#include <stdio.h>

#include "plain.h"

int main(void) {
  printf("%g\n", (double)plain_eigenvalue(2, 1));
  return 0;
}
