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
Value kernel(std::uint32_t n, std::uint32_t index);
void kernel_fill(std::uint32_t n, Value* out, std::uint32_t count, std::uint32_t first);
int kernel_exponent();
}
