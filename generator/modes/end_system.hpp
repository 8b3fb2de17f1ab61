// The rows at the two ends of L - x G, as one square system for the weights of the recurrence's solutions.
//
// From row `head` of each end inward, any solution of (L - x G) y = b with b on the end rows is a sum of 2m sequences
// k (k - 1) ... (k - t + 1) z^k. A root that dies out gives one from each end, with k counted from there; one on the
// unit circle gives two from the top. The size need not be whole, since it enters through z^n alone.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "expansion/reduced.hpp"
#include "modes/solution.hpp"
#include "numeric/linear_system.hpp"
#include "numeric/roots.hpp"

namespace toepeig::generator {

/// The pencil as one side sees it, exactly.
struct Superposer::Frame {
  Frame(const BandedTwin& twin, int side);

  std::size_t end;
  Reduced reduced;
  std::array<Polynomial, 2> symbols;  ///< l and g over their common factor, in v
  std::array<std::vector<Rational>, 2> rows;
  std::array<Corner, 2> corners;
  std::vector<Rational> taps;
  std::size_t m;
  std::size_t head;        ///< with m more, the rows of an end that are not those of the recurrence
  std::size_t spare_rows;  ///< past those, for the witnesses
  int flatness;
  /// How many digits the corners outweigh the row by. The end rows of a vector may be smaller by as many.
  int corner_digits = 0;
};

template <class F>
class EndSystem {
  using C = Complex<F>;

 public:
  struct Pair {
    C z;
    int power = 0;  ///< how many equal roots come before it
    bool wave = false;
    bool unit = false;  ///< whether z is exactly 1 or -1
  };

  /// Finds the roots; those that move with x from `nearby`'s, if that is given.
  EndSystem(const Superposer::Frame& frame, F x, const EndSystem* nearby = nullptr) : frame_(&frame), x_(std::move(x)) {
    const std::vector<F> moving = shifted(frame.symbols[0], frame.symbols[1]);
    moving_ = refined(moving, nearby == nullptr ? std::vector<C>() : nearby->moving_);
    for (const C& v : moving_) {
      const bool wave = v.real > 0 && v.real < 4 && abs(v.imag) < 1e-30 * std::min(v.real, F(4 - v.real));
      pairs_.push_back({wave ? C{1 - v.real / 2, sqrt(v.real * (4 - v.real)) / 2} : inside_circle(v), 0, wave});
    }
    if (nearby != nullptr) {
      pairs_.insert(pairs_.end(), nearby->pairs_.begin() + std::ssize(moving_), nearby->pairs_.end());
      return;
    }
    for (int power = 0; const Polynomial& factor : frame.reduced.factors) {
      for (const C& v : refined(to_floats<F>(factor), {})) pairs_.push_back({inside_circle(v), power});
      ++power;
    }
    for (std::size_t end = 0; end < 2; ++end) {
      for (std::size_t k = 0; k < frame.reduced.shared.at(end); ++k)
        pairs_.push_back({C{end == 0 ? 1 : -1}, static_cast<int>(k), false, true});
    }
  }

  [[nodiscard]] const F& x() const { return x_; }
  [[nodiscard]] const std::vector<Pair>& pairs() const { return pairs_; }
  [[nodiscard]] std::size_t size() const { return 2 * (frame_->head + frame_->m); }

  /// Sets up and factors the system for N = `intervals`, which is `odd` or not. The wave gains `turn` over N rows.
  void couple(const F& intervals, bool odd, const C& turn, bool coupled) {
    const auto lead = static_cast<int>(2 * frame_->head + 2);
    span_ = intervals - lead;
    for (std::size_t root = 0; root < pairs_.size(); ++root) {
      const auto& [z, power, wave, unit] = pairs_[root];
      if (wave) {
        C far = turn;
        for (int k = 0; k < lead; ++k) far = far * conj(z);
        sequences_.push_back({root, z, far, 0, 0});
        sequences_.push_back({root, conj(z), conj(far), 0, 0});
        continue;
      }
      const C far = F(z.real < 0 && odd ? -1 : 1) * (unit ? C{1} : across(z.real < 0 ? -z : z, coupled));
      sequences_.push_back({root, z, far, unit ? 2 * power : power, 0});
      sequences_.push_back({root, z, far, unit ? 2 * power + 1 : power, unit ? 0U : 1U});
    }
    std::vector<std::vector<F>> matrix;
    for (std::size_t end = 0; end < 2; ++end) {
      values_.at(end) = values(end, 2 * frame_->m + frame_->taps.size() + frame_->spare_rows);
      add_rows(matrix, end);
    }
    system_.emplace(matrix);
  }

  [[nodiscard]] F determinant() const { return system_->determinant(); }

  /// The unknowns for a load on the end rows: the top's head, the bottom's, and the weights of the sequences.
  [[nodiscard]] std::vector<F> solve(std::vector<F> load) const {
    std::reverse(load.begin() + std::ssize(load) / 2, load.end());
    return system_->solve(load);
  }

