#include "emit/pencil_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

namespace toepeig::generator {
namespace {

/// Those of a double, and a few more.
constexpr int shown_digits = 20;

/// More than two lines, which nobody has typed.
bool is_long(const Rational& entry) { return exact_text(entry).size() > 240; }

}  // namespace

std::string entry_text(const Rational& entry) {
  return is_long(entry) ? to_decimal(entry, shown_digits) + "..." : exact_text(entry);
}

std::string formula_text(const Symbol& symbol) {
  if (!symbol.banded() || symbol.formula().size() <= 240 || std::ranges::none_of(symbol.row(), is_long))
    return symbol.formula();
  const std::vector<Rational>& row = symbol.row();
  std::string text = entry_text(row[0]);
  for (std::size_t k = 1; k < row.size(); ++k) {
    if (row[k] != 0)
      text += fmt::format(" {} {}*cos({}t)", row[k] < 0 ? '-' : '+', entry_text(2 * abs(row[k])),
                          k == 1 ? "" : fmt::format("{}*", k));
  }
  return text;
}

std::string block_text(const Pencil& pencil, Block Corner::*matrix, std::size_t end) {
  const Block& change = pencil.corners.at(end).*matrix;
  const auto is_zero = [](const Rational& entry) { return entry == 0; };
  std::size_t size = change.size();
  while (size > 0 && std::ranges::all_of(change[size - 1], is_zero)) --size;
  if (size == 0) return {};
  const std::vector<Rational> row = (matrix == &Corner::l ? pencil.l : pencil.g).entries(size, shown_digits);
  const auto depth = [&](std::size_t k) { return end == 0 ? k : size - 1 - k; };
  std::string text;
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = 0; j < size; ++j) {
      text += j > 0 ? " " : i > 0 ? "; " : "[";
      text += entry_text(row[std::max(i, j) - std::min(i, j)] + change[depth(i)][depth(j)]);
    }
  }
  return text + "]";
}

}  // namespace toepeig::generator
