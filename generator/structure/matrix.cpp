#include "structure/matrix.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace toepeig::generator {
namespace {

std::pair<std::size_t, std::size_t> key_of(const Matrix::Place& place) { return {place.i, place.j}; }

Entry sum_of(const Entry& a, const Entry& b) {
  const Rational real = a.real + b.real;
  const double of_a = real == 0 ? 0 : std::abs(truncated(a.real / real));
  const double of_b = real == 0 ? 0 : std::abs(truncated(b.real / real));
  return {real, a.imaginary + b.imaginary, a.radius * of_a + b.radius * of_b, a.leeway * of_a + b.leeway * of_b,
          a.exact && b.exact};
}

}  // namespace

void Matrix::tidy() {
  if (!std::ranges::is_sorted(places, {}, key_of)) std::ranges::stable_sort(places, {}, key_of);
  std::size_t kept = 0;
  for (const Place place : places) {
    if (kept > 0 && key_of(places[kept - 1]) == key_of(place)) {
      values.push_back(sum_of(values[places[kept - 1].value], values[place.value]));
      places[kept - 1].value = static_cast<std::uint32_t>(values.size() - 1);
    } else {
      places[kept++] = place;
    }
  }
  places.resize(kept);
  std::erase_if(places, [this](const Place& place) { return values[place.value].is_zero(); });
}

const Entry& Matrix::at(std::size_t i, std::size_t j) const {
  static const Entry zero;
  const auto found = std::ranges::lower_bound(places, std::pair(i, j), {}, key_of);
  return found != places.end() && found->i == i && found->j == j ? values[found->value] : zero;
}

std::vector<Entry> Matrix::first_row() const {
  std::vector<Entry> row(is_list() ? height * width : 1);
  for (const auto& [i, j, value] : places) {
    if (i > 0 && !is_list()) break;
    row.resize(std::max<std::size_t>(row.size(), j + 1));
    row[i + j] = values[value];
  }
  return row;
}

std::string number_text(const Entry& entry) {
  if (entry.imaginary == 0) return exact_text(entry.real);
  const auto decimal = [](const Rational& x) { return exact_decimal(x).value_or(x.str()); };
  return (entry.real == 0 ? "" : decimal(entry.real) + (entry.imaginary > 0 ? "+" : "")) + decimal(entry.imaginary) +
         "i";
}

Rational largest_entry(const std::vector<Entry>& entries) {
  Rational largest = 0;
  for (const Entry& entry : entries) largest = std::max(largest, abs(entry.real));
  return largest;
}

// On a grid of n points x, a distance x[i] - x[j] is off by eps max |x|, which is n eps of the spacing. An entry moves
// by that times its slope, which is a few times the largest entry per spacing. The constant is for grids far from 0.
// Beyond 256 points, the allowance for floats would hide changes in the fourth digit.
Agreement::Agreement(const Precision& precision, std::size_t size, Rational scale) : scale_(std::move(scale)) {
  const auto points = static_cast<double>(size);
  if (precision.doubles) of_doubles_ = ((precision.full ? 1024 : 16) + 16 * points) * 0x1p-52;
  if (precision.floats) of_floats_ = (16 + 4 * std::min(points, 256.0)) * 0x1p-23;
}

std::optional<double> Agreement::gap(const Entry& a, const Entry& b) const {
  if (&a == &b || a == b) return 0;
  const Rational difference = a.real - b.real;
  if (a.imaginary != b.imaginary || (a.exact && b.exact) || abs(difference) >= scale_) return std::nullopt;
  const double share = truncated(difference / scale_);
  const double radii = a.radius * truncated(abs(a.real) / scale_) + b.radius * truncated(abs(b.real) / scale_);
  // A gap that is too small for a double is still a gap.
  const double size = std::max(std::abs(share), std::numeric_limits<double>::min());
  return size <= radii + std::max(of_doubles_, of_floats_) ? std::optional(share) : std::nullopt;
}

std::optional<std::string> Agreement::doubt(double gap, std::string_view taken) const {
  if (!is_coarse(gap)) return std::nullopt;
  return fmt::format(
      "entries that should be equal differ by up to {:.1e} of the largest entry; that is put down to rounding, and {} "
      "is taken",
      gap, taken);
}

}  // namespace toepeig::generator
