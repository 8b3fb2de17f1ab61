#include "text/entries.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "text/characters.hpp"
#include "text/number.hpp"

namespace toepeig::generator {
namespace {

/// A cell in the spelling that `respell_scalars` leaves: `2`, `1i` or `2-1e-3j`.
Number read_cell(const Page& page, std::string_view cell) {
  // 1/2i could be i/2 or 1/(2i).
  if ((cell.ends_with('i') || cell.ends_with('j')) && cell.find('/') == npos && !cell.ends_with("pi")) {
    const std::string_view parts = cell.substr(0, cell.size() - 1);
    if (is_number(parts)) return {0, page.number(parts)};
    const std::size_t sign = is_among(cell.front(), "+-") ? 1 : 0;
    const std::string_view real = parts.substr(0, sign + decimal_length(parts.substr(sign)));
    const std::string_view imaginary = parts.substr(real.size());
    if (is_number(real) && is_number(imaginary) && is_among(imaginary.front(), "+-")) {
      return {page.number(real), page.number(imaginary)};
    }
  }
  const Rational value = page.number(cell);
  return {value, 0, precision_of(cell, value)};
}

}  // namespace

std::string number_text(const Number& number) {
  if (number.imaginary == 0) return exact_text(number.real);
  std::string imaginary = exact_decimal(number.imaginary).value_or(number.imaginary.str()) + "i";
  if (number.real == 0) return imaginary;
  return fmt::format("{}{}{}", exact_decimal(number.real).value_or(number.real.str()), number.imaginary > 0 ? "+" : "",
                     imaginary);
}

const Number& Entries::at(std::size_t i, std::size_t j) const {
  static const Number zero;
  const auto key = [](const Place& place) { return std::pair<std::size_t, std::size_t>(place.i, place.j); };
  const auto found = std::ranges::lower_bound(places, std::pair(i, j), {}, key);
  return found != places.end() && found->i == i && found->j == j ? numbers[found->number] : zero;
}

EntryCollector::EntryCollector(const Page& page, std::size_t height, std::size_t width, Rational scale)
    : page_(page), scale_(std::move(scale)) {
  entries_.height = height;
  entries_.width = width;
}

void EntryCollector::add(std::size_t i, std::size_t j, std::string_view cell, std::string_view imaginary,
                         bool conjugate) {
  auto position = static_cast<std::uint32_t>(entries_.numbers.size());
  if (imaginary.empty()) position = known_.try_emplace(cell, position).first->second;
  if (position == entries_.numbers.size()) {
    Number number = read_cell(page_, cell);
    if (!imaginary.empty()) number.imaginary = page_.number(imaginary) * (conjugate ? -1 : 1);
    number.real *= scale_;
    number.imaginary *= scale_;
    entries_.numbers.push_back(std::move(number));
  }
  if (entries_.numbers[position].is_zero()) return;
  entries_.places.push_back({static_cast<std::uint32_t>(i), static_cast<std::uint32_t>(j), position});
}

Entries EntryCollector::finish() && {
  if (const auto& doubt = page_.doubt()) entries_.doubts.push_back(*doubt);
  return std::move(entries_);
}

}  // namespace toepeig::generator
