#include "cli/cautions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "symbol/symbol.hpp"
#include "text/number.hpp"
#include "text/stencil.hpp"

namespace toepeig::generator {
namespace {

using Row = std::vector<Rational>;

/// Longer rows are not spelt out in a warning.
constexpr std::size_t longest_suggestion = 41;

double to_double(const Rational& x) { return mpq_get_d(x.backend().data()); }

/// The row of the symbol at pi - t.
Row alternated(Row row) {
  for (std::size_t k = 1; k < row.size(); k += 2) row[k] = -row[k];
  return row;
}

template <class Number>
Number value_at_zero(const std::vector<Number>& row) {
  Number sum = 0;
  for (const Number& entry : row) sum += entry;
  return 2 * sum - row.front();
}

/// A guess at how decimals were made.
struct Rounding {
  std::size_t least_digits;  ///< shorter decimals are exact
  double units;              ///< the error in the last place: a half if rounded, 1 if cut off
  double epsilon;            ///< the precision that they were computed in, which bounds long ones
  long max_denominator;      ///< two digits can only single out a small fraction
};

/// The strictest comes first, since it admits the fewest wrong fractions.
constexpr std::array<Rounding, 4> roundings = {
    {{3, 0.5, 0x1p-52, 1'000'000}, {2, 0.5, 0x1p-52, 200}, {2, 1, 0x1p-52, 200}, {3, 1, 0x1p-23, 1'000'000}}};

/// How far each entry may be from the number that it was rounded from.
std::vector<double> rounding_radii(const Row& row, const Rounding& rounding) {
  std::vector<double> radii;
  for (const Rational& entry : row) {
    const std::string decimal = denominator(entry) == 1 ? "" : exact_decimal(abs(entry)).value_or("");
    std::string digits = decimal.substr(0, decimal.find('e'));
    std::erase(digits, '.');
    digits.erase(0, digits.find_first_not_of('0'));
    const double size = std::abs(to_double(entry));
    const double unit = std::pow(10.0, std::floor(std::log10(size)) + 1 - static_cast<double>(digits.size()));
    radii.push_back(digits.size() < rounding.least_digits ? 0
                                                          : std::max(rounding.units * unit, rounding.epsilon * size));
  }
  return radii;
}

/// Stencils have denominators made of small primes; a fit with any other is chance.
bool is_smooth(long number) {
  for (const long prime : {2, 3, 5, 7, 11, 13}) {
    while (number % prime == 0) number /= prime;
  }
  return number == 1;
}

/// The row of fractions within the radii that vanishes at 0 and has the least common denominator.
std::optional<Row> vanishing_fractions(const Row& row, const Rounding& rounding) {
  const std::vector<double> radii = rounding_radii(row, rounding);
  constexpr double slack = 0x1p-50;
  std::vector<double> entries(row.size());
  std::ranges::transform(row, entries.begin(), to_double);
  double finest = 1;  // stays 1, which ends the search at once, if nothing is rounded
  for (const double radius : radii) finest = radius > 0 ? std::min(finest, radius) : finest;
  std::vector<double> tops(row.size());
  // Past 1 / (4 finest), every denominator would fit.
  for (long bottom = 1; bottom <= rounding.max_denominator && 4 * finest * static_cast<double>(bottom) < 1; ++bottom) {
    const auto scale = static_cast<double>(bottom);
    std::size_t k = 0;
    for (; k < row.size(); ++k) {
      tops[k] = std::round(entries[k] * scale);
      const bool near = std::abs(tops[k] / scale - entries[k]) <= radii[k] + slack * std::abs(entries[k]);
      if (!near || std::abs(tops[k]) > 1e14) break;
    }
    if (k < row.size() || value_at_zero(tops) != 0 || !is_smooth(bottom)) continue;
    Row fractions;
    for (const double top : tops) fractions.push_back(Rational(static_cast<long>(top)) / bottom);
    return fractions;
  }
  return std::nullopt;
}

/// To two digits, the n at which `offset` is `share` of the symbol's rise from t = 0 to pi / (n + 1).
std::uint64_t size_where(const Symbol& symbol, const Rational& offset, double share) {
  const Real level = to_float<Real>(abs(offset)) / share;
  const Real base = symbol(Real(0));
  const auto reached = [&](std::uint64_t n) { return abs(symbol(pi<Real>() / (n + 1)) - base) <= level; };
  std::uint64_t high = 1;
  while (high < (std::uint64_t{1} << 53U) && !reached(high)) high *= 2;
  for (std::uint64_t low = high / 2; high - low > 1 + high / 100;) {
    const std::uint64_t middle = low + (high - low) / 2;
    (reached(middle) ? high : low) = middle;
  }
  std::uint64_t unit = 1;
  while (high / unit >= 100) unit *= 10;
  return (high + unit / 2) / unit * unit;
}

/// The caution for t = 0; with `mirrored`, the row is that of the symbol at pi - t.
std::optional<std::string> caution_at_zero(std::string_view symbol, const Row& row, bool mirrored) {
  const Rational offset = value_at_zero(row);
  Row sizes;
  for (const Rational& entry : row) sizes.push_back(abs(entry));
  if (offset == 0 || 500 * abs(offset) > value_at_zero(sizes)) return std::nullopt;

  std::optional<Row> meant;
  for (const Rounding& rounding : roundings) {
    if (meant || row.size() > longest_suggestion) break;
    meant = vanishing_fractions(row, rounding);
  }
  const double explained = value_at_zero(rounding_radii(row, roundings.back()));
  if (!meant && (explained == 0 || std::abs(to_double(offset)) > explained)) return std::nullopt;

  const Symbol shape = Symbol::from_row(meant.value_or(row));
  std::string cure = "give them as exact fractions";
  if (meant) {
    cure += ": the row";
    char separator = ' ';
    for (const Rational& entry : mirrored ? alternated(*meant) : *meant)
      cure += std::exchange(separator, ',') + entry.str();
  }
  return fmt::format(
      "{0}({1}) is {2}, nearly but not exactly 0. That moves the eigenvalues at that end by 1% from about n = {3}, and "
      "wholly from about n = {4}. The numbers are taken as typed; if they are rounded, {5}",
      symbol, mirrored ? "pi" : "0", to_decimal(offset, 3), size_where(shape, offset, 0.01),
      size_where(shape, offset, 1), cure);
}

/// A motion that costs the inner rows nothing: the entry j rows from the end is sign^j (1 + slope j). A free end admits
/// each such motion, and a pinned end of a beam the one that is 0 just outside the matrix.
struct Motion {
  int sign;
  int slope;

