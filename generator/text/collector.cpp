#include "text/collector.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <set>
#include <string>
#include <utility>

#include "text/cell.hpp"

namespace toepeig::generator {
namespace {

/// %g prints 6 digits. Fewer were more likely typed than printed, and so were those that are mostly trailing zeros.
constexpr std::size_t printed_digits = 6;
constexpr std::size_t least_nonzero_digits = 4;
/// With this many digits, a number shows the rounding of the format.
constexpr std::size_t float_digits = 7;
constexpr std::size_t double_digits = 15;
/// A tie must not be lost to the rounding of the unit itself.
constexpr double half = 0.5 + 0x1p-21;
/// A decimal that is cut off loses less than a unit of its last place. A whole unit, as in 6.00001, is meant.
constexpr double nearly_one = 0.99;

/// %.15g and %.17g print a large double with no point, though its last digits are noise.
bool is_decimal(const Spelling& spelling) {
  return spelling.digits > 0 && (!spelling.whole || spelling.written + 1 >= double_digits);
}

/// Whether some number of this type prints as the value.
template <class Number>
bool could_be(const Rational& size, const Spelling& spelling) {
  static const Rational largest(static_cast<double>(std::numeric_limits<Number>::max()));
  if (size > largest) return false;
  if (spelling.digits < std::numeric_limits<Number>::digits10 + (sizeof(Number) == sizeof(double) ? 3U : 1U))
    return true;
  // A float may have been widened to a double before it was printed.
  const double slack = half * spelling.unit + (sizeof(Number) == sizeof(double) ? 0 : 0x1p-51);
  const auto near = static_cast<Number>(truncated(size));
  const auto is_within = [&](Number x) {
    return truncated(abs(size - Rational(static_cast<double>(x))) / size) <= slack;
  };
  return is_within(near) || is_within(std::nextafter(near, std::numeric_limits<Number>::max()));
}

/// What the spellings of all the entries show of the format that they were printed in.
struct Format {
  Format(const Matrix& matrix, const std::vector<Spelling>& spellings) {
    bool floats = true;
    std::set<Rational> long_ones;
    std::set<Rational> longest_ones;
    for (std::size_t k = 0; k < spellings.size(); ++k) {
      const Spelling& spelling = spellings[k];
      if (!is_decimal(spelling)) continue;
      const Rational size = abs(matrix.values[k].real);
      digits = std::max(digits, spelling.digits);
      written = std::max(written, spelling.written);
      has_point = has_point || !spelling.whole;
      precision.doubles = precision.doubles && could_be<double>(size, spelling);
      floats = floats && could_be<float>(size, spelling);
      if (spelling.digits >= float_digits && long_ones.size() < 2) long_ones.insert(size);
      if (spelling.digits + 1 >= double_digits && longest_ones.size() < 2) longest_ones.insert(size);
      if (spelling.digits >= 2 && (finest == 0 || Rational(spelling.unit) * size < finest))
        finest = Rational(spelling.unit) * size;
    }
    precision.floats = floats && precision.doubles && digits >= float_digits;
    widened = precision.floats && long_ones.size() > 1;  // one long number may be a float by chance
    precision.full = precision.doubles && digits >= double_digits && !widened;
    precision.summed = precision.full && longest_ones.size() > 1;
    std::set<Rational> full_ones;
    for (std::size_t k = 0; k < spellings.size() && full_ones.size() < 2; ++k) {
      if (spellings[k].digits == digits) full_ones.insert(abs(matrix.values[k].real));
    }
    printed = has_point && digits >= printed_digits && full_ones.size() > 1;
  }

