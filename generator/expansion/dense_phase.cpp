// eta(s) = (sin s / pi) * integral over [0, pi] of log(b(t, s) / b(s, s)) / (cos t - cos s) dt.
//
// The integrand is smooth at t = s, so one tree of Gauss panels, with the symbol's values kept, serves every s.
#include <boost/math/special_functions/legendre.hpp>
#include <mutex>

#include "expansion/phase.hpp"

namespace toepeig::generator {
namespace {

constexpr int gauss_order = 24;
constexpr double accuracy = 1e-29;
constexpr int last_depth = 64;

struct GaussNode {
  Quad x;
  Quad weight;
};

const std::vector<GaussNode>& gauss_nodes() {
  static const std::vector<GaussNode> nodes = [] {
    std::vector<GaussNode> result;
    for (const Quad& x : boost::math::legendre_p_zeros<Quad>(gauss_order)) {
      const Quad slope = boost::math::legendre_p_prime(gauss_order, x);
      const Quad weight = 2 / ((1 - x * x) * slope * slope);
      result.push_back({x, weight});
      result.push_back({-x, weight});
    }
    return result;
  }();
  return nodes;
}

class DensePhase final : public Phase {
 public:
  DensePhase(const Pencil& pencil, int end) : pencil_(pencil), quotient_(pencil), end_(end) {
    root_.middle = root_.radius = pi<Real>() / 2;
  }

  [[nodiscard]] Quad f(const Quad& s) const override { return to_float<Quad>(quotient_(angle(to_float<Real>(s)))); }

  [[nodiscard]] Quad eta(const Quad& s) const override {
    const Real wide = to_float<Real>(s);
    Frequency frequency{sample(wide), 1, 0, sin(s) / pi<Quad>()};
    frequency.lambda = frequency.at.l / frequency.at.g;
    const Real step = ldexp(wide, -56);
    frequency.b = (b(sample(wide - step), frequency) + b(sample(wide + step), frequency)) / 2;
    return refine(root_, integrate(root_, frequency), frequency, 0);
  }

  [[nodiscard]] Quad wall(const Quad& /*s*/, const Quad& /*h*/, bool /*odd_here*/, bool /*odd_there*/,
                          Walls /*walls*/) const override {
    return 0;
  }

  [[nodiscard]] bool has_near_root() const override { return false; }

 private:
  struct Sample {
    Real cosine;
    Real l;
    Real g;
  };

  struct Frequency {
    Sample at;
    Real b;  ///< b(s, s)
    Real lambda;
    Quad factor;
  };

  struct Panel {
    Real middle;
    Real radius;
    std::once_flag built;
    std::vector<Sample> samples;
    std::array<std::unique_ptr<Panel>, 2> halves;
  };

  [[nodiscard]] Real angle(const Real& t) const { return end_ == 0 ? t : pi<Real>() - t; }

  [[nodiscard]] Sample sample(const Real& t) const { return {cos(t), pencil_.l(angle(t)), pencil_.g(angle(t))}; }

  static Real b(const Sample& t, const Frequency& s) { return (t.l - s.lambda * t.g) / (s.at.cosine - t.cosine); }

  Quad integrate(Panel& panel, const Frequency& s) const {
    std::call_once(panel.built, [&] {
      for (const GaussNode& node : gauss_nodes()) {
        panel.samples.push_back(sample(panel.middle + panel.radius * to_float<Real>(node.x)));
      }
      for (std::size_t side = 0; side < 2; ++side) {
        auto& half = panel.halves.at(side) = std::make_unique<Panel>();
        half->radius = panel.radius / 2;
        half->middle = side == 0 ? panel.middle - half->radius : panel.middle + half->radius;
      }
    });
    Quad sum = 0;
    for (std::size_t i = 0; i < panel.samples.size(); ++i) {
      const Sample& t = panel.samples[i];
      sum += gauss_nodes()[i].weight * log(abs(to_float<Quad>(b(t, s) / s.b))) / to_float<Quad>(t.cosine - s.at.cosine);
    }
    return sum * to_float<Quad>(panel.radius) * s.factor;
  }

  /// Splits until the halves agree with the whole. They are then better by many digits.
  Quad refine(Panel& panel, const Quad& whole, const Frequency& s, int depth) const {
    const Quad left = integrate(*panel.halves[0], s);
    const Quad right = integrate(*panel.halves[1], s);
    constexpr double gain_of_halving = 1e7;
    if (depth == last_depth || !(abs(left + right - whole) > accuracy * gain_of_halving)) return left + right;
    return refine(*panel.halves[0], left, s, depth + 1) + refine(*panel.halves[1], right, s, depth + 1);
  }

  Pencil pencil_;
  Quotient quotient_;
  int end_;
  mutable Panel root_;
};

}  // namespace

std::unique_ptr<Phase> dense_phase(const Pencil& pencil, int end) { return std::make_unique<DensePhase>(pencil, end); }

}  // namespace toepeig::generator