  [[nodiscard]] long at(long j) const { return (j % 2 == 0 ? 1 : sign) * (1 + slope * j); }
};

/// Whether the symbol has a zero of order 2 for a level motion, or of order 4 for a sloping one.
bool admits(const Row& row, const Motion& motion) {
  Row signed_row = motion.sign < 0 ? alternated(row) : row;
  if (value_at_zero(signed_row) != 0) return false;
  for (std::size_t k = 0; k < row.size(); ++k) signed_row[k] *= k * k;
  return motion.slope == 0 || value_at_zero(signed_row) == 0;
}

/// What is left of a row times the motion, if that is not 0 but rounding accounts for it.
std::optional<Rational> rounded_residual(const Row& entries, const Motion& motion) {
  // Decimals may be cut off, which loses less than a unit of the last place; a whole unit, as in 1.001, is meant.
  const std::vector<double> radii = rounding_radii(entries, {2, 0.99, 0x1p-50, 0});
  Rational residual = 0;
  Rational size = 0;
  double explained = 0;
  for (std::size_t j = 0; j < entries.size(); ++j) {
    const long weight = motion.at(static_cast<long>(j));
    residual += entries[j] * weight;
    size += abs(entries[j] * weight);
    explained += radii[j] * std::abs(static_cast<double>(weight));
  }
  // Two digits leave a hundredth at most; more is a spring.
  if (residual == 0 || 100 * abs(residual) > size || std::abs(to_double(residual)) > explained) return std::nullopt;
  return residual;
}

}  // namespace

std::optional<std::string> stencil_caution(std::string_view symbol, const List& row) {
  if (row.values.size() < 3 || row.values.size() % 2 == 0 || !is_mirrored(row, 0)) return std::nullopt;
  return fmt::format(
      "this looks like a whole stencil, but is taken as the first row, with {} on the diagonal; if it is a stencil, "
      "use --{}-stencil",
      exact_text(row.values.front()), symbol);
}

std::optional<std::string> circulant_caution(const List& row) {
  const std::size_t size = row.values.size();
  if (size < 4 || !is_negligible(row, size / 2) || !is_mirrored(row, 1)) return std::nullopt;
  if (is_negligible(row, 1)) return std::nullopt;
  return fmt::format(
      "this is the row of a periodic (circulant) matrix, but only at n = {}; at any other n, its last entries are "
      "taken as diagonals, not as corners",
      size);
}

std::optional<std::string> numeric_header_caution(const Row& row) {
  if (row.size() < 3 || row[0] != 0) return std::nullopt;
  if (std::any_of(row.begin() + 2, row.end(), [&row](const Rational& entry) { return abs(entry) >= row[1]; })) {
    return std::nullopt;
  }
  return "the opening 0 is taken as the diagonal; if it is the column header that pandas writes, save with "
         "header=False";
}

std::optional<std::string> rounding_caution(std::string_view symbol, const Row& row) {
  const auto at_zero = caution_at_zero(symbol, row, false);
  return at_zero ? at_zero : caution_at_zero(symbol, alternated(row), true);
}

std::optional<std::string> corner_caution(std::string_view symbol, const Band& band, std::size_t end) {
  const std::size_t size = band.blocks.at(end).size();
  if (size == 0 || !band.has_symmetric_stencil() || band.bandwidth() == 0) return std::nullopt;
  const Row row = band.row();
  for (const Motion motion : {Motion{1, 0}, Motion{-1, 0}, Motion{1, 1}, Motion{-1, 1}}) {
    if (!admits(row, motion)) continue;
    for (std::size_t i = 0; i < size; ++i) {
      const auto place = [&](std::size_t depth) { return end == 0 ? depth : size - 1 - depth; };
      Row entries;
      for (std::size_t j = 0; j < size + band.bandwidth(); ++j) {
        entries.push_back(j < size ? band.blocks.at(end)[place(i)][place(j)].real : band.inner(i, j).real);
      }
      const auto residual = rounded_residual(entries, motion);
      if (!residual) continue;
      return fmt::format(
          "row {} of the {} block of {} misses a {} end by {}, nearly but not exactly 0. That acts as a spring, which "
          "changes the extreme eigenvalues wholly at large n. The numbers are taken as typed; if they are rounded, "
          "give "
          "them as exact fractions",
          place(i) + 1, end_names.at(end), symbol, motion.slope == 0 ? "free" : "free or pinned",
          to_decimal(*residual, 3));
    }
  }
  return std::nullopt;
}

}  // namespace toepeig::generator
