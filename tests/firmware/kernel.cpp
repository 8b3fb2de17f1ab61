#include "kernel.hpp"

#ifdef SUBJECT_IN_C
Value kernel(std::uint32_t n, std::uint32_t index) { return subject_eigenvalue(n, index); }

void kernel_fill(std::uint32_t n, Value* out, std::uint32_t count, std::uint32_t first) {
  subject_fill(n, out, count, first);
}

int kernel_exponent() { return subject_exponent(); }
#else
using toepeig::spectrum;
using toepeig::tables::subject;

Value kernel(std::uint32_t n, std::uint32_t index) { return spectrum(subject, n)[index]; }

void kernel_fill(std::uint32_t n, Value* out, std::uint32_t count, std::uint32_t first) {
  spectrum(subject, n).fill(out, count, first);
}

int kernel_exponent() { return spectrum(subject, 0).exponent(); }
#endif
