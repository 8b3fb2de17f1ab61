#include "symbol/profile.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <numbers>
#include <numeric>
#include <utility>
#include <vector>

#include "numeric/polynomial.hpp"
#include "symbol/classifiers.hpp"

namespace toepeig::generator {
namespace {

bool is_narrow(const Pencil& pencil) { return pencil.banded() && pencil.bandwidth() <= max_exact_bandwidth; }

/// The limit of l/g at an end (0 or 1) where g vanishes.
Real end_limit(const Pencil& pencil, int end) {
  const auto at = [&](int octaves) {
    const Real d = ldexp(Real(1), -octaves);
    const Real t = end == 0 ? d : pi<Real>() - d;
    return pencil.l(t) / pencil.g(t);
  };
  const Real far = at(125);
  const Real near = at(250);
  if (abs(near) > 1.5 * abs(far)) return near * std::numeric_limits<Real>::infinity();
  return 1.5 * abs(near) < abs(far) ? Real(0) : near;
}

/// The greatest common divisor of the places of a row's nonzero diagonals.
std::size_t common_stride(const std::vector<Rational>& row) {
  std::size_t stride = 0;
  for (std::size_t k = 0; k < row.size(); ++k) {
    if (row[k] != 0) stride = std::gcd(stride, k);
  }
  return stride;
}

/// With g constant and l's diagonals `stride` apart, f(t) = F(stride t): it has F's range, and turns by pi / stride.
Profile gapped_profile(const Pencil& pencil, std::size_t stride) {
  std::vector<Rational> row;
  for (std::size_t k = 0; k < pencil.l.row().size(); k += stride) row.push_back(pencil.l.row()[k]);
  Profile profile = classify({Symbol::from_row(std::move(row)), pencil.g});
  profile.kind = SymbolClass::nonmonotone;
  profile.turn = profile.turn.value_or(std::numbers::pi) / static_cast<double>(stride);
  return profile;
}

}  // namespace

void refuse_negative_g(const Real& t, const Real& value) {
  throw BadInput(fmt::format(
      "g is negative at t = {:.6g}, where it is {}, so T_n(g) is not positive definite for large n; g must be at least "
      "0 everywhere: check its signs, give rounded entries as fractions, or negate both l and g",
      t.convert_to<double>(), value.str(3)));
}

void refuse_zero_g() {
  throw BadInput("g is zero everywhere, so the pencil has no eigenvalues; give a positive g, or leave it out for 1");
}

Profile classify(const Pencil& pencil) {
  if (pencil.g.banded() && pencil.g.row() == std::vector<Rational>{Rational(0)}) refuse_zero_g();
  if (is_narrow(pencil)) return exact_profile(pencil);
  const std::size_t stride = pencil.banded() && pencil.g.row().size() == 1 ? common_stride(pencil.l.row()) : 1;
  return stride > 1 ? gapped_profile(pencil, stride) : sampled_profile(pencil);
}

std::string class_name(SymbolClass kind) {
  constexpr std::array names{"constant", "regular", "degenerate", "dense", "rough", "nonmonotone", "entries"};
  return names.at(static_cast<std::size_t>(kind));
}

struct Quotient::State {
  Pencil pencil;
  /// For a narrow pencil: l and g without their common factor, in powers of 2 - 2 cos(distance) from each end.
  std::array<std::vector<Real>, 2> l;
  std::array<std::vector<Real>, 2> g;
};

Quotient::Quotient(const Pencil& pencil) {
  State state{pencil, {}, {}};
  if (is_narrow(pencil)) {
    Polynomial l = from_first_row(pencil.l.row());
    Polynomial g = from_first_row(pencil.g.row());
    if (g.empty()) refuse_zero_g();
    const Polynomial factor = common_factor(l, g);
    l = divide(l, factor);
    g = divide(g, factor);
    state.l = {to_floats<Real>(l), to_floats<Real>(mirrored(l))};
    state.g = {to_floats<Real>(g), to_floats<Real>(mirrored(g))};
  }
  state_ = std::make_shared<const State>(std::move(state));
}

Real Quotient::operator()(const Real& t) const {
  const Real to_pi = pi<Real>() - t;
  const std::size_t end = to_pi < t ? 1 : 0;
  const Real& distance = end == 0 ? t : to_pi;
  if (!state_->g[0].empty()) {
    const Real chord = 2 * sin(distance / 2);
    const Real v = chord * chord;
    const std::vector<Real>& g = state_->g[end];
    if (v == 0 && g[0] == 0) {
      const Real& leading = *std::ranges::find_if(g, [](const Real& c) { return c != 0; });
      return state_->l[end][0] * leading * std::numeric_limits<Real>::infinity();
    }
    return horner(state_->l[end], v) / horner(g, v);
  }
  const Pencil& pencil = state_->pencil;
  const Real g = pencil.g(t);
  return g == 0 && distance == 0 ? end_limit(pencil, static_cast<int>(end)) : pencil.l(t) / g;
}

}  // namespace toepeig::generator
