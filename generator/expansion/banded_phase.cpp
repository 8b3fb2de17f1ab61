// In v = 2 - 2 cos(t), b is a polynomial; each root is 2 - z - 1/z with |z| <= 1.
//
// An even or odd eigenvector exists where some polynomial P of the same degree as b has P(1/z) +- z^(n+1) P(z) = 0 at
// z = e^(is) and at every root. A root that dies out is then a factor (1 - z x) of P(x). The other factors of P follow
// from a small linear system, and 2 arg P(e^(is)) is eta plus the wall term.
#include <cmath>
#include <limits>
#include <map>
#include <mutex>
#include <utility>

#include "expansion/phase.hpp"
#include "numeric/polynomial.hpp"
#include "numeric/roots.hpp"

namespace toepeig::generator {
namespace {

constexpr int root_bits = 64;
/// 0.7^128 is 1e-20, so smaller roots matter only at sizes that are stored.
constexpr double near_radius = 0.7;

/// Solves in place; each row ends with its right-hand side.
template <class C>
std::vector<C> solve_linear(std::vector<std::vector<C>> rows) {
  const std::size_t size = rows.size();
  for (std::size_t k = 0; k < size; ++k) {
    for (std::size_t i = k + 1; i < size; ++i) {
      if (norm(rows[i][k]) > norm(rows[k][k])) rows[i].swap(rows[k]);
    }
    for (std::size_t i = 0; i < size; ++i) {
      if (i == k) continue;
      const C factor = rows[i][k] / rows[k][k];
      for (std::size_t column = k; column <= size; ++column) rows[i][column] -= factor * rows[k][column];
    }
  }
  std::vector<C> solution;
  for (std::size_t k = 0; k < size; ++k) solution.push_back(rows[k][size] / rows[k][k]);
  return solution;
}

/// The pencil over its common factor, and that factor taken apart.
struct Reduced {
  Polynomial l;
  Polynomial g;
  /// l - f(0) g, or l at a pole. It gives the same b, with no cancellation at a flat end.
  Polynomial rise;
  std::array<std::size_t, 2> shared{};  ///< the orders of the common zero at this end and at the other
  std::vector<Polynomial> factors;      ///< square-free; their product is the rest of the common factor

  Reduced(const Pencil& pencil, int end) : l(from_first_row(pencil.l.row())), g(from_first_row(pencil.g.row())) {
    if (end == 1) {
      l = mirrored(l);
      g = mirrored(g);
    }
    Polynomial common = common_factor(l, g);
    rise = l = divide(l, common);
    g = divide(g, common);
    rise.resize(std::max(l.size(), g.size()));
    for (std::size_t k = 0; k < g.size() && g[0] != 0; ++k) rise[k] -= l[0] / g[0] * g[k];
    for (std::size_t& order : shared) {
      order = order_at_zero(common);
      common = mirrored({common.begin() + static_cast<std::ptrdiff_t>(order), common.end()});
    }
    while (common.size() > 1) {
      Polynomial repeated = common_factor(common, derivative(common));
      factors.push_back(divide(common, repeated));
      common = std::move(repeated);
    }
  }
};

template <class F>
class Roots {
  using C = Complex<F>;

 public:
  explicit Roots(const Reduced& pencil)
      : l_(to_floats<F>(pencil.l)),
        g_(to_floats<F>(pencil.g)),
        rise_(to_floats<F>(pencil.rise)),
        shared_(pencil.shared) {
    g_.resize(rise_.size());
    for (const Polynomial& factor : pencil.factors) {
      const std::vector<F> p = to_floats<F>(factor);
      for (const C& v : polish_roots(p, root_guesses(p), root_bits)) fixed_.push_back(inside(v));
    }
  }

  [[nodiscard]] F f(const F& s) const {
    const F v = v_of(s);
    return horner(l_, v) / horner(g_, v);
  }

