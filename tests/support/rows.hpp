// A row from the text that a user would type.
#pragma once

#include <string_view>
#include <vector>

#include "structure/band.hpp"
#include "text/list.hpp"

namespace toepeig::generator {

inline std::vector<Rational> parse_row(std::string_view text) {
  return real_parts(read_matrix(text, false).matrix.first_row());
}

}  // namespace toepeig::generator
