#include "expansion/phase_model.hpp"

#include <limits>
#include <utility>

#include "numeric/interpolant.hpp"

namespace toepeig::generator {
namespace {

/// The root in (0, pi) of s + h phase(s) - theta, which rises: secant steps, with bisection where they leave the
/// bracket. The last step is at most `last_step` of s, and the error about the product of the last two.
template <class Function>
Quad solve_phase(const Function& phase, const Quad& theta, const Quad& h, Quad s, double last_step) {
  Quad low = 0;
  Quad high = pi<Quad>();
  Quad slope = 1;
  Quad residual = s + h * phase(s) - theta;
  constexpr int most_steps = 120;
  for (int step = 0; step < most_steps && isfinite(residual); ++step) {
    (residual < 0 ? low : high) = s;
    Quad next = s - residual / slope;
    if (abs(next - s) <= s * (step == 0 ? last_step * last_step : last_step)) return next;
    if (!(next > low && next < high)) next = (low + std::min(high, 4 * s)) / 2;
    const Quad next_residual = next + h * phase(next) - theta;
    slope = (next_residual - residual) / (next - s);
    s = next;
    residual = next_residual;
  }
  return std::numeric_limits<Quad>::quiet_NaN();
}

/// eta plus the wall term.
Quad with_wall(const Phase& phase, const Quad& s, const Quad& eta, const Place& place, Walls walls) {
  const auto odd_from = [&](int side) { return ((place.parity >> static_cast<unsigned>(side)) & 1U) != 0; };
  return eta + phase.wall(s, eta, place.h, odd_from(place.side), odd_from(1 - place.side), walls);
}

}  // namespace

Quad floor_of(const Profile& profile) {
  if (!profile.changes_sign()) return 0;
  const Real nearer = std::min(Real(-profile.low), profile.high);
  return isfinite(nearer) ? to_float<Quad>(nearer) : Quad(1e-6);
}

class PhaseModel::Side {
 public:
  Side(std::unique_ptr<Phase> phase, int power, const Quad& least, const Quad& floor)
      : phase_(std::move(phase)),
        power_(power),
        eta_([this](const Quad& s) { return phase_->eta(s); }, least, 1),
        f_([this](const Quad& s) { return phase_->f(s) / pow(s, power_); }, ldexp(Quad(1), -52), floor) {}

  [[nodiscard]] const Phase& phase() const { return *phase_; }
  [[nodiscard]] Quad eta(const Quad& s) const { return eta_(s); }
  [[nodiscard]] Quad f(const Quad& s) const { return power_ == 0 ? f_(s) : f_(s) * pow(s, power_); }

 private:
  std::unique_ptr<Phase> phase_;
  int power_;
  Interpolant eta_;
  Interpolant f_;
};

PhaseModel::PhaseModel(const Pencil& pencil, const Profile& profile, double tolerance)
    : last_step_(tolerance == 0 ? 1e-22 : 1000 * tolerance) {
  if (profile.kind == SymbolClass::constant) {
    constexpr int digits = std::numeric_limits<Quad>::digits10;
    constant_ = to_float<Quad>(pencil.l.entries(1, digits)[0] / pencil.g.entries(1, digits)[0]);
    return;
  }
  const bool banded = profile.kind != SymbolClass::dense && tolerance == 0;
  for (int side = 0; side < 2; ++side) {
    const std::size_t end = end_of(profile, side);
    // Quadrature costs more the nearer s is to a flat end, and differences of a dense f lose their digits there.
    const Quad least = ldexp(Quad(1), banded ? -52 : -24);
    std::unique_ptr<Phase> phase;
    if (!banded) {
      phase = dense_phase(pencil, static_cast<int>(end), {profile.ends.at(end).shared, profile.ends.at(1 - end).shared},
                          tolerance);
    } else if (pencil.has_corners()) {
      phase = corner_phase(pencil, static_cast<int>(end), side == 0);
    } else {
      phase = banded_phase(pencil, static_cast<int>(end));
    }
    sides_.at(static_cast<std::size_t>(side)) =
        std::make_shared<Side>(std::move(phase), profile.ends.at(end).power, least, floor_of(profile));
    has_wall_ = has_wall_ || profile.ends.at(end).shared > 0;
  }
}

PhaseModel PhaseModel::with(Walls walls) const {
  PhaseModel model = *this;
  model.walls_ = walls;
  return model;
}

Quad PhaseModel::frequency(const Place& place) const {
  const Side& side = *sides_.at(static_cast<std::size_t>(place.side));
  const Quad theta = pi<Quad>() * place.u;
  constexpr double last_step = 1e-16;
  Quad s = solve_phase([&](const Quad& at) { return side.eta(at); }, theta, place.h, theta, last_step);
  if (isfinite(s) && (has_wall_ || walls_ == Walls::near)) {
    const auto phase = [&](const Quad& at) { return with_wall(side.phase(), at, side.eta(at), place, walls_); };
    s = solve_phase(phase, theta, place.h, s, 100 * last_step);
  }
  return s;
}

Quad PhaseModel::eigenvalue(const Place& place) const {
  if (constant_) return *constant_;
  const Quad s = frequency(place);
  return isfinite(s) ? sides_.at(static_cast<std::size_t>(place.side))->f(s) : s;
}

Quad PhaseModel::shift(const Place& place) const {
  Quad s = frequency(place);
  if (!isfinite(s)) return s;
  const Side& side = *sides_.at(static_cast<std::size_t>(place.side));
  const bool walled = has_wall_ || walls_ == Walls::near;
  return -(walled ? with_wall(side.phase(), s, side.eta(s), place, walls_) : side.eta(s)) / pi<Quad>();
}

Quad PhaseModel::direct(const Place& place) const {
  if (constant_) return *constant_;
  const Phase& phase = sides_.at(static_cast<std::size_t>(place.side))->phase();
  const Quad theta = pi<Quad>() * place.u;
  const Quad s = solve_phase([&](const Quad& at) { return with_wall(phase, at, phase.eta(at), place, walls_); }, theta,
                             place.h, theta, last_step_);
  return isfinite(s) ? phase.f(s) : s;
}

double PhaseModel::ranks_lost(int side) const {
  return constant_
             ? 0
             : static_cast<double>(sides_.at(static_cast<std::size_t>(side))->eta(ldexp(Quad(1), -52)) / pi<Quad>());
}

std::optional<Quad> PhaseModel::resonance() const {
  for (std::size_t k = 0; k < 2 && !constant_; ++k) {
    const Side& side = *sides_.at(k);
    Quad s = ldexp(Quad(1), -52);
    for (Quad eta = side.eta(s); s < pi<Quad>() / 2;) {
      Quad below = std::exchange(s, s + s / 256);
      const Quad before = std::exchange(eta, side.eta(s));
      if (!(eta - before > pi<Quad>() / 2)) continue;
      for (Quad step = (s - below) / 2; step > s * 1e-7; step /= 2) {
        if (side.eta(below + step) < (before + eta) / 2) below += step;
      }
      return side.f(below);
    }
  }
  return std::nullopt;
}

bool PhaseModel::has_near_root(int side) const {
  return !constant_ && sides_.at(static_cast<std::size_t>(side))->phase().has_near_root();
}

}  // namespace toepeig::generator
