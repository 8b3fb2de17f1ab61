// In v = 2 - 2 cos(t), b is a polynomial; each root is 2 - z - 1/z with |z| <= 1.
//
// An even or odd eigenvector exists where some polynomial P of the same degree as b has P(1/z) +- z^(n+1) P(z) = 0 at
// z = e^(is) and at every root. A root that dies out is then a factor (1 - z x) of P(x). The other factors of P follow
// from a small linear system, and 2 arg P(e^(is)) is eta plus the wall term.
#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <mutex>
#include <utility>

#include "expansion/phase.hpp"
#include "expansion/reduced.hpp"
#include "numeric/linear_system.hpp"
#include "numeric/polynomial.hpp"
#include "numeric/roots.hpp"

namespace toepeig::generator {
namespace {

using Narrow = Float<76>;

/// 0.7^128 is 1e-20, so smaller roots matter only at sizes that are stored.
constexpr double near_radius = 0.7;
/// What `PhaseModel::direct` needs of the wall term.
constexpr double wall_tolerance = 1e-26;

/// A frequency s, with the roots of b that move with it.
template <class F>
struct Wave {
  Complex<F> turn;                ///< e^(is)
  std::vector<Complex<F>> roots;  ///< in v
};

/// The factors of P in one type of number.
template <class F>
class Factors {
  using C = Complex<F>;

 public:
  explicit Factors(const Reduced& pencil) : shared_(pencil.shared) {
    for (const Polynomial& factor : pencil.factors) {
      for (const C& v : all_rounded_to<F>(polish_roots(to_floats<Real>(factor)))) fixed_.push_back(v);
    }
    for (const Polynomial& exact : pencil.b) {
      std::vector<F>& row = b_.emplace_back();
      for (const Real& c : to_floats<Real>(exact)) row.push_back(rounded_to<F>(c));
    }
  }

  /// The search for the roots begins at `start`, if that has any.
  template <class From>
  [[nodiscard]] Wave<F> wave(const Quad& s, const std::vector<Complex<From>>& start) const {
    const C turn = exponential(C{0, rounded_to<F>(s)});
    const F v = norm(1 - turn);
    std::vector<F> b(b_.size());
    for (std::size_t k = 0; k < b.size(); ++k) b[k] = horner(b_[k], v);
    return {turn, polish_roots(b, all_rounded_to<F>(start))};
  }

  /// The roots z other than 1 and -1.
  [[nodiscard]] std::vector<C> inside(const Wave<F>& wave) const {
    std::vector<C> roots = fixed_;
    roots.insert(roots.end(), wave.roots.begin(), wave.roots.end());
    for (C& v : roots) v = inside_circle(v);
    return roots;
  }

  [[nodiscard]] Quad eta(const Wave<F>& wave) const {
    F sum = 0;
    for (const C& z : inside(wave)) sum += 2 * angle(1 - z * wave.turn);
    return to_float<Quad>(sum);
  }

  /// `odd` is the parity of the rank from this end and from the other. NaN if F has too few digits.
  [[nodiscard]] F wall(const Wave<F>& wave, const F& h, const std::array<bool, 2>& odd, Walls walls) const {
    std::vector<C> far{{1}};
    std::vector<std::pair<C, C>> near;  // z and +-z^(n+1)
    C plain{1};                         // the factors that eta already counts
    for (const C& z : inside(wave)) {
      if (unresolved((1 - norm(z)) * (1 - norm(z)))) return std::nan("");
      if (const std::optional<C> echo = walls == Walls::near ? echo_of(z, h, odd) : std::nullopt) {
        near.emplace_back(z, *echo);
        plain = plain * (1 - z * wave.turn);
        continue;
      }
      far.emplace_back();
      for (std::size_t k = far.size() - 1; k > 0; --k) far[k] = far[k] - z * far[k - 1];
    }
    const std::size_t unknowns = near.size() + shared_[0] + shared_[1];
    if (unknowns == 0) return 0;

    // Each condition is sum_r weight(r) p_r = 0 on the coefficients of P(x) = far(x) (1 + q_1 x + q_2 x^2 + ...).
    // P is real and roots come in conjugate pairs, so Re + Im of a pair's weights say as much as the weights do.
    std::vector<std::vector<F>> rows;
    std::vector<F> right_side;
    std::vector<F> weight(far.size() + unknowns);
    const auto add_condition = [&] {
      std::vector<F>& row = rows.emplace_back(unknowns);
      F& constant = right_side.emplace_back(0);
      for (std::size_t r = 0; r < far.size(); ++r) {
        for (std::size_t k = 0; k < unknowns; ++k) row[k] += far[r].real * weight[r + k + 1];
        constant -= far[r].real * weight[r];
      }
    };
    for (auto [z, outward] : near) {
      const C reciprocal = inverse(z);
      C inward{1};
      for (F& entry : weight) {
        entry = inward.real + inward.imag + outward.real + outward.imag;
        inward = inward * reciprocal;
        outward = outward * z;
      }
      add_condition();
    }
    // At a multiple root z = 1 or -1 the conditions become derivatives: the even or the odd moments of P vanish.
    for (std::size_t end = 0; end < 2; ++end) {
      for (std::size_t k = 0; k < shared_.at(end); ++k) {
        for (std::size_t r = 0; r < weight.size(); ++r) {
          const F place = 1 + static_cast<double>(2 * r) * h;
          if (k == 0) weight[r] = (end == 1 && r % 2 == 1 ? -1 : 1) * (odd.at(end) ? F(1) : place);
          if (k > 0) weight[r] *= place * place;
        }
        add_condition();
        plain = plain * (end == 0 ? 1 - wave.turn : 1 + wave.turn);
      }
    }
    const LinearSystem system(rows);
    if (unresolved(norm(system.smallest_pivot() * plain))) return std::nan("");
    return 2 * angle((1 + wave.turn * horner(system.solve(right_side), wave.turn)) * conj(plain));
  }