  /// The first `count` rows of y from an end, from the sequences of the roots that `counts`, and the head.
  template <class Counts>
  [[nodiscard]] std::vector<F> rows(const std::vector<F>& unknowns, std::size_t end, std::size_t count,
                                    const Counts& counts) const {
    const std::size_t head = frame_->head;
    std::vector<F> result(unknowns.begin() + static_cast<std::ptrdiff_t>(end * head),
                          unknowns.begin() + static_cast<std::ptrdiff_t>((end + 1) * head));
    result.resize(count);
    for (std::size_t k = 0; k < sequences_.size(); ++k) {
      if (!counts(sequences_[k].root)) continue;
      for (std::size_t row = head; row < count; ++row)
        result[row] += unknowns[2 * head + k] * values_.at(end)[k][row - head];
    }
    return result;
  }

  /// Leaves only the sequences that start at this end.
  [[nodiscard]] std::vector<F> own(std::vector<F> unknowns, std::size_t end) const {
    for (std::size_t k = 0; k < sequences_.size(); ++k) {
      if (sequences_[k].end != end) unknowns[2 * frame_->head + k] = 0;
    }
    return unknowns;
  }

 private:
  struct Sequence {
    std::size_t root;
    C z;
    C far;  ///< z^span
    int power;
    std::size_t end;
  };

  /// Each call of `polish_roots` at least triples the digits of a simple root, from 57.
  static std::vector<C> refined(const std::vector<F>& polynomial, std::vector<C> roots) {
    roots = polish_roots(polynomial, std::move(roots));
    for (int digits = 57; digits < std::numeric_limits<F>::digits10; digits *= 3)
      roots = polish_roots(polynomial, std::move(roots));
    return roots;
  }

  [[nodiscard]] std::vector<F> shifted(const std::vector<Rational>& l, const std::vector<Rational>& g) const {
    std::vector<F> result = to_floats<F>(l);
    result.resize(std::max(l.size(), g.size()));
    for (std::size_t k = 0; k < g.size(); ++k) result[k] -= x_ * to_float<F>(g[k]);
    return result;
  }

  /// z^span for a z in the right half plane. It is 0 if that is below the digits of F, or for ends that are not
  /// coupled, below those of any table.
  [[nodiscard]] C across(const C& z, bool coupled) const {
    const double negligible = coupled ? -3 * std::numeric_limits<F>::digits10 : -12;
    const auto exponent = static_cast<double>(to_float<Quad>(span_) * log(to_float<Quad>(norm(z))) / 2);
    return exponent < negligible ? C{} : exponential(span_ * logarithm(z));
  }

  /// Each sequence at the first `count` rows past this end's head. Roots come in conjugate pairs, so the real part plus
  /// the imaginary one gives real sequences that span as much.
  [[nodiscard]] std::vector<std::vector<F>> values(std::size_t end, std::size_t count) const {
    std::vector<std::vector<F>> result;
    for (const Sequence& sequence : sequences_) {
      std::vector<F>& row = result.emplace_back(count);
      const bool own = sequence.end == end;
      if (!own && sequence.far.real == 0 && sequence.far.imag == 0) continue;
      const C step = own ? sequence.z : inverse(sequence.z);
      C value = own ? C{1} : sequence.far;
      for (std::size_t k = 0; k < count; ++k, value = value * step) {
        row[k] = value.real + value.imag;
        for (int t = 0; t < sequence.power; ++t) row[k] *= (own ? F(k) : span_ - k) - t;
      }
    }
    return result;
  }

  void add_rows(std::vector<std::vector<F>>& matrix, std::size_t end) const {
    const auto& [l_change, g_change] = frame_->corners.at(end);
    const std::size_t m = frame_->m;
    const std::size_t head = frame_->head;
    const std::vector<F> diagonals = shifted(frame_->rows[0], frame_->rows[1]);
    for (std::size_t a = 0; a < head + m; ++a) {
      std::vector<F> entries = a < l_change.size() ? shifted(l_change[a], g_change[a]) : std::vector<F>();
      entries.resize(std::max(entries.size(), a + m + 1));
      for (std::size_t b = a - std::min(a, m); b <= a + m; ++b)
        entries[b] += diagonals[std::max(a, b) - std::min(a, b)];
      std::vector<F>& row = matrix.emplace_back(size());
      for (std::size_t b = 0; b < entries.size(); ++b) {
        if (b < head) row[end * head + b] = entries[b];
        for (std::size_t k = 0; b >= head && k < sequences_.size(); ++k)
          row[2 * head + k] += entries[b] * values_.at(end)[k][b - head];
      }
    }
  }

  const Superposer::Frame* frame_;
  F x_;
  F span_;  ///< from the top's first row past its head to the bottom's
  std::vector<C> moving_;
  std::vector<Pair> pairs_;
  std::vector<Sequence> sequences_;
  std::array<std::vector<std::vector<F>>, 2> values_;
  std::optional<LinearSystem<F>> system_;
};

}  // namespace toepeig::generator
