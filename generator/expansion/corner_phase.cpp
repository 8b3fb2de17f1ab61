// What changed corners add to the phase. Let a(z) be l - f(s) g, with its sign such that f rises from this end.
//
// a(z) = c p(z) p(1/z), where p has a factor 1 - z_k z for each mode z_k^i that an end sends inward: the wave e^(is),
// and the roots that die out. Eliminating all but the first k rows of the half-infinite Toeplitz matrix leaves c P'P,
// with P the lower triangular matrix of p's coefficients, and each pivot is c. Adding the corner changes the k pivots.
// By Sylvester's law a pivot with argument pi is one more eigenvalue below f(s), and the argument of a complex one
// counts likewise in fractions. So eta grows by the sum of their arguments, less those of c. The imaginary part of
// c P'P is semidefinite, which keeps every pivot in one half plane: there is no branch to choose, and outliers count.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <memory>
#include <utility>
#include <vector>

#include "expansion/phase.hpp"
#include "expansion/reduced.hpp"
#include "numeric/linear_system.hpp"
#include "numeric/roots.hpp"

namespace toepeig::generator {
namespace {

/// A root on the unit circle is moved inside by this fraction of s, which changes eta by as little. Where an end is
/// free in both l and g, that root's mode fits the end at every s, and a pivot would be 0 without it.
constexpr double nudge = 1e-30;

template <class F>
using Matrix = std::vector<std::vector<F>>;

/// To all the digits of F: at a free end the pivots cancel down to a power of s.
template <class F>
void add_roots(std::vector<Complex<F>>& roots, const std::vector<F>& polynomial) {
  if (polynomial.size() < 2) return;
  for (const Complex<F>& v : polish_roots(polynomial, polish_roots(polynomial, polish_roots(polynomial))))
    roots.push_back(inside_circle(v));
}

/// The coefficients of the product of 1 - root z.
template <class F>
std::vector<Complex<F>> product_over(const std::vector<Complex<F>>& roots) {
  std::vector<Complex<F>> p{{1}};
  for (const Complex<F>& root : roots) {
    p.emplace_back();
    for (std::size_t k = p.size() - 1; k > 0; --k) p[k] = p[k] - root * p[k - 1];
  }
  return p;
}

/// In [0, pi].
template <class F>
Quad upper_angle(const Complex<F>& z) {
  return atan2(abs(to_float<Quad>(z.imag)), to_float<Quad>(z.real));
}

/// The two corners of a pencil, seen from one end of [0, pi], in one type of number.
template <class F>
class Ends {
  using C = Complex<F>;

 public:
  Ends(const Pencil& pencil, const Reduced& reduced, int end, bool rises)
      : shared_(reduced.shared), sign_(rises ? 1 : -1) {
    // Seen from pi, every other entry of a vector changes sign.
    const auto turned = [&](const std::vector<Rational>& entries, std::size_t first) {
      std::vector<F> result = to_floats<F>(entries);
      for (std::size_t k = 0; k < result.size(); ++k) result[k] *= end == 1 && (first + k) % 2 == 1 ? -1 : 1;
      return result;
    };
    for (std::size_t k = 0; k < 2; ++k) {
      const Symbol& symbol = k == 0 ? pencil.l : pencil.g;
      const Polynomial in_v = from_first_row(symbol.row());
      symbols_.at(k) = to_floats<F>(end == 0 ? in_v : mirrored(in_v));
      rows_.at(k) = turned(symbol.entries(pencil.bandwidth() + 1, 1), 0);
      for (std::size_t corner = 0; corner < 2; ++corner) {
        const Block& change = k == 0 ? pencil.corners.at(corner).l : pencil.corners.at(corner).g;
        for (std::size_t a = 0; a < change.size(); ++a) changes_.at(corner).at(k).push_back(turned(change[a], a));
      }
    }
    for (const Polynomial& coefficient : reduced.b) b_.push_back(to_floats<F>(coefficient));
    for (const Polynomial& factor : reduced.factors) add_roots(fixed_, to_floats<F>(factor));
  }

  /// What both corners add to eta.
  [[nodiscard]] Quad shift(const Quad& s) const {
    const Frequency at = frequency(s);
    std::vector<C> roots = at.dying;
    roots.push_back(at.turn);
    const F nearly_one = 1 - nudge * to_float<F>(s);
    roots.insert(roots.end(), shared_[0], C{nearly_one});
    roots.insert(roots.end(), shared_[1], C{-nearly_one});
    const std::vector<C> p = product_over(roots);
    // Any diagonal gives c, and the largest does best.
    const auto diagonal = static_cast<std::size_t>(
        std::ranges::max_element(at.row, {}, [](const F& x) { return abs(x); }) - at.row.begin());
    C sum;
    for (std::size_t r = 0; r + diagonal < p.size(); ++r) sum = sum + p[r] * p[r + diagonal];
    const C c = at.row[diagonal] * inverse(sum);
    return pivot_angles(at.changes[0], p, c) + pivot_angles(at.changes[1], p, c);
  }

