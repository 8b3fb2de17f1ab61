#include "text/row.hpp"

#include <algorithm>

#include "numeric/failure.hpp"
#include "text/characters.hpp"
#include "text/number.hpp"

namespace toepeig::generator {

std::vector<Rational> parse_row(std::string_view text) {
  std::vector<Rational> row;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(',', start), text.size());
    const std::string_view cell = trimmed(text.substr(start, end - start));
    const auto value = read_number(cell);
    if (!value) throw BadInput(in_quotes(cell) + " is not a number");
    row.push_back(*value);
    start = end + 1;
  }
  return row;
}

}  // namespace toepeig::generator
