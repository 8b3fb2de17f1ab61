// The profile of a narrow banded pencil, from the real roots of polynomials in v = 2 - 2 cos(t).
#include <algorithm>
#include <cmath>
#include <complex>
#include <limits>
#include <numbers>
#include <vector>

#include "numeric/isolation.hpp"
#include "symbol/classifiers.hpp"

namespace toepeig::generator {
namespace {

Real angle_of(const Rational& v) { return 2 * asin(sqrt(to_float<Real>(v)) / 2); }

Real infinity(int sign) { return std::numeric_limits<Real>::infinity() * sign; }

/// g keeps its sign between neighbouring roots, so one point of each gap decides.
void check_nonnegative(const Polynomial& g, InteriorRoots& roots) {
  Rational from = 0;
  for (std::size_t i = 0; i <= roots.size(); ++i) {
    const InteriorRoots::Bracket next = i < roots.size() ? roots.narrowed(i, 16) : InteriorRoots::Bracket{4, 4};
    const Rational v = (from + next.low) / 2;
    if (const Rational value = value_at(g, v); value < 0) refuse_negative_g(angle_of(v), to_float<Real>(value));
    from = next.high;
  }
}

/// The number of roots within `near_end` of t = 0: the turns that p makes around 0 as v goes round that circle.
int roots_near_zero(const Polynomial& p) {
  std::vector<Real> terms;
  Real largest = 0;
  for (std::size_t k = 0; k < p.size(); ++k) {
    terms.push_back(to_float<Real>(p[k]) * pow(Real(near_end), 2 * k));
    largest = std::max(largest, abs(terms.back()));
  }
  std::vector<double> scaled;
  scaled.reserve(terms.size());
  for (const Real& term : terms) scaled.push_back((term / largest).convert_to<double>());
  const auto on_circle = [&](double angle) {
    const std::complex<double> v = std::polar(1.0, angle);
    std::complex<double> sum = 0;
    for (std::size_t k = scaled.size(); k-- > 0;) sum = sum * v + scaled[k];
    return sum;
  };
  constexpr int steps = 1024;
  constexpr double step = 2 * std::numbers::pi / steps;
  double turned = 0;
  for (int i = 0; i < steps; ++i) turned += std::arg(on_circle((i + 0.5) * step) / on_circle((i - 0.5) * step));
  return static_cast<int>(std::lround(turned / (2 * std::numbers::pi)));
}

struct EndValue {
  End end;
  Real value;
};

/// The end at v = 0 of a pencil whose f is not constant.
EndValue study_end(const Polynomial& l, const Polynomial& g) {
  const std::size_t order_l = order_at_zero(l);
  const std::size_t order_g = order_at_zero(g);
  const bool pole = order_g > order_l;
  const Rational value = pole ? Rational(0) : l[order_g] / g[order_g];
  const Polynomial rise = pole ? g : difference(l, g, value);
  End end;
  end.shared = static_cast<int>(std::min(order_l, order_g));
  end.power = 2 * (static_cast<int>(order_l) - static_cast<int>(order_g));
  end.flatness = 2 * (static_cast<int>(order_at_zero(rise)) - end.shared);
  end.near_flatness = std::max(end.flatness, 2 * (roots_near_zero(rise) - end.shared));
  return {end, pole ? infinity(l[order_l].sign()) : to_float<Real>(value)};
}

/// Widens the range to the zeros, poles and stationary values of l/g inside (0, pi); l and g are coprime.
void include_interior(Profile& profile, const Polynomial& l, const Polynomial& g, InteriorRoots& stationary) {
  const auto include = [&](const Real& value) {
    profile.low = std::min(profile.low, value);
    profile.high = std::max(profile.high, value);
  };
  const auto f = [&](const Rational& v) { return to_float<Real>(value_at(l, v)) / to_float<Real>(value_at(g, v)); };
  const bool vanishes = !InteriorRoots(l).empty();
  if (vanishes) include(0);
  InteriorRoots poles(g);
  for (std::size_t i = 0; i < poles.size(); ++i) {
    const InteriorRoots::Bracket pole = poles.narrowed(i, 256);
    const Rational margin = std::min(pole.low, 4 - pole.high) / Rational(Integer(1) << 256U);
    include(infinity(f(pole.low - margin).sign()));
    include(infinity(f(pole.high + margin).sign()));
  }
  for (std::size_t i = 0; i < stationary.size(); ++i) {
    // A narrow peak, or a dip nearly to zero, needs its place to more bits. At a zero or a pole f never settles.
    const unsigned most_bits = vanishes || !poles.empty() ? 192 : 3072;
    for (unsigned bits = 48; bits <= most_bits; bits *= 2) {
      const InteriorRoots::Bracket bracket = stationary.narrowed(i, bits);
      const Real value = f(bracket.middle());
      if (!isfinite(value)) break;
      include(value);
      if (abs(f(bracket.low) - value) + abs(f(bracket.high) - value) <= 1e-20 * abs(value)) break;
    }
  }
}

}  // namespace

Profile exact_profile(const Pencil& pencil) {
  const Polynomial l = from_first_row(pencil.l.row());
  const Polynomial g = from_first_row(pencil.g.row());
  InteriorRoots g_zeros(g);
  check_nonnegative(g, g_zeros);

  const Polynomial factor = common_factor(l, g);
  const Polynomial top = divide(l, factor);
  const Polynomial bottom = divide(g, factor);
  // f' has the sign of this polynomial, since v rises with t.
  const Polynomial slope = difference(product(derivative(top), bottom), product(top, derivative(bottom)));
  Profile profile;
  if (slope.empty()) {
    profile.kind = SymbolClass::constant;
    profile.low = profile.high = l.empty() ? Real(0) : to_float<Real>(top[0] / bottom[0]);
    return profile;
  }

  const EndValue first = study_end(l, g);
  const EndValue last = study_end(mirrored(l), mirrored(g));
  profile.ends = {first.end, last.end};
  profile.low = std::min(first.value, last.value);
  profile.high = std::max(first.value, last.value);
  profile.rising = slope[order_at_zero(slope)] > 0;

  InteriorRoots stationary(slope);
  if (stationary.empty() && g_zeros.empty()) {
    const bool degenerate = first.end.degenerate() || last.end.degenerate();
    profile.kind = degenerate ? SymbolClass::degenerate : SymbolClass::regular;
    if (pencil.bandwidth() > max_expansion_bandwidth) profile.kind = SymbolClass::dense;
    return profile;
  }
  profile.kind = SymbolClass::nonmonotone;
  const auto first_root = [](InteriorRoots& roots) {
    return roots.empty() ? InteriorRoots::Bracket{4, 4} : roots.narrowed(0, 64);
  };
  const InteriorRoots::Bracket turn = first_root(stationary);
  const InteriorRoots::Bracket zero = first_root(g_zeros);
  profile.g_vanishes_at_turn = zero.low <= turn.high;
  profile.turn = angle_of((profile.g_vanishes_at_turn ? zero : turn).middle()).convert_to<double>();
  include_interior(profile, top, bottom, stationary);
  return profile;
}

}  // namespace toepeig::generator