  /// Where l and g share a zero, some modes are powers of i, and reach the far end. An eigenvector is then a sum of
  /// those and of the wave, plus a layer that dies out from each end, and the rows at the two ends make one square
  /// system. Its determinant is A + B cos(w) + C sin(w) when the wave's phase at the far end falls short of pi j - eta
  /// by w.
  [[nodiscard]] Quad wall(const Quad& s, const Quad& eta, const Quad& h, bool odd_here, bool odd_there) const {
    const Frequency at = frequency(s);
    const F step = to_float<F>(h);
    const EndRows top = end_rows(
        at, 0, [&](std::size_t i) { return F((i + 1) * step); }, false);
    const EndRows bottom = end_rows(
        at, 1, [&](std::size_t i) { return F(1 - (i + 1) * step); }, odd_here != odd_there);
    const auto determinant = [&](const C& far) {
      const std::size_t size = top.slow.size() + bottom.slow.size();
      Matrix<F> rows;
      for (std::size_t a = 0; a < size; ++a) {
        const bool upper = a < top.slow.size();
        const std::size_t own = upper ? a : a - top.slow.size();
        std::vector<F>& row = rows.emplace_back((upper ? top : bottom).slow[own]);
        if (!upper) {  // the wave e^(ist) is there far e^(-ist'), with t' counted from that end
          const C wave = far * C{row[0], -row[1]};
          row[0] = wave.real;
          row[1] = wave.imag;
        }
        if (!upper) row.resize(row.size() + top.layer[0].size());
        const std::vector<F>& layer = (upper ? top : bottom).layer[own];
        row.insert(row.end(), layer.begin(), layer.end());
        row.resize(size);
      }
      return LinearSystem(rows).determinant();
    };
    C far = (odd_here ? F(-1) : F(1)) * C{to_float<F>(cos(eta)), to_float<F>(-sin(eta))};
    far = 1 / sqrt(norm(far)) * far;
    const F level = determinant(far);
    const F opposite = determinant(-far);
    const F constant = (level + opposite) / 2;
    const F of_sine = determinant(far * C{0, -1}) - constant;
    // The root that tends to 0 as n grows.
    const auto slope = to_float<Quad>((level - constant) / of_sine);
    return -atan(slope) - asin(to_float<Quad>(constant / of_sine) / sqrt(1 + slope * slope));
  }

 private:
  /// a, and its modes, at one s.
  struct Frequency {
    C turn;                ///< e^(is)
    std::vector<C> dying;  ///< the roots inside the unit circle
    std::vector<F> row;
    std::array<Matrix<F>, 2> changes;
  };

  /// The rows of a at one end that are not those of the recurrence, times each mode.
  struct EndRows {
    Matrix<F> slow;   ///< cos(st), sin(st), and the powers that a shared zero brings
    Matrix<F> layer;  ///< the vectors that die out
  };

  [[nodiscard]] Frequency frequency(const Quad& s) const {
    Frequency at{exponential(C{0, to_float<F>(s)}), fixed_, {}, {}};
    const F v = norm(1 - at.turn);
    std::vector<F> b(b_.size());
    for (std::size_t k = 0; k < b.size(); ++k) b[k] = horner(b_[k], v);
    add_roots(at.dying, b);
    const F f = horner(symbols_[0], v) / horner(symbols_[1], v);
    const auto shifted = [&](std::vector<F> l, const std::vector<F>& g) {
      for (std::size_t k = 0; k < l.size(); ++k) l[k] = sign_ * (l[k] - f * g[k]);
      return l;
    };
    at.row = shifted(rows_[0], rows_[1]);
    for (std::size_t corner = 0; corner < 2; ++corner) {
      const auto& [l, g] = changes_.at(corner);
      for (std::size_t a = 0; a < l.size(); ++a) at.changes.at(corner).push_back(shifted(l[a], g[a]));
    }
    return at;
  }

  /// The arguments of the pivots of c P'P + change, each less that of c.
  static Quad pivot_angles(const Matrix<F>& change, const std::vector<C>& p, const C& c) {
    const std::size_t size = change.size();
    Matrix<C> matrix(size);  // the lower triangle
    for (std::size_t a = 0; a < size; ++a) {
      for (std::size_t b = 0; b <= a; ++b) {
        C sum;
        for (std::size_t r = a; r < size && r - b < p.size(); ++r) sum = sum + p[r - a] * p[r - b];
        matrix[a].push_back(change[a][b] + c * sum);
      }
    }
    Quad angles = 0;
    for (std::size_t k = size; k-- > 0;) {
      angles += upper_angle(matrix[k][k]) - upper_angle(c);
      const C reciprocal = inverse(matrix[k][k]);
      for (std::size_t a = 0; a < k; ++a) {
        const C multiplier = matrix[k][a] * reciprocal;
        for (std::size_t b = 0; b <= a; ++b) matrix[a][b] = matrix[a][b] - multiplier * matrix[k][b];
      }
    }
    return angles;
  }