  Precision precision;
  std::size_t digits = 0;
  std::size_t written = 0;
  Rational finest = 0;  ///< the least unit of a last place
  bool has_point = false;
  bool widened = false;  ///< whether they are floats
  bool printed = false;  ///< whether two have all the digits, so that whole numbers beside them are rounded too
};

}  // namespace

Spelling spelling_of(std::string_view text) {
  if (text.find('/') != npos) return {};
  const std::size_t mark = text.find_first_of("eEdD");
  std::string digits(text.substr(0, mark));
  const bool whole = mark == npos && digits.find('.') == npos;
  std::erase_if(digits, [](char c) { return !is_digit(c); });
  digits.erase(0, digits.find_first_not_of('0'));
  double units = 0;
  for (const char digit : digits) units = std::min(10 * units + (digit - '0'), 1e300);
  return {digits.size(), digits.find_last_not_of('0') + 1, digits.empty() ? 0 : 1 / units, whole};
}

void assign_radii(Matrix& matrix, const std::vector<Spelling>& spellings) {
  const Format format(matrix, spellings);
  matrix.precision = format.precision;
  for (std::size_t k = 0; k < spellings.size(); ++k) {
    const auto& [written, digits, unit, whole] = spellings[k];
    Entry& entry = matrix.values[k];
    if (digits == 0) continue;
    const bool decimal = is_decimal(spellings[k]);
    entry.exact = !decimal;
    // A short entry beside long ones has dropped zeros, whether the format counts digits (%g) or places (%f).
    const double of_digits = unit * std::pow(10.0, static_cast<double>(written) - static_cast<double>(format.digits));
    const double least = std::min(unit, std::max(of_digits, truncated(format.finest / abs(entry.real))));
    const bool shown =
        (decimal && (written >= printed_digits || (digits + 1 == format.digits && digits + 1 >= printed_digits))) ||
        (format.printed && digits <= format.digits);
    if (shown && digits >= least_nonzero_digits) entry.radius = half * least;
    if (format.widened && digits >= float_digits) entry.radius = std::max(entry.radius, 0x1p-23);
    if (format.precision.full) {
      entry.radius += arithmetic_radius;
    } else if (decimal) {
      const bool long_enough = digits >= 3 || (written >= least_nonzero_digits && written == format.written);
      entry.leeway = nearly_one * (long_enough ? unit : digits == 2 ? least : 0);
    } else if (format.has_point ? digits >= least_nonzero_digits : digits >= printed_digits) {
      entry.leeway = half * unit;
    }
    entry.leeway = std::max(entry.leeway, entry.radius);
    // A list of long whole numbers may as well have been typed.
    if (!format.has_point && matrix.is_list()) entry.radius = 0;
  }
}

void assign_leeway(Matrix& matrix) {
  std::vector<Spelling> spellings;
  for (const Entry& entry : matrix.values) {
    const bool whole = denominator(entry.real) == 1;
    spellings.push_back(whole ? Spelling{} : spelling_of(exact_decimal(entry.real).value_or("/")));
  }
  assign_radii(matrix, spellings);
  for (Entry& entry : matrix.values) entry.radius = 0;
  matrix.precision = {};
}

void Collector::add(std::size_t i, std::size_t j, Tokens cell, Tokens imaginary) {
  const std::string_view spelling = imaginary.empty() ? cell.text() : Tokens(cell.begin(), imaginary.end()).text();
  const auto [known, fresh] = known_.try_emplace(spelling, static_cast<std::uint32_t>(spellings_.size()));
  if (fresh) {
    const Scalar scalar = scalar_of(cell).value_or(Scalar{});
    matrix_.values.push_back({value_of(page_, cell), !imaginary.empty() ? value_of(page_, imaginary)
                                                     : scalar.imaginary.empty()
                                                         ? 0
                                                         : value_of(page_, cell, &Scalar::imaginary)});
    spellings_.push_back(matrix_.values.back().imaginary == 0 ? spelling_of(scalar.real) : Spelling{});
  }
  if (!matrix_.values[known->second].is_zero())
    matrix_.places.push_back({static_cast<std::uint32_t>(i), static_cast<std::uint32_t>(j), known->second});
}

Matrix Collector::finish(const Rational& scale) && {
  assign_radii(matrix_, spellings_);
  for (Entry& entry : matrix_.values) {
    entry.real *= scale;
    entry.imaginary *= scale;
  }
  matrix_.tidy();
  return std::move(matrix_);
}

}  // namespace toepeig::generator
