// A list of numbers as people type it.
#pragma once

#include <string_view>
#include <vector>

#include "numeric/rational.hpp"

namespace toepeig::generator {

/// Never empty; trailing zeros are kept. Throws BadInput.
std::vector<Rational> parse_row(std::string_view text);

}  // namespace toepeig::generator
