// The profile of a dense or very wide pencil, from its values.
#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <vector>

#include "numeric/schur.hpp"
#include "symbol/classifiers.hpp"
#include "symbol/form.hpp"
#include "symbol/samples.hpp"

namespace toepeig::generator {
namespace {

Real infinity() { return std::numeric_limits<Real>::infinity(); }

Real from_end(std::size_t end, const Real& distance) { return end == 0 ? distance : pi<Real>() - distance; }

/// The angles inside (0, pi) at which g vanishes.
std::vector<Real> interior_zeros(const Symbol& g) {
  const Samples samples(g, g.form().terrain().grid());
  const auto [least, greatest] = std::ranges::minmax_element(samples.y);
  if (*least == 0 && *greatest == 0) refuse_zero_g();
  if (*least < -noise * *greatest) {
    refuse_negative_g(samples.t[static_cast<std::size_t>(least - samples.y.begin())], *least);
  }
  std::vector<Real> zeros;
  for (std::size_t i = 1; i + 1 < samples.t.size(); ++i) {
    if (samples.y[i] <= 0 && samples.y[i - 1] > 0) {
      zeros.push_back(samples.t[i]);
    } else if (samples.dips(i, 1) && samples.y[i] <= samples.margin(i)) {
      const Point point = samples.bottom(g, i, 1);
      if (point.y < 0) refuse_negative_g(point.t, point.y);
      if (point.y == 0) zeros.push_back(point.t);
    }
  }
  return zeros;
}

/// With no function to look at, the leading block of T_n(g) at least must be positive definite.
void check_leading_block(const Symbol& g) {
  constexpr std::size_t size = 128;
  SchurRecursion<Real> schur(to_floats<Real>(g.entries(size, 140)));
  const Real resolved = abs(schur.pivot()) * 1e-60;
  for (std::size_t n = 1; n < size; ++n) {
    if (schur.pivot() < -resolved || (n == 1 && schur.pivot() == 0)) {
      throw BadInput("g's entries make T_n(g) indefinite at n = " + std::to_string(n) +
                     "; g must be positive definite: check its signs, or negate both l and g");
    }
    if (schur.pivot() <= resolved) return;
    schur.advance(size - n);
  }
}

/// The infimum (sign 1) or supremum (sign -1) of f.
Real extreme(const RealFunction& f, const Samples& samples, int sign) {
  Real best = sign > 0 ? std::ranges::min(samples.y) : std::ranges::max(samples.y);
  for (std::size_t i = 1; i + 1 < samples.t.size() && isfinite(best); ++i) {
    if (!samples.dips(i, sign) || (samples.y[i] - best) * sign > samples.margin(i)) continue;
    const Real value = samples.bottom(f, i, sign).y;
    if ((value - best) * sign < 0 || samples.y[i] == best) best = value;
  }
  return best;
}

/// The first angle inside (0, pi) at which f' vanishes or changes sign.
std::optional<Real> first_turn(const RealFunction& f, const Samples& samples, int direction) {
  // Nearer to an end than this, equal samples mean a flat end; further in, a constant stretch.
  constexpr double flat_end = 0.05;
  const auto secant = [&](std::size_t i) {
    return (samples.y[i + 1] - samples.y[i]) * direction / (samples.t[i + 1] - samples.t[i]);
  };
  const auto resolved = [&](std::size_t i) {
    return isinf(samples.y[i]) || abs(samples.y[i + 1] - samples.y[i]) > noise * abs(samples.y[i]);
  };
  for (std::size_t i = 0; i + 1 < samples.t.size(); ++i) {
    if (!resolved(i)) {
      if (samples.t[i] > flat_end && samples.t[i + 1] < pi<Real>() - flat_end) return samples.t[i];
      continue;
    }
    const Real here = secant(i);
    if (here < 0) return i > 0 && samples.dips(i, -direction) ? samples.bottom(f, i, -direction).t : samples.t[i];
    if (i == 0 || i + 2 == samples.t.size() || !resolved(i - 1) || !resolved(i + 1)) continue;
    // Where the secants pass through a minimum, f' may touch or cross zero between the samples.
    const Real rim = std::max(secant(i - 1), secant(i + 1));
    if (here > secant(i - 1) || here > secant(i + 1) || here * 1.01 > rim) continue;
    const Real width = samples.t[i + 1] - samples.t[i];
    const Real step = width * 1e-25;
    const RealFunction slope = [&](const Real& t) { return (f(t + step) - f(t - step)) * direction / (2 * step); };
    const Real middle = samples.t[i] + width / 2;
    const Point least = minimum(slope, samples.t[i - 1], {middle, slope(middle)}, samples.t[i + 2], touching * rim);
    if (least.y <= touching * rim) return least.t;
  }
  return std::nullopt;
}

/// The p for which the function behaves as d^p between d and 2d.
double local_power(const RealFunction& function, const Real& d) {
  return log2(abs(function(2 * d) / function(d))).convert_to<double>();
}

/// 0 unless `power` is an even whole number.
int if_even(double power, double tolerance) {
  const double even = 2 * std::round(power / 2);
  return std::abs(power - even) < tolerance && std::abs(even) < 1e6 ? static_cast<int>(even) : 0;
}

End study_end(const Pencil& pencil, const Quotient& f, std::size_t side) {
  const Real close = ldexp(Real(1), -100);
  const auto order = [&](const Symbol& symbol) {
    return local_power([&](const Real& d) { return symbol(from_end(side, d)); }, close);
  };
  const double order_l = order(pencil.l);
  const double order_g = order(pencil.g);
  End end;
  end.power = if_even(order_l - order_g, 1e-9);
  if (const double both = std::min(order_l, order_g); both > 1 && both < 1e6) {
    end.shared = static_cast<int>(both / 2 + 1e-9);
  }

  const Real at_end = f(from_end(side, 0));
  const RealFunction rise = [&](const Real& d) {
    return isinf(at_end) ? 1 / f(from_end(side, d)) : f(from_end(side, d)) - at_end;
  };
  const Real resolved = isinf(at_end) ? Real(0) : abs(at_end) * 1e-70;
  constexpr double steepest_counted = 16;
  double steepest = 0;
  double innermost = 2;
  for (Real d = near_end / std::sqrt(2.0); d > close && abs(rise(d)) > resolved; d /= 2) {
    innermost = local_power(rise, d);
    if (!std::isnan(innermost)) steepest = std::clamp(innermost, steepest, steepest_counted);
  }
  end.flatness = std::max(2, if_even(innermost, 0.01));
  end.near_flatness = std::max(end.flatness, if_even(steepest, 1));
  return end;
}

/// 1 if f first rises, -1 if it first falls, 0 if it is constant.
int first_direction(const Samples& samples) {
  for (const Real& y : samples.y) {
    if (y != samples.y[0] && (isinf(samples.y[0]) || abs(y - samples.y[0]) > 1e-70 * abs(samples.y[0]))) {
      return y > samples.y[0] ? 1 : -1;
    }
  }
  return 0;
}

}  // namespace

Profile sampled_profile(const Pencil& pencil) {
  std::vector<Real> zeros;
  if (pencil.g.has_function()) {
    zeros = interior_zeros(pencil.g);
  } else {
    check_leading_block(pencil.g);
  }
  Profile profile;
  if (!pencil.l.has_function() || !pencil.g.has_function()) {
    profile.kind = SymbolClass::entries;
    profile.obstacle = (pencil.l.has_function() ? pencil.g : pencil.l).form().obstacle();
    profile.low = -infinity();
    profile.high = infinity();
    return profile;
  }

  Terrain terrain = pencil.l.form().terrain();
  const Terrain of_g = pencil.g.form().terrain();
  terrain.intervals = std::max(terrain.intervals, of_g.intervals);
  terrain.landmarks.insert(terrain.landmarks.end(), of_g.landmarks.begin(), of_g.landmarks.end());
  terrain.landmarks.insert(terrain.landmarks.end(), zeros.begin(), zeros.end());
  std::vector<Real> grid = terrain.grid();
  // At a zero of g the quotient is rounding noise; the points that close in on it tell what f does there.
  std::erase_if(grid, [&](const Real& t) {
    const auto next = std::ranges::lower_bound(zeros, t - 1e-20);
    return next != zeros.end() && *next < t + 1e-20;
  });
  const Quotient quotient(pencil);
  const RealFunction f = quotient;
  const Samples samples(f, grid);
  const int direction = first_direction(samples);
  if (direction == 0) {
    profile.kind = SymbolClass::constant;
    profile.low = profile.high = samples.y[samples.y.size() / 2];
    return profile;
  }

  profile.rising = direction > 0;
  profile.low = extreme(f, samples, 1);
  profile.high = extreme(f, samples, -1);
  std::optional<Real> turn = first_turn(f, samples, direction);
  profile.g_vanishes_at_turn = !zeros.empty() && (!turn || zeros[0] < *turn + 1e-6);
  if (profile.g_vanishes_at_turn) turn = zeros[0];
  if (turn) {
    profile.kind = SymbolClass::nonmonotone;
    profile.turn = turn->convert_to<double>();
    return profile;
  }
  profile.kind = pencil.l.analytic() && pencil.g.analytic() ? SymbolClass::dense : SymbolClass::rough;
  profile.landmarks = std::move(terrain.landmarks);
  profile.ends = {study_end(pencil, quotient, 0), study_end(pencil, quotient, 1)};
  return profile;
}

}  // namespace toepeig::generator
