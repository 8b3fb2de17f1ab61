// eta(s) = (sin s / pi) * integral over [0, pi] of log(b(t, s) / b(s, s)) / (cos t - cos s) dt.
//
// The integrand is smooth at t = s, so one tree of Gauss panels, with the symbol's values kept, serves every s.
// A zero that l and g share at an end is divided out of b, and its part of eta is known in closed form.
#include <mutex>

#include "expansion/phase.hpp"
#include "numeric/gauss.hpp"
#include "numeric/interpolant.hpp"

namespace toepeig::generator {
namespace {

constexpr std::size_t gauss_order = 24;
constexpr double accuracy = 1e-29;
constexpr int last_depth = 64;

class DensePhase final : public Phase {
 public:
  DensePhase(const Pencil& pencil, int end, std::array<int, 2> shared, double tolerance)
      : pencil_(pencil),
        quotient_(pencil),
        end_(end),
        shared_(shared),
        tolerance_(tolerance),
        depth_([this](const Quad& s) { return wall_depth(s); }, ldexp(Quad(1), -24), 1) {
    root_.width = pi<Real>();
  }

  [[nodiscard]] Quad f(const Quad& s) const override { return to_float<Quad>(quotient_(angle(to_float<Real>(s)))); }

  [[nodiscard]] Quad eta(const Quad& s) const override {
    const Real wide = to_float<Real>(s);
    Frequency frequency = frequency_at(wide);
    const Real step = ldexp(wide, -56);
    frequency.pole = frequency.cosine;
    frequency.b = (b(sample(wide - step), frequency) + b(sample(wide + step), frequency)) / 2;
    frequency.factor = sin(s) / pi<Quad>();
    return refine(root_, integrate(root_, frequency), frequency, 0) + (s - pi<Quad>()) * shared_[0] + s * shared_[1];
  }

  /// For an even rank, the root z = 1 moves to a / (a + 1), with a = (n + 1) / 2 + wall_depth; likewise z = -1.
  [[nodiscard]] Quad wall(const Quad& s, const Quad& /*eta*/, const Quad& h, bool odd_here, bool odd_there,
                          Walls /*walls*/) const override {
    if (shared_[0] + shared_[1] != 1 || tolerance_ != 0 || (shared_[0] == 1 ? odd_here : odd_there)) return 0;
    // (1 - z w) / (1 - w) is 1 + (1 - z) w / (1 - w), and w / (1 - w) = (i cot(s/2) - 1) / 2 at w = e^(is).
    const Quad a = 1 / (2 * h) + depth_(s);
    return 2 * atan((shared_[0] == 1 ? 1 / tan(s / 2) : -tan(s / 2)) / (2 * a + 1));
  }

  [[nodiscard]] bool has_near_root() const override { return false; }

 private:
  struct Sample {
    Real cosine;
    Real l;  ///< this and g are over the factor that they share
    Real g;
  };

  /// One integral: of factor log(b(t, s) / b) / (cos t - pole).
  struct Frequency {
    Real cosine;  ///< of s
    Real lambda;
    Real pole;
    Real b;
    Quad factor;
  };

  struct Panel {
    Real from;
    Real width;
    std::once_flag built;
    std::vector<Sample> samples;
    std::array<std::unique_ptr<Panel>, 2> halves;
  };

  [[nodiscard]] Real angle(const Real& t) const { return end_ == 0 ? t : pi<Real>() - t; }

  [[nodiscard]] Sample sample(const Real& t) const {
    const Real cosine = cos(t);
    const Real factor = pow(1 - cosine, shared_[0]) * pow(1 + cosine, shared_[1]);
    return {cosine, pencil_.l(angle(t)) / factor, pencil_.g(angle(t)) / factor};
  }

  [[nodiscard]] Frequency frequency_at(const Real& s) const {
    const Sample at = sample(s);
    return {at.cosine, at.l / at.g, 0, 0, 0};
  }

  /// sum_k k c_k (+-1)^k, with c_k the Fourier coefficients of log |b|: half the slope, at the shared zero, of the
  /// Hilbert transform.
  [[nodiscard]] Quad wall_depth(const Quad& s) const {
    Frequency frequency = frequency_at(to_float<Real>(s));
    const Real step = ldexp(Real(1), -80);
    frequency.pole = shared_[0] == 1 ? 1 : -1;
    frequency.b = b(sample(shared_[0] == 1 ? step : pi<Real>() - step), frequency);
    frequency.factor = to_float<Quad>(frequency.pole) / (2 * pi<Quad>());
    return refine(root_, integrate(root_, frequency), frequency, 0);
  }

  static Real b(const Sample& t, const Frequency& s) { return (t.l - s.lambda * t.g) / (s.cosine - t.cosine); }

  Quad integrate(Panel& panel, const Frequency& s) const {
    std::call_once(panel.built, [&] {
      for (const WeightedPoint<Quad>& node : gauss_) {
        panel.samples.push_back(sample(panel.from + panel.width * to_float<Real>(node.t)));
      }
      for (std::size_t side = 0; side < 2; ++side) {
        auto& half = panel.halves.at(side) = std::make_unique<Panel>();
        half->width = panel.width / 2;
        half->from = panel.from + side * half->width;
      }
    });
    Quad sum = 0;
    for (std::size_t i = 0; i < panel.samples.size(); ++i) {
      const Sample& t = panel.samples[i];
      sum += gauss_[i].weight * log(abs(to_float<Quad>(b(t, s) / s.b))) / to_float<Quad>(t.cosine - s.pole);
    }
    return sum * to_float<Quad>(panel.width) * s.factor;
  }

  /// Splits until the halves agree with the whole. They are then better by many digits.
  Quad refine(Panel& panel, const Quad& whole, const Frequency& s, int depth) const {
    const Quad left = integrate(*panel.halves[0], s);
    const Quad right = integrate(*panel.halves[1], s);
    constexpr double gain_of_halving = 1e7;
    // Far from s the integrand is only about s / t^2, so a wide panel would pass with a corner at 0 unresolved.
    const double weight = std::min(1.0, 2 * static_cast<double>(abs(s.factor)) / static_cast<double>(panel.width));
    const double allowed = std::max(accuracy * gain_of_halving, tolerance_ * weight);
    if (depth == last_depth || !(abs(left + right - whole) > allowed)) return left + right;
    return refine(*panel.halves[0], left, s, depth + 1) + refine(*panel.halves[1], right, s, depth + 1);
  }

  Pencil pencil_;
  Quotient quotient_;
  int end_;
  std::array<int, 2> shared_;
  double tolerance_;
  Rule<Quad> gauss_ = gauss_rule<Quad>(gauss_order / 2);
  Interpolant depth_;
  mutable Panel root_;
};

}  // namespace

std::unique_ptr<Phase> dense_phase(const Pencil& pencil, int end, std::array<int, 2> shared, double tolerance) {
  return std::make_unique<DensePhase>(pencil, end, shared, tolerance);
}

}  // namespace toepeig::generator