 private:
  /// Takes the square of a quantity by which errors are divided. Below 2e-7 it would leave `DoubleDouble` short of
  /// `wall_tolerance`, and `double` might agree with it all the same, by luck or because both round the square away.
  static bool unresolved(const F& square) { return in_hardware<F> && !(square > rounding_noise<F>()); }

  /// +-z^(n+1), smooth in real n, unless it is negligible. By the far end, the sign of z goes into the parity.
  static std::optional<C> echo_of(const C& z, const F& h, const std::array<bool, 2>& odd) {
    if (norm(z) <= near_radius * near_radius) return std::nullopt;
    const std::size_t end = z.real > 0 ? 0 : 1;
    const C exponent = 1 / h * logarithm(end == 0 ? z : -z);
    constexpr double negligible_exponent = -60;  // the log of `wall_tolerance`
    if (exponent.real < negligible_exponent) return std::nullopt;
    return odd.at(end) ? exponential(exponent) : -exponential(exponent);
  }

  std::vector<std::vector<F>> b_;
  std::array<std::size_t, 2> shared_;
  std::vector<C> fixed_;
};

class BandedPhase final : public Phase {
 public:
  BandedPhase(const Pencil& pencil, int end) : pencil_(pencil, end), f_(pencil), origin_(end * pi<Real>()) {}

  [[nodiscard]] Quad f(const Quad& s) const override { return to_float<Quad>(f_(abs(origin_ - to_float<Real>(s)))); }

  [[nodiscard]] Quad eta(const Quad& s) const override {
    const Quad of_shared = (s - pi<Quad>()) * pencil_.shared[0] + s * pencil_.shared[1];  // 2 arg(1 -+ e^(is))
    return of_shared +
           (narrow_suffices(0) ? narrow_.eta(narrow_.wave(s, start(s))) : wide_.eta(wide_.wave(s, start(s))));
  }

  [[nodiscard]] Quad wall(const Quad& s, const Quad& /*eta*/, const Quad& h, bool odd_here, bool odd_there,
                          Walls walls) const override {
    const auto wall_in = [&]<class F>(const Factors<F>& factors, const auto& roots) {
      return factors.wall(factors.wave(s, roots), rounded_to<F>(h), {odd_here, odd_there}, walls);
    };
    const std::vector<Complex<Quad>>& nearby = start(s);
    // The same steps lose as many digits in either type, so the error of `double` gives that of `DoubleDouble`.
    const Wave<double> wave = rough_.wave(s, nearby);
    const double rough = rough_.wall(wave, rounded_to<double>(h), {odd_here, odd_there}, walls);
    if (std::isfinite(rough)) {
      const DoubleDouble fine = wall_in(fine_, wave.roots);
      if (abs(fine - rough) * std::numeric_limits<double>::epsilon() < wall_tolerance) return rounded_to<Quad>(fine);
    }
    // Roots within h of each other give conditions that differ by as little.
    const auto crowd = static_cast<double>(std::ranges::max(pencil_.shared) + (walls == Walls::near ? 2 : 0));
    return narrow_suffices(-2 * crowd * std::log10(static_cast<double>(h)) - 12)
               ? to_float<Quad>(wall_in(narrow_, nearby))
               : to_float<Quad>(wall_in(wide_, nearby));
  }

  [[nodiscard]] bool has_near_root() const override {
    const Quad s = Quad(1) / 1024;
    return std::ranges::any_of(wide_.inside(wide_.wave(s, start(s))), [](const Complex<Real>& z) {
      return z.real > 0 && norm(z) > near_radius * near_radius;
    });
  }

 private:
  /// Powers of v cancel by up to a digit a degree.
  [[nodiscard]] bool narrow_suffices(double lost_digits) const {
    const auto degree = static_cast<double>(pencil_.b.size());
    return 40 + degree + std::max(lost_digits, 0.0) <= std::numeric_limits<Narrow>::digits10;
  }

  /// The roots at a fixed angle within 1/16 of s, so that no result depends on the order of the calls.
  [[nodiscard]] const std::vector<Complex<Quad>>& start(const Quad& s) const {
    int exponent = 0;
    const double sixteenths = std::floor(std::frexp(static_cast<double>(s), &exponent) * 16);
    const double anchor = std::ldexp((sixteenths + 0.5) / 16, exponent);
    const std::lock_guard lock(mutex_);
    std::vector<Complex<Quad>>& known = anchors_[anchor];
    if (known.empty() && pencil_.b.size() > 1) {
      const std::vector<Complex<Quad>> none;
      known = narrow_suffices(0) ? all_rounded_to<Quad>(narrow_.wave(anchor, none).roots)
                                 : all_rounded_to<Quad>(wide_.wave(anchor, none).roots);
      for (Complex<Quad>& v : known) v = v * Complex<Quad>{1, 1e-4};  // off the real axis, which two may have to leave
    }
    return known;
  }

  Reduced pencil_;
  Quotient f_;
  Real origin_;
  Factors<double> rough_{pencil_};
  Factors<DoubleDouble> fine_{pencil_};
  Factors<Narrow> narrow_{pencil_};
  Factors<Real> wide_{pencil_};
  mutable std::mutex mutex_;
  mutable std::map<double, std::vector<Complex<Quad>>> anchors_;
};

}  // namespace

std::unique_ptr<Phase> banded_phase(const Pencil& pencil, int end) {
  return std::make_unique<BandedPhase>(pencil, end);
}

}  // namespace toepeig::generator
