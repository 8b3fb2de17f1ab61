// The calls whose cost is measured. They have a translation unit of their own, so n and index are run-time values.
#pragma once

#include <cstdint>

#ifdef SUBJECT_IN_C
#include "subject.h"
using Value = decltype(subject_eigenvalue(0, 0));
#else
#include "subject.hpp"
using Value = decltype(toepeig::tables::subject)::value_type;
#endif

extern "C" {
/// Eigenvalues; or if COMPONENTS is defined, the eigenvectors' components at the row.
Value kernel(std::uint32_t n, std::uint32_t index, std::uint32_t row);
void kernel_fill(std::uint32_t n, Value* out, std::uint32_t count, std::uint32_t first, std::uint32_t row);
int kernel_exponent();
}
