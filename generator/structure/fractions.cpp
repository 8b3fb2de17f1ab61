#include "structure/fractions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace toepeig::generator {
namespace {

/// An interval of width w holds a fraction with a denominator up to q by a chance of about q^2 w. A fraction counts as
/// found if that is below one in this many.
constexpr int least_odds = 100;
/// Beyond this, a fraction is not small. The mass matrix of cubic splines needs 14496.
constexpr int max_denominator = 100'000;

struct Interval {
  Rational low;
  Rational high;
};

std::optional<Rational> evident_fraction(const Interval& interval) {
  const Rational fraction = simplest_between(interval.low, interval.high);
  const Rational bottom(denominator(fraction));
  return least_odds * bottom * bottom * (interval.high - interval.low) > 1 ? std::nullopt : std::optional(fraction);
}

std::vector<Entry*> nonzero_entries(Band& band) {
  std::vector<Entry*> entries;
  for (Entry& entry : band.stencil) entries.push_back(&entry);
  for (Square& block : band.blocks) {
    for (std::vector<Entry>& row : block) {
      for (Entry& entry : row) entries.push_back(&entry);
    }
  }
  std::erase_if(entries, [](const Entry* entry) { return entry->is_zero(); });
  return entries;
}

}  // namespace

std::optional<std::string> restore_fractions(Band& band) {
  const std::vector<Entry*> entries = nonzero_entries(band);
  const Entry pivot = std::ranges::max(band.stencil, {}, [](const Entry& entry) { return abs(entry.real); });
  if (std::ranges::any_of(entries, [](const Entry* entry) { return entry->imaginary != 0; })) return std::nullopt;
  // An entry and the one that it was compared with may both lie to one side of their true value.
  const Rational noise = 2 * Rational(band.scatter) * abs(pivot.real);
  const auto span_of = [&noise](const Entry& entry) {
    const Rational radius = Rational(entry.radius) * abs(entry.real) + noise;
    return Interval{abs(entry.real) - radius, abs(entry.real) + radius};
  };

  const Interval base = span_of(pivot);
  if (base.low <= 0) return std::nullopt;
  Interval common = base;  // what the pivot may be, if each entry so far is its fraction of that
  Integer bottom = 1;
  std::vector<Rational> ratios;
  for (const Entry* entry : entries) {
    const Interval span = span_of(*entry);
    const auto ratio = span.low <= 0 ? Rational(0) : evident_fraction({span.low / base.high, span.high / base.low});
    if (!ratio || denominator(*ratio) > max_denominator) return std::nullopt;
    if (*ratio != 0) common = {std::max(common.low, span.low / *ratio), std::min(common.high, span.high / *ratio)};
    if (common.low > common.high) return std::nullopt;
    bottom = lcm(bottom, denominator(*ratio));
    ratios.push_back(entry->real.sign() * *ratio);
  }
  // Short decimals that are in these ratios as typed may well be exact, so their factor stays.
  const auto is_in_ratio = [&pivot](const Entry* entry, const Rational& ratio) {
    return entry->real == ratio * abs(pivot.real);
  };
  if (pivot.radius > fine_radius && std::ranges::equal(entries, ratios, is_in_ratio)) return std::nullopt;

  const Rational low = common.low / Rational(bottom);
  const Rational high = common.high / Rational(bottom);
  const auto fraction = low == high ? low : evident_fraction({low, high});
  const Rational factor = fraction ? *fraction : shortest_decimal((low + high) / 2, (high - low) / 2);
  const Rational unit = Rational(bottom) * factor;
  Rational largest = 0;
  Rational change = 0;
  for (std::size_t k = 0; k < entries.size(); ++k) {
    largest = std::max(largest, abs(ratios[k] * unit));
    change = std::max(change, abs(ratios[k] * unit - entries[k]->real));
  }
  if (change == 0) return std::nullopt;
  for (std::size_t k = 0; k < entries.size(); ++k) *entries[k] = {ratios[k] * unit};
  band.scatter = 0;
  band.trim();
  return fmt::format(
      "were rounded, by up to {:.1e} of the largest, and are taken as exact fractions, whole multiples of {}",
      truncated(change / largest), exact_text(factor));
}

}  // namespace toepeig::generator
