#include "solve/banded_twin.hpp"

#include <algorithm>

#include "numeric/polynomial.hpp"
#include "solve/filter.hpp"
#include "symbol/corners.hpp"

namespace toepeig::generator {
namespace {

/// The diagonals that are seen to follow the filter.
constexpr std::size_t checked_diagonals = 512;

/// Q T Q' for one symbol. What is as small as the filter's own error is 0.
class Filtered {
 public:
  Filtered(const Symbol& symbol, const Filter& filter)
      : taps_(filter.taps), entries_(to_floats<Real>(symbol.entries(checked_diagonals, most_filtered_digits + 12))) {
    const Real largest = abs(std::ranges::max(entries_, {}, [](const Real& x) { return abs(x); }));
    noise_ = ldexp(largest * pow(Real(10), -most_filtered_digits), static_cast<int>(filter.gain));
  }

  [[nodiscard]] std::vector<Rational> row() const {
    std::vector<Rational> row;
    const std::size_t inner = taps_.size();
    for (std::size_t k = 0; k + inner < entries_.size(); ++k) row.push_back(cleaned(at(inner, inner + k)));
    return row;
  }

  [[nodiscard]] Block change(std::size_t size) const {
    Block block(size, std::vector<Rational>(size));
    for (std::size_t a = 0; a < size; ++a) {
      for (std::size_t b = 0; b <= a; ++b)
        block[a][b] = block[b][a] = cleaned(at(a, b) - at(a + taps_.size(), b + taps_.size()));
    }
    return block;
  }

 private:
  [[nodiscard]] Real at(std::size_t a, std::size_t b) const {
    Real sum = 0;
    for (std::size_t r = 0; r <= a && r < taps_.size(); ++r) {
      for (std::size_t t = 0; t <= b && t < taps_.size(); ++t)
        sum += taps_[r] * taps_[t] * entries_[std::max(a - r, b - t) - std::min(a - r, b - t)];
    }
    return sum;
  }

  [[nodiscard]] Rational cleaned(const Real& x) const { return abs(x) <= noise_ ? Rational(0) : to_rational(x); }

  std::vector<Real> taps_;
  std::vector<Real> entries_;
  Real noise_;
};

/// The row, with zeros of these orders in 2 - 2 cos(t) at t = 0 and pi made exact. The filter's rounding has moved
/// them.
Symbol with_exact_zeros(const std::vector<Rational>& row, const std::array<int, 2>& orders) {
  Polynomial factor{1};
  for (int k = 0; k < orders[0] + orders[1]; ++k)
    factor = product(factor, k < orders[0] ? Polynomial{0, 1} : Polynomial{4, -1});
  return Symbol::from_row(to_first_row(product(divide(from_first_row(row), factor), factor)));
}

}  // namespace

std::optional<BandedTwin> banded_twin(const Pencil& pencil, const Profile& profile) {
  BandedTwin twin{pencil, profile};
  if (!pencil.banded()) {
    std::optional<Filter> filter =
        profile.kind == SymbolClass::dense ? find_filter(pencil, checked_diagonals) : std::nullopt;
    if (!filter) return std::nullopt;
    while (abs(filter->taps.back()) < pow(Real(10), -most_filtered_digits)) filter->taps.pop_back();
    const Filtered l(pencil.l, *filter);
    const Filtered g(pencil.g, *filter);
    twin.pencil = {Symbol::from_row(l.row()), Symbol::from_row(g.row())};
    if (twin.pencil.bandwidth() > max_expansion_bandwidth) return std::nullopt;
    const auto orders = [&](int sign) {
      const auto at = [&](const End& end) { return end.shared + std::max(0, sign * end.power / 2); };
      return std::array{at(profile.ends[0]), at(profile.ends[1])};
    };
    twin.pencil = {with_exact_zeros(twin.pencil.l.row(), orders(1)), with_exact_zeros(twin.pencil.g.row(), orders(-1))};
    const std::size_t size = filter->taps.size() + twin.pencil.bandwidth();
    twin.pencil.corners[0] = trimmed({l.change(size), g.change(size)});
    twin.profile.kind = SymbolClass::degenerate;
    twin.taps.clear();
    for (const Real& tap : filter->taps) twin.taps.push_back(to_rational(tap));
  }
  return twin.pencil.bandwidth() <= max_expansion_bandwidth ? std::optional(twin) : std::nullopt;
}

}  // namespace toepeig::generator
