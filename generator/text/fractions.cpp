#include "text/fractions.hpp"

#include <algorithm>
#include <cstddef>
#include <limits>
#include <set>
#include <utility>
#include <vector>

#include "text/rounding.hpp"

namespace toepeig::generator {
namespace {

/// An interval of width w holds a fraction with a denominator up to q by a chance of about q^2 w. A fraction counts as
/// found if that is below one in this many.
constexpr int least_odds = 100;
/// Beyond this, a fraction is not small. The mass matrix of cubic splines needs 14496.
constexpr int max_denominator = 100'000;
/// An entry is a few products and sums of the factor, each off by half a unit in the last place.
constexpr int arithmetic_eps = 4;

struct Interval {
  Rational low;
  Rational high;
};

Integer floor_of(const Rational& x) { return numerator(x) / denominator(x); }

/// The fraction with the least denominator in an interval of positive numbers, unless chance could have put it there.
std::optional<Rational> evident_fraction(const Interval& interval) {
  // The continued fraction that the two ends share, with its last two convergents.
  std::pair<Integer, Integer> top(1, 0);
  std::pair<Integer, Integer> bottom(0, 1);
  for (Interval rest = interval;;) {
    const Integer whole = floor_of(rest.low);
    const bool last = Rational(whole) == rest.low || Rational(whole + 1) <= rest.high;
    const Integer term = last && Rational(whole) != rest.low ? whole + 1 : whole;
    top = {term * top.first + top.second, top.first};
    bottom = {term * bottom.first + bottom.second, bottom.first};
    if (last) break;
    rest = {1 / (rest.high - Rational(whole)), 1 / (rest.low - Rational(whole))};
  }
  if (least_odds * Rational(bottom.first * bottom.first) * (interval.high - interval.low) > 1) return std::nullopt;
  return Rational(top.first) / Rational(bottom.first);
}

/// The power of ten of a positive number's first digit.
Rational leading_unit(const Rational& x) {
  Rational unit = 1;
  while (unit > x) unit /= 10;
  while (10 * unit <= x) unit *= 10;
  return unit;
}

/// The interval's middle, to the fewest digits that stay within it. Its ends differ.
Rational shortest_decimal(const Interval& interval) {
  const Rational middle = (interval.low + interval.high) / 2;
  for (Rational unit = leading_unit(middle);; unit /= 10) {
    Rational rounded = Rational(floor_of(middle / unit + Rational(1) / 2)) * unit;
    if (interval.low <= rounded && rounded <= interval.high) return rounded;
  }
}

/// Significant digits less trailing zeros, of a whole number too; none for a fraction.
std::size_t digits_of(const Number& entry) {
  if (entry.precision.digits > 0 || denominator(entry.real) != 1) return entry.precision.digits;
  return abs(entry.real).str().find_last_not_of('0') + 1;
}

/// What the spellings of all the entries show of the format that they were computed and printed in.
class Format {
 public:
  explicit Format(const std::vector<Number*>& entries) {
    bool floats = true;
    bool doubles = true;
    std::set<Rational> long_ones;
    for (const Number* entry : entries) {
      const Precision& precision = entry->precision;
      digits_ = std::max(digits_, precision.digits);
      floats = floats && precision.fits_float;
      doubles = doubles && precision.fits_double;
      if (precision.digits >= float_digits) long_ones.insert(abs(entry->real));
      const Rational radius = Rational(precision.radius) * abs(entry->real);
      if (radius > 0 && (finest_ == 0 || radius < finest_)) finest_ = radius;
    }
    doubles_ = doubles && digits_ >= double_digits;
    floats_ = floats && doubles && long_ones.size() > 1;  // one long number may be a float by chance
    std::set<Rational> full_ones;
    for (const Number* entry : entries) {
      if (digits_of(*entry) == digits_) full_ones.insert(abs(entry->real));
    }
    printed_ = finest_ > 0 && full_ones.size() > 1;
  }

  [[nodiscard]] bool shows_doubles() const { return doubles_; }

