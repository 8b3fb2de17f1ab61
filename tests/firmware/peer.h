// What a table competes with: the second difference's closed form through the C library, under a C header's names.
#pragma once

#include <math.h>
#include <stddef.h>
#include <stdint.h>

static inline int subject_exponent(void) { return 0; }

static inline float subject_eigenvalue(uint32_t n, uint32_t index) {
  const float sine = sinf((float)(index + 1) * 1.57079633F / (float)(n + 1));
  return 4 * sine * sine;
}

static inline size_t subject_fill(uint32_t n, float* out, size_t count, uint32_t first) {
  for (uint32_t k = 0; k < count; ++k) out[k] = subject_eigenvalue(n, first + k);
  return count;
}
