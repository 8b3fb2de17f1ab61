// Numbers as languages print them, respelt as the plain decimals and fractions that every list reader takes.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace toepeig::generator {

// Both keep the length of the text and the place of each entry, so that a caret can be put under what was typed.

/// Respells `np.float64(6.0)`, `Fraction(3, 2)`, `3//2`, `6L`, `1.0f-5`, `2.5*^-1` and `(2+0j)`. A number with an
/// imaginary part that is not zero becomes one word, such as `2+1j`.
void respell_scalars(std::string& text);

/// Writes 0 for those of the raised dots at `places` that stand for a zero, as in Julia's matrices. If each could be a
/// product sign, none does, and those that could be either are returned.
std::vector<std::size_t> respell_dots(std::string& text, const std::vector<std::size_t>& places);

}  // namespace toepeig::generator