  /// How far the entry may be from what it stands for.
  [[nodiscard]] Rational radius(const Number& entry) const {
    const Rational size = abs(entry.real);
    // A short entry beside long ones has dropped zeros, whether the format counts digits (%g) or places (%f).
    const Rational last_digit = 5 * leading_unit(size) / Rational(pow(Integer(10), static_cast<unsigned>(digits_)));
    Rational result = std::min(Rational(entry.precision.radius) * size, std::max(last_digit, finest_));
    if (printed_ && result == 0 && digits_of(entry) >= least_nonzero_digits && digits_of(entry) <= digits_)
      result = last_digit;
    if (floats_ && entry.precision.digits >= float_digits) {
      result = std::max(result, size * Rational(std::numeric_limits<float>::epsilon()));
    }
    if (doubles_) result += arithmetic_eps * size * Rational(std::numeric_limits<double>::epsilon());
    return result;
  }

 private:
  std::size_t digits_ = 0;
  Rational finest_ = 0;   ///< the least radius of any entry
  bool printed_ = false;  ///< whether two entries have all the digits, so that whole and shorter ones are rounded too
  bool floats_ = false;
  bool doubles_ = false;
};

std::vector<Number*> nonzero_entries(Band& band) {
  std::vector<Number*> entries;
  for (Number& entry : band.stencil) entries.push_back(&entry);
  for (Square& block : band.blocks) {
    for (std::vector<Number>& row : block) {
      for (Number& entry : row) entries.push_back(&entry);
    }
  }
  std::erase_if(entries, [](const Number* entry) { return entry->is_zero(); });
  return entries;
}

}  // namespace

std::optional<Restoration> restore_fractions(Band& band, double scatter) {
  const std::vector<Number*> entries = nonzero_entries(band);
  const Number pivot = std::ranges::max(band.stencil, {}, [](const Number& entry) { return abs(entry.real); });
  const auto is_complex = [](const Number* entry) { return entry->imaginary != 0; };
  if (pivot.real == 0 || std::ranges::any_of(entries, is_complex)) return std::nullopt;
  const Format format(entries);
  // An entry and the one that it was compared with may both lie to one side of their true value.
  const Rational noise = 2 * Rational(scatter) * abs(pivot.real);
  const auto span_of = [&](const Number& entry) {
    const Rational radius = format.radius(entry) + noise;
    return Interval{abs(entry.real) - radius, abs(entry.real) + radius};
  };

  const Interval base = span_of(pivot);
  if (base.low <= 0) return std::nullopt;
  Interval common = base;  // what the pivot may be, if each entry so far is its fraction of that
  Integer bottom = 1;
  std::vector<Rational> ratios;
  for (const Number* entry : entries) {
    const Interval span = span_of(*entry);
    if (span.low <= 0) {
      ratios.emplace_back(0);
      continue;
    }
    const auto ratio = evident_fraction({span.low / base.high, span.high / base.low});
    if (!ratio || denominator(*ratio) > max_denominator) return std::nullopt;
    common = {std::max(common.low, span.low / *ratio), std::min(common.high, span.high / *ratio)};
    if (common.low > common.high) return std::nullopt;
    bottom = lcm(bottom, denominator(*ratio));
    ratios.push_back(entry->real < 0 ? -*ratio : *ratio);
  }
  // Short decimals that are in these ratios as typed may well be exact, so their factor stays.
  const auto is_in_ratio = [&pivot](const Number* entry, const Rational& ratio) {
    return entry->real == ratio * abs(pivot.real);
  };
  if (!format.shows_doubles() && std::ranges::equal(entries, ratios, is_in_ratio)) return std::nullopt;

  const Interval factors = {common.low / Rational(bottom), common.high / Rational(bottom)};
  const auto fraction = evident_fraction(factors);
  const Rational factor = fraction ? *fraction : shortest_decimal(factors);
  Rational largest = 0;
  Rational change = 0;
  for (std::size_t k = 0; k < entries.size(); ++k) {
    const Rational value = ratios[k] * Rational(bottom) * factor;
    largest = std::max(largest, abs(value));
    change = std::max(change, abs(value - entries[k]->real));
    *entries[k] = {value};
  }
  band.trim();
  if (change == 0) return std::nullopt;
  return Restoration{factor, (change / largest).convert_to<double>()};
}

bool could_be_rounded_to_whole(Band band) {
  for (Number* entry : nonzero_entries(band)) {
    const std::size_t digits = digits_of(*entry);
    if (denominator(entry->real) != 1 || digits < least_printed_digits) continue;
    entry->precision = precision_of(entry->real.str() + "e0", entry->real);
  }
  return restore_fractions(band, 0).has_value();
}

}  // namespace toepeig::generator