  [[nodiscard]] F eta(const F& s) const {
    const C wave(cos(s), sin(s));
    F sum = (s - pi<F>()) * shared_[0] + s * shared_[1];  // 2 arg(1 -+ e^(is))
    for (const C& z : at(s)) sum += 2 * angle(C(1) - z * wave);
    return sum;
  }

  [[nodiscard]] F wall(const F& s, const F& h, const std::array<bool, 2>& odd, Walls walls) const {
    const F intervals = 1 / h;
    const C wave(cos(s), sin(s));
    std::vector<C> far{C(1)};
    std::vector<std::pair<C, C>> near;  // z and +-z^(n+1)
    C plain(1);                         // the factors that eta already counts
    for (const C& z : at(s)) {
      if (const std::optional<C> echo = walls == Walls::near ? echo_of(z, intervals, odd) : std::nullopt) {
        near.emplace_back(z, *echo);
        plain *= C(1) - z * wave;
        continue;
      }
      far.emplace_back(0);
      for (std::size_t k = far.size() - 1; k > 0; --k) far[k] -= z * far[k - 1];
    }
    const std::size_t unknowns = near.size() + shared_[0] + shared_[1];
    if (unknowns == 0) return 0;

    // Each condition is sum_r weight(r) p_r = 0 on the coefficients of P(x) = far(x) (1 + q_1 x + q_2 x^2 + ...).
    std::vector<std::vector<C>> rows;
    std::vector<C> weight(far.size() + unknowns);
    const auto add_condition = [&] {
      std::vector<C>& row = rows.emplace_back(unknowns + 1, C(0));
      for (std::size_t r = 0; r < far.size(); ++r) {
        for (std::size_t k = 0; k < unknowns; ++k) row[k] += far[r] * weight[r + k + 1];
        row[unknowns] -= far[r] * weight[r];
      }
    };
    for (auto [z, outward] : near) {
      C inward(1);
      for (C& entry : weight) {
        entry = inward + outward;
        inward /= z;
        outward *= z;
      }
      add_condition();
    }
    // At a multiple root z = 1 or -1 the conditions become derivatives: the even or the odd moments of P vanish.
    for (std::size_t end = 0; end < 2; ++end) {
      for (std::size_t k = 0; k < shared_.at(end); ++k) {
        for (std::size_t r = 0; r < weight.size(); ++r) {
          const F moment = pow(1 + 2 * r * h, static_cast<int>(2 * k) + (odd.at(end) ? 0 : 1));
          weight[r] = C(end == 1 && r % 2 == 1 ? F(-moment) : moment);
        }
        add_condition();
        plain *= end == 0 ? C(1) - wave : C(1) + wave;
      }
    }
    return 2 * angle((C(1) + wave * horner(solve_linear(std::move(rows)), wave)) / plain);
  }

  [[nodiscard]] bool has_near_root(const F& s) const {
    return std::ranges::any_of(at(s), [](const C& z) { return z.real() > 0 && abs(z) > near_radius; });
  }

 private:
  static F v_of(const F& s) { return 4 * pow(sin(s / 2), 2); }

  static F angle(const C& z) { return F(atan2(to_float<Quad>(z.imag()), to_float<Quad>(z.real()))); }

  static C inside(const C& v) {
    const C root = sqrt(v * (v - C(4)));
    const C plus = C(2) - v + root;
    const C minus = C(2) - v - root;
    return C(2) / (norm(plus) > norm(minus) ? plus : minus);
  }

  /// +-z^(n+1), smooth in real n, unless it is negligible. By the far end, the sign of z goes into the parity.
  static std::optional<C> echo_of(const C& z, const F& intervals, const std::array<bool, 2>& odd) {
    constexpr double negligible_exponent = -60;
    if (abs(z) <= near_radius) return std::nullopt;
    const std::size_t end = z.real() > 0 ? 0 : 1;
    const C exponent = log(end == 0 ? z : -z) * C(intervals);
    if (exponent.real() < negligible_exponent) return std::nullopt;
    return odd.at(end) ? exp(exponent) : -exp(exponent);
  }