  /// `position(i)` is row i from this end as a fraction of the way from the top. With `flipped`, a mode that alternates
  /// has the other sign here.
  template <class Position>
  [[nodiscard]] EndRows end_rows(const Frequency& at, std::size_t corner, const Position& position,
                                 bool flipped) const {
    const Matrix<F>& change = at.changes.at(corner);
    const std::size_t m = at.row.size() - 1;
    const std::size_t count = std::max(change.size(), m);
    const std::size_t free =
        count - 1 - shared_[0] - shared_[1];  // entries of the layer that its recurrence leaves open
    const std::vector<C> dying = product_over(at.dying);
    Matrix<F> slow(count + m);
    Matrix<F> layer(count + m, std::vector<F>(free));
    C wave = at.turn;
    for (std::size_t i = 0; i < count + m; ++i, wave = wave * at.turn) {
      slow[i] = {wave.real, wave.imag};
      for (std::size_t end = 0; end < 2; ++end) {
        F power = end == 1 && (i % 2 == 0) != flipped ? -1 : 1;
        for (std::size_t k = 0; k < 2 * shared_.at(end); ++k, power *= position(i)) slow[i].push_back(power);
      }
      if (i < free) layer[i][i] = 1;
      for (std::size_t r = 1; i >= free && r < dying.size(); ++r) {
        for (std::size_t k = 0; k < free; ++k) layer[i][k] -= dying[r].real * layer[i - r][k];
      }
    }
    const auto times_rows = [&](const Matrix<F>& modes) {
      Matrix<F> result(count, std::vector<F>(modes[0].size()));
      for (std::size_t a = 0; a < count; ++a) {
        for (std::size_t b = 0; b < std::max(a + m + 1, change.size()); ++b) {
          const std::size_t distance = std::max(a, b) - std::min(a, b);
          F entry = distance <= m ? at.row[distance] : F(0);
          if (std::max(a, b) < change.size()) entry += change[a][b];
          for (std::size_t k = 0; k < result[a].size(); ++k) result[a][k] += entry * modes[b][k];
        }
      }
      return result;
    };
    return {times_rows(slow), times_rows(layer)};
  }

  std::array<std::size_t, 2> shared_;
  int sign_;
  // Of l and of g.
  std::array<std::vector<F>, 2> symbols_;
  std::array<std::vector<F>, 2> rows_;
  std::array<std::array<Matrix<F>, 2>, 2> changes_;  ///< by corner first
  Matrix<F> b_;
  std::vector<C> fixed_;
};

class CornerPhase final : public Phase {
 public:
  CornerPhase(const Pencil& pencil, const Reduced& reduced, int end, bool rises)
      : plain_(banded_phase(pencil, end)),
        usual_(pencil, reduced, end, rises),
        wide_(pencil, reduced, end, rises),
        bandwidth_(static_cast<double>(pencil.bandwidth())),
        shared_(reduced.shared[0] + reduced.shared[1] > 0) {}

  [[nodiscard]] Quad f(const Quad& s) const override { return plain_->f(s); }

  [[nodiscard]] Quad eta(const Quad& s) const override {
    return plain_->eta(s) + (usual_suffices(s, shared_ ? -std::log10(nudge) : 0) ? usual_.shift(s) : wide_.shift(s));
  }

  [[nodiscard]] Quad wall(const Quad& s, const Quad& eta, const Quad& h, bool odd_here, bool odd_there,
                          Walls /*walls*/) const override {
    if (!shared_) return 0;
    // The modes differ by powers of s at one end, and of h where they are powers of the position.
    return usual_suffices(std::min(s, h), 0) ? usual_.wall(s, eta, h, odd_here, odd_there)
                                             : wide_.wall(s, eta, h, odd_here, odd_there);
  }

  [[nodiscard]] bool has_near_root() const override { return false; }

 private:
  /// The 2m modes may all be alike but for powers of `small`, and 30 digits must be left.
  [[nodiscard]] bool usual_suffices(const Quad& small, double other_loss) const {
    const double loss = (2 * bandwidth_ + 2) * std::log10(4 / static_cast<double>(small));
    return 30 + loss + other_loss <= std::numeric_limits<Real>::digits10;
  }

  std::unique_ptr<Phase> plain_;
  Ends<Real> usual_;
  Ends<Float<307>> wide_;
  double bandwidth_;
  bool shared_;
};

}  // namespace

std::unique_ptr<Phase> corner_phase(const Pencil& pencil, int end, bool rises) {
  return std::make_unique<CornerPhase>(pencil, Reduced(pencil, end), end, rises);
}

}  // namespace toepeig::generator
