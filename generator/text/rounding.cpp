#include "text/rounding.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "text/characters.hpp"
#include "text/number.hpp"
#include "text/page.hpp"

namespace toepeig::generator {
namespace {

constexpr double double_epsilon = std::numeric_limits<double>::epsilon();
constexpr double float_epsilon = std::numeric_limits<float>::epsilon();

/// Beyond this size, the allowance for floats would hide changes in the fourth digit.
constexpr std::size_t largest_float_grid = 256;
/// No allowance is as wide.
constexpr double widest_gap = 1e-3;

/// 15 digits, less one for a last digit that happens to be 0.
constexpr long long least_printed_whole = 10'000'000'000'000;

/// Rounds towards zero.
double to_double(const Rational& x) { return mpq_get_d(x.backend().data()); }

/// Whether `size`, which is positive and has `below` as the double below it, is within `radius` of a double.
bool is_near_double(const Rational& size, double below, double radius) {
  const double above = std::nextafter(below, std::numeric_limits<double>::max());
  return to_double(std::min(size - Rational(below), Rational(above) - size) / size) <= radius;
}

}  // namespace

Precision precision_of(std::string_view text, const Rational& value) {
  const std::size_t mark = text.find_first_of("eEdD");
  if (value == 0 || text.find('/') != npos || !(is_number(text) || has_decimal_comma(text))) return {};
  std::string digits(text.substr(0, mark));
  std::erase_if(digits, [](char c) { return !is_digit(c); });
  digits.erase(0, digits.find_first_not_of('0'));
  // %.15g and %.17g print a double of this many digits with no point, though its last ones are noise.
  if (mark == npos && denominator(value) == 1 && abs(value) < least_printed_whole) return {};
  double units = 0;  // the value in units of its last place
  for (const char digit : digits) units = std::min(10 * units + (digit - '0'), 1e300);
  const double radius = 0.5 / units * (1 + 0x1p-20);  // a tie must not be lost to the rounding of this quotient

  Precision result{.digits = digits.find_last_not_of('0') + 1};
  if (digits.size() >= least_printed_digits && result.digits >= least_nonzero_digits) result.radius = radius;
  const Rational size = abs(value);
  static const Rational largest_double(std::numeric_limits<double>::max());
  if (size > largest_double) return {result.digits, result.radius, false, false};
  const double x = to_double(size);
  // A float may have been widened to a double before it was printed.
  result.fits_float = x <= std::numeric_limits<float>::max() &&
                      std::abs(static_cast<float>(x) - x) <= (radius + 2 * double_epsilon) * x;
  result.fits_double = result.digits <= std::numeric_limits<double>::max_digits10 || is_near_double(size, x, radius);
  return result;
}

double corner_allowance(double scatter) { return 8 * scatter + 16 * double_epsilon; }

Agreement::Agreement(std::span<const Rational> values, std::span<const Precision> precisions, std::size_t size)
    : values_(values), precisions_(precisions), size_(size) {
  for (const Rational& value : values) largest_ = std::max(largest_, abs(value));
  for (const Precision& precision : precisions) note(precision);
}

Difference Agreement::compare(std::size_t k, const Rational& value, const Precision& precision) {
  static const Rational zero = 0;
  const Rational& wanted = k < values_.size() ? values_[k] : zero;
  const Precision reference = k < precisions_.size() ? precisions_[k] : Precision{};
  if (value == wanted) return {};
  const Rational gap = value - wanted;
  if (abs(gap) >= largest_ || (precision.digits == 0 && reference.digits == 0)) return {1, 1};
  note(precision);
  Difference result{.gap = to_double(gap / largest_)};
  widest_ = std::max(widest_, std::abs(result.gap));
  // %g drops trailing zeros, so 0.60653 beside 0.606531 has the latter's radius.
  const auto radius = [](const Precision& own, const Precision& other) {
    return own.radius == 0 && own.digits >= least_nonzero_digits ? other.radius : own.radius;
  };
  const double radii = radius(precision, reference) + radius(reference, precision);
  result.excess = std::abs(result.gap) - radii * to_double(std::max(abs(value), abs(wanted)) / largest_);
  // A gap that is too small for a double is still a gap.
  if (result.gap == 0) result.excess = std::numeric_limits<double>::min();
  return result;
}

bool Agreement::rules_out(const Difference& difference) { return difference.excess > widest_gap; }

bool Agreement::allows(const Difference& difference) const {
  return difference.excess <= std::max(double_allowance(), float_allowance());
}

std::optional<std::string> Agreement::doubt(std::string_view taken, double gap) const {
  if (!is_coarse(gap)) return std::nullopt;
  return fmt::format(
      "entries that should be equal differ by up to {:.1e} of the largest entry; that is put down to rounding, and {} "
      "is taken",
      gap, taken);
}

void Agreement::note(const Precision& precision) {
  all_.digits = std::max(all_.digits, precision.digits);
  all_.fits_float = all_.fits_float && precision.fits_float;
  all_.fits_double = all_.fits_double && precision.fits_double;
}

// On a grid of n points x, a distance x[i] - x[j] is off by eps max |x|, which is n eps of the spacing. An entry moves
// by that times its slope, which is a few times the largest entry per spacing. The constant is for grids far from 0.
double Agreement::double_allowance() const {
  if (!all_.fits_double) return 0;
  return ((all_.digits >= double_digits ? 1024 : 16) + 16 * static_cast<double>(size_)) * double_epsilon;
}

double Agreement::float_allowance() const {
  if (!all_.fits_float || !all_.fits_double || all_.digits < float_digits) return 0;
  return (16 + 4 * static_cast<double>(std::min(size_, largest_float_grid))) * float_epsilon;
}

}  // namespace toepeig::generator