  /// b over the common factor, up to a constant.
  [[nodiscard]] std::vector<F> quotient(const F& s) const {
    const F v = v_of(s);
    const F rise_here = horner(rise_, v);
    const F g_here = horner(g_, v);
    std::vector<F> b(rise_.size() - 1);
    F carry = 0;
    for (std::size_t k = b.size(); k-- > 0;) b[k] = carry = carry * v + rise_[k + 1] * g_here - g_[k + 1] * rise_here;
    return b;
  }

  /// The roots z other than 1 and -1. The search starts from the roots at a fixed angle nearby.
  [[nodiscard]] std::vector<C> at(const F& s) const {
    std::vector<C> roots = fixed_;
    if (rise_.size() <= 2) return roots;
    int exponent = 0;
    const F anchor = (floor(frexp(s, &exponent) * 16) + 0.5) / 16;
    std::vector<C> start;
    {
      const std::lock_guard lock(mutex_);
      std::vector<C>& known = anchors_[std::ldexp(static_cast<double>(anchor), exponent)];
      if (known.empty()) {
        const std::vector<F> b = quotient(ldexp(anchor, exponent));
        known = polish_roots(b, root_guesses(b), root_bits / 4);
        for (C& v : known) v *= C(1, 1e-4);  // off the real axis, which two roots may have to leave
      }
      start = known;
    }
    for (const C& v : polish_roots(quotient(s), std::move(start), root_bits)) roots.push_back(inside(v));
    return roots;
  }

  std::vector<F> l_;
  std::vector<F> g_;
  std::vector<F> rise_;
  std::array<std::size_t, 2> shared_;
  std::vector<C> fixed_;
  mutable std::mutex mutex_;
  mutable std::map<double, std::vector<C>> anchors_;
};

class BandedPhase final : public Phase {
  using Narrow = Float<76>;

 public:
  explicit BandedPhase(const Reduced& pencil)
      : narrow_(pencil),
        wide_(pencil),
        degree_(pencil.rise.size() - 1),
        shared_(std::max(pencil.shared[0], pencil.shared[1])) {}

  [[nodiscard]] Quad f(const Quad& s) const override { return to_float<Quad>(wide_.f(to_float<Real>(s))); }

  [[nodiscard]] Quad eta(const Quad& s) const override {
    return narrow_suffices(0) ? to_float<Quad>(narrow_.eta(to_float<Narrow>(s)))
                              : to_float<Quad>(wide_.eta(to_float<Real>(s)));
  }

  [[nodiscard]] Quad wall(const Quad& s, const Quad& h, bool odd_here, bool odd_there, Walls walls) const override {
    // Roots within h of each other give conditions that differ by as little.
    const double crowd = static_cast<double>(shared_) + (walls == Walls::near ? 2 : 0);
    if (narrow_suffices(-2 * crowd * static_cast<double>(log10(h)) - 12)) {
      return to_float<Quad>(narrow_.wall(to_float<Narrow>(s), to_float<Narrow>(h), {odd_here, odd_there}, walls));
    }
    return to_float<Quad>(wide_.wall(to_float<Real>(s), to_float<Real>(h), {odd_here, odd_there}, walls));
  }

  [[nodiscard]] bool has_near_root() const override { return wide_.has_near_root(Real(1) / 1024); }

 private:
  /// Powers of v cancel by up to a digit a degree.
  [[nodiscard]] bool narrow_suffices(double lost_digits) const {
    return 40 + static_cast<double>(degree_) + std::max(lost_digits, 0.0) <= std::numeric_limits<Narrow>::digits10;
  }

  Roots<Narrow> narrow_;
  Roots<Real> wide_;
  std::size_t degree_;
  std::size_t shared_;
};

}  // namespace

std::unique_ptr<Phase> banded_phase(const Pencil& pencil, int end) {
  return std::make_unique<BandedPhase>(Reduced(pencil, end));
}

}  // namespace toepeig::generator
