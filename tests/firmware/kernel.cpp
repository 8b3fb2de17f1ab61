#include "kernel.hpp"

#ifndef SUBJECT_IN_C
using toepeig::spectrum;
using toepeig::tables::subject;
#endif

Value kernel(std::uint32_t n, std::uint32_t index, [[maybe_unused]] std::uint32_t row) {
#if defined(SUBJECT_IN_C) && defined(COMPONENTS)
  return subject_component(n, index, row);
#elif defined(SUBJECT_IN_C)
  return subject_eigenvalue(n, index);
#elif defined(COMPONENTS)
  return spectrum(subject, n).vector(index)[row];
#else
  return spectrum(subject, n)[index];
#endif
}

void kernel_fill(std::uint32_t n, Value* out, std::uint32_t count, std::uint32_t first,
                 [[maybe_unused]] std::uint32_t row) {
#if defined(SUBJECT_IN_C) && defined(COMPONENTS)
  subject_fill_row(n, row, out, count, first);
#elif defined(SUBJECT_IN_C)
  subject_fill(n, out, count, first);
#elif defined(COMPONENTS)
  spectrum(subject, n).fill_row(row, out, count, first);
#else
  spectrum(subject, n).fill(out, count, first);
#endif
}

int kernel_exponent() {
#ifdef SUBJECT_IN_C
  return subject_exponent();
#else
  return spectrum(subject, 0).exponent();
#endif
}
