#include "solve/solver.hpp"

#include <fmt/format.h>

#include <bit>
#include <limits>
#include <map>
#include <mutex>
#include <numeric>
#include <utility>

#include "numeric/double_double.hpp"
#include "solve/bracket.hpp"
#include "solve/dense.hpp"
#include "solve/inertia.hpp"
#include "solve/near_zero.hpp"
#include "symbol/corners.hpp"

namespace toepeig::generator {
namespace {

constexpr std::uint64_t dense_reach = 8192;
/// The matrix from which the shape of a dense row is judged.
constexpr std::uint64_t sample_size = 512;
constexpr int sample_digits = 36;
/// From an estimate in `double`.
constexpr double trials_per_eigenvalue = 5;
/// With no estimate. The first three of a stretch of neighbours give one for the next.
constexpr double trials_from_scratch = 60;
constexpr std::size_t unhinted = 3;
/// A reduction in `double`, as a measured fraction of a multiprecision one.
constexpr double double_cost = 0.01;
/// The same in `DoubleDouble`.
constexpr double double_double_cost = 0.12;
constexpr int paired_digits = std::numeric_limits<DoubleDouble>::digits10;
/// With so many digits to spare, the bound of a reduction leaves 6 for eigenvalues that are small beside the largest.
constexpr int paired_spare = 10;

int decimal_length(std::uint64_t n) { return digits_of(static_cast<long>(std::bit_width(n))); }

}  // namespace

std::vector<std::uint64_t> all_indices(std::uint64_t n) {
  std::vector<std::uint64_t> indices(n);
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

class Solver::State {
 public:
  State(const Pencil& pencil, const Profile& profile) : pencil_(pencil), profile_(profile) {
    if (profile.kind != SymbolClass::entries && profile.kind != SymbolClass::nonmonotone &&
        profile.kind != SymbolClass::constant) {
      f_.emplace(pencil);
    }
  }

  [[nodiscard]] std::uint64_t reach() const {
    const bool narrow = pencil_.banded() && pencil_.bandwidth() <= widest_doubled;
    return narrow || profile_.kind == SymbolClass::constant ? max_size : dense_reach;
  }

  Rational eigenvalue(std::uint64_t n, std::uint64_t index, int digits, const std::optional<Hint>& hint) {
    check(n, digits);
    if (index >= n) throw BadInput(fmt::format("index {} is outside 0 to {}", index, n - 1));
    // Without the changed rows the matrix is Toeplitz, and its eigenvalues interlace with these.
    const bool inner = std::min(index, n - 1 - index) >= pencil_.changed_rows();
    if (profile_.kind == SymbolClass::constant && inner) return constant(digits);
    const bool may_pass_zero = (profile_.low >= 0 && index < pencil_.changed_rows()) ||
                               (profile_.high <= 0 && n - index <= pencil_.changed_rows());
    const int known_sign = may_pass_zero ? near_zero(n).sign_of(index) : sign();
    if (may_pass_zero && known_sign == 0) return 0;
    Target target{index, digits, known_sign, zero_digits(), g_floor(n), hint ? hint : hint_from_symbol(n, index)};
    for (int working = digits + 8 + decimal_length(n);;) {
      const Bracketed result = bracket_eigenvalue(matrices_at(pencil_, n, working, filter_at(n)), target, working);
      if (result.value) return *result.value;
      working += result.missing_digits + 4;
      target.hint = result.hint;
    }
  }

  std::vector<Rational> selection(std::uint64_t n, std::span<const std::uint64_t> indices, int digits,
                                  const Progress& progress) {
    check(n, digits);
    std::vector<Rational> values(indices.size());
    if (profile_.kind == SymbolClass::constant && !pencil_.has_corners())
      return std::vector<Rational>(indices.size(), constant(digits));
    // errors[k] bounds log2 of the error in values[k], while that is only an estimate.
    std::vector<std::optional<long>> errors;
    std::size_t open = indices.size();
    std::size_t stretches = 0;
    for (std::size_t k = 0; k < open; ++k) stretches += k == 0 || indices[k] != indices[k - 1] + 1 ? 1 : 0;
    const double together = reduction_cost(n);
    progress.expect(seconds_for(selection_cost(n, open, stretches, digits), 2));
    const auto reduce = [&](int working, double cost) {
      progress.expect(seconds_for(cost, pencil_.has_corners() ? 1 : 2));
      const Matrices matrices = matrices_at(pencil_, n, std::max(working, 24));
      const DenseSpectrum dense = dense_spectrum(matrices, working);
      if (dense.values.empty()) return;
      for (std::size_t k = 0; k < indices.size(); ++k) values[k] = dense.values[indices[k]];
      errors = open_errors(matrices, dense, values, digits, 2 * working > max_working_digits);
      open =
          static_cast<std::size_t>(std::ranges::count_if(errors, [](const auto& error) { return error.has_value(); }));
    };
    const auto singly = [&] {
      if (errors.empty()) return singly_cost(n, open, stretches);
      double cost = singly_cost(n, open, 0);
      for (std::size_t k = 0; k < values.size(); ++k) {  // an estimate that is all noise is none
        if (errors[k] >= exponent_of(to_float<Quad>(values[k]))) cost += trials_from_scratch * trial_cost(n);
      }
      return cost;
    };
    // The bound of `open_errors` costs `double` 3 or 4 of its 15 digits. Past those it serves for estimates alone.
    const double paired = double_double_cost * together;
    const bool pairs_suffice = digits + paired_spare <= paired_digits;
    const bool needs_hints =
        (pairs_suffice ? paired : together) >= singly_cost(n, open, 0) || (n > dense_reach / 2 && !pairs_suffice);
    if (n <= dense_reach && (digits < 12 || needs_hints) && double_cost * together < singly()) {
      reduce(std::numeric_limits<double>::digits10, double_cost * together);
    }
    if (n <= dense_reach && pairs_suffice && paired < singly()) {
      reduce(std::clamp(digits + 12, std::numeric_limits<double>::digits10 + 1, paired_digits), paired);
    }
    for (int working = std::max(digits + 12, paired_digits + 1);
         n <= dense_reach / 2 && working <= max_working_digits && together < singly(); working *= 2) {
      reduce(working, together * cost_of_digits(working));
    }
    progress.expect(seconds_for(singly() * cost_of_digits(digits + 8), static_cast<double>(open)));
    if (open > 0) refine(n, indices, values, errors, digits, progress);
    return values;
  }

  double selection_cost(std::uint64_t n, std::uint64_t count, std::uint64_t stretches, int digits) {
    const double together = n <= dense_reach ? reduction_cost(n) : HUGE_VAL;
    const double whole = digits + paired_spare <= paired_digits ? double_double_cost * together
                         : n <= dense_reach / 2                 ? together
                                                                : HUGE_VAL;
    return std::min({singly_cost(n, count, stretches),
                     double_cost * together + (digits < 12 ? 0 : singly_cost(n, count, 0)), whole});
  }

  double trial_cost(std::uint64_t n) {
    const auto size = static_cast<double>(n);
    const auto m = static_cast<double>(std::max<std::uint64_t>(1, std::min(bandwidth(), n)));
    if (pencil_.has_corners())
      return doubling_cost(size, m) + std::pow(2 * m + static_cast<double>(pencil_.changed_rows()), 3) / 6;
    const double plain = std::min(schur_cost(size, m), doubling_cost(size, m));
    // Each eigenvalue filters the row anew, at about the cost of a band that much wider.
    constexpr double filtering = 8;
    return filter_at(n) ? std::min(plain, schur_cost(size, static_cast<double>(filtered_->l.size()) + filtering))
                        : plain;
  }

  [[nodiscard]] double reduction_cost(std::uint64_t n) const {
    const auto size = static_cast<double>(n);
    const bool plain = pencil_.g.banded() && pencil_.g.row().size() == 1 && !pencil_.g_has_corners();
    const double unfolded = pencil_.has_corners() ? 4 : 1;
    return unfolded * (plain ? 0.2 : 0.5) * size * size * size + 30 * size * size;
  }

  /// Nearby sizes share the floor of a larger one, unless g is known by its entries alone: it may be definite at n
  /// only.
  long g_floor(std::uint64_t n) {
    const auto bits = static_cast<unsigned>(std::bit_width(n - 1));
    const std::uint64_t shared = std::uint64_t{1} << (bits > 12 ? (bits + 5) / 6 * 6 : bits);
    const std::uint64_t size = pencil_.g.has_function() ? std::min(shared, std::bit_ceil(reach())) : n;
    const std::optional<Filter> filter = pencil_.g.banded() ? std::nullopt : filter_at(size);
    std::unique_lock lock(mutex_);
    if (!g_floors_.contains(size)) g_floors_[size] = smallest_eigenvalue_exponent(pencil_.g, size, filter);
    const long floor = g_floors_[size];
    lock.unlock();
    if (!pencil_.g_has_corners()) return floor;
    return remembered(corner_floors_, n, [&] { return smallest_eigenvalue_exponent(pencil_, n, floor); });
  }

 private:
  /// `stretches` is 0 if each has an estimate.
  double singly_cost(std::uint64_t n, std::uint64_t count, std::uint64_t stretches) {
    const auto blind = static_cast<double>(f_ ? 0 : std::min(count, unhinted * stretches));
    return (static_cast<double>(count) * trials_per_eigenvalue +
            blind * (trials_from_scratch - trials_per_eigenvalue)) *
           trial_cost(n);
  }

  /// For a dense symbol, where its entries fall below the digits of a `Quad`.
  std::uint64_t bandwidth() {
    std::call_once(bandwidth_known_, [&] {
      if (pencil_.banded()) {
        bandwidth_ = pencil_.bandwidth();
      } else if (pencil_.l.analytic() && pencil_.g.analytic()) {
        const std::size_t length = matrices_at(pencil_, sample_size, sample_digits).l.size();
        if (length < sample_size) bandwidth_ = length;
      }
    });
    return bandwidth_;
  }

  /// Finding a filter can take seconds, so small matrices and short rows do without.
  std::optional<Filter> filter_at(std::uint64_t n) {
    constexpr std::uint64_t least_size = 160;
    constexpr std::uint64_t least_bandwidth = 48;
    if (n < least_size || pencil_.banded() || bandwidth() < least_bandwidth) return std::nullopt;
    std::call_once(filter_known_, [&] {
      const std::optional<Filter> filter = find_filter(pencil_, dense_reach);
      if (filter) filtered_ = matrices_at(pencil_, sample_size, sample_digits, filter).filtered;
    });
    return filtered_ ? std::optional(filtered_->filter) : std::nullopt;
  }

  void check(std::uint64_t n, int digits) const {
    if (n == 0 || n > max_size) throw BadInput(fmt::format("n must be from 1 to {}", max_size));
    if (digits < 1 || digits > max_digits) throw BadInput(fmt::format("digits must be from 1 to {}", max_digits));
    check_size(pencil_, n);
    if (n > reach()) {
      throw Unservable(
          fmt::format("exact eigenvalues of this dense matrix are in reach up to n = {}, not at n = {}; "
                      "use a smaller n, or cut the row off after at most {} entries",
                      reach(), n, widest_doubled + 1));
    }
  }

  [[nodiscard]] int sign() const { return profile_.low >= 0 ? 1 : (profile_.high <= 0 ? -1 : 0); }

  /// A matrix known by its entries alone may be definite, with eigenvalues that are exponentially small.
  [[nodiscard]] int zero_digits() const { return profile_.kind == SymbolClass::entries ? 330 : 40; }

  [[nodiscard]] Rational constant(int digits) const {
    return pencil_.l.entries(1, digits + 5)[0] / pencil_.g.entries(1, digits + 5)[0];
  }

  NearZero near_zero(std::uint64_t n) {
    const bool touches = profile_.low == 0 || profile_.high == 0;
    const int order =
        f_ ? std::max(profile_.ends[0].power, profile_.ends[1].power) : 2 * static_cast<int>(pencil_.bandwidth());
    return remembered(near_zero_, n,
                      [&] { return count_near_zero(pencil_, n, touches ? std::max(order, 2) : 0, g_floor(n)); });
  }

  /// Threads may both compute what neither finds.
  template <class Value, class Compute>
  Value remembered(std::map<std::uint64_t, Value>& known, std::uint64_t n, const Compute& compute) {
    {
      const std::lock_guard lock(mutex_);
      if (const auto found = known.find(n); found != known.end()) return found->second;
    }
    const Value value = compute();
    const std::lock_guard lock(mutex_);
    return known[n] = value;
  }

  /// A monotone f puts eigenvalue j near f(j pi / (n + 1)); any other f at least gives the range.
  [[nodiscard]] std::optional<Hint> hint_from_symbol(std::uint64_t n, std::uint64_t index) const {
    Real low = profile_.low;
    Real high = profile_.high;
    if (f_) {
      const Real j = profile_.rising ? index + 1 : n - index;
      low = (*f_)(pi<Real>() * (j - 0.45) / (n + 1));
      high = (*f_)(pi<Real>() * (j + 0.5) / (n + 1));
    }
    const Real middle = low + (high - low) * 0.5001;
    if (!isfinite(middle) || middle.is_zero()) return std::nullopt;
    return Hint{to_rational(middle), static_cast<double>(abs((high - low) * 0.5003 / middle))};
  }

  /// For each of these values of a dense solve, its error bound if that is too wide. After the last such solve, one
  /// that bisection would give as 0 becomes 0.
  std::vector<std::optional<long>> open_errors(const Matrices& matrices, const DenseSpectrum& dense,
                                               std::vector<Rational>& values, int digits, bool is_last) {
    const long relative =
        std::max(static_cast<long>(std::bit_width(matrices.n)) / 2 + 3 - dense.precision, matrices.entry_error);
    const long largest =
        std::max(exponent_of(to_float<Quad>(dense.values.front())), exponent_of(to_float<Quad>(dense.values.back())));
    const long error = relative + std::max(matrices.l_norm, largest + matrices.g_norm) - g_floor(matrices.n);
    const long zero = matrices.l_norm - matrices.g_norm - bits_of(zero_digits() + digits + 2);
    std::vector<std::optional<long>> errors(values.size());
    for (std::size_t i = 0; i < values.size(); ++i) {
      const long size = exponent_of(to_float<Quad>(values[i]));
      if (error <= size - bits_of(digits + 1)) continue;
      if (is_last && sign() == 0 && std::max(size, error) < zero) {
        values[i] = 0;
      } else {
        errors[i] = error;
      }
    }
    return errors;
  }

  /// Solves singly for the values with an open error, or for all if there are no estimates.
  void refine(std::uint64_t n, std::span<const std::uint64_t> indices, std::vector<Rational>& values,
              const std::vector<std::optional<long>>& errors, int digits, const Progress& progress) {
    const std::size_t count = values.size();
    const std::size_t chunk = errors.empty() ? std::min<std::size_t>(16, (count + 1) / 2) : 1;
    const auto job = [&](std::size_t number) {
      for (std::size_t i = number * chunk; i < std::min(count, (number + 1) * chunk); ++i) {
        if (!errors.empty() && !errors[i]) continue;
        std::optional<Hint> hint;
        if (!errors.empty() && values[i] != 0) {
          const Quad radius = ldexp(1 / abs(to_float<Quad>(values[i])), static_cast<int>(*errors[i]));
          hint = Hint{values[i], std::min(static_cast<double>(radius), 1.0)};
        } else if (errors.empty() && i % chunk >= unhinted && indices[i] == indices[i - unhinted] + unhinted) {
          const Rational next = 3 * (values[i - 1] - values[i - 2]) + values[i - 3];
          const Rational doubt = values[i - 1] - 2 * values[i - 2] + values[i - 3];
          if (next != 0) hint = Hint{next, std::abs(static_cast<double>(to_float<Quad>(doubt / next)))};
        }
        values[i] = eigenvalue(n, indices[i], digits, hint);
      }
    };
    parallel_for((count + chunk - 1) / chunk, job, progress, fmt::format("solving n = {}", n));
    std::sort(values.begin(), values.end());  // a multiple eigenvalue's copies differ beyond the last digit
  }

  Pencil pencil_;
  Profile profile_;
  std::optional<Quotient> f_;
  std::mutex mutex_;
  std::map<std::uint64_t, long> g_floors_;
  std::map<std::uint64_t, long> corner_floors_;
  std::map<std::uint64_t, NearZero> near_zero_;
  std::once_flag bandwidth_known_;
  std::uint64_t bandwidth_ = dense_reach;
  std::once_flag filter_known_;
  std::optional<Matrices::Filtered> filtered_;  ///< at the sample size
};

Solver::Solver(const Pencil& pencil, const Profile& profile)
    : penalty_(pencil.penalty), state_(std::make_shared<State>(penalty_ == 0 ? pencil : pencil.toeplitz(), profile)) {}

// D'D has the null space of D, and then the eigenvalues of DD', which is Toeplitz. That holds at every n.
std::uint64_t Solver::toeplitz_size(std::uint64_t n) const { return n - std::min<std::uint64_t>(n, penalty_); }

Rational Solver::eigenvalue(std::uint64_t n, std::uint64_t index, int digits, const std::optional<Hint>& hint) const {
  if (index < std::min<std::uint64_t>(n, penalty_)) return 0;
  return state_->eigenvalue(toeplitz_size(n), index - penalty_, digits, hint);
}

std::vector<Rational> Solver::spectrum(std::uint64_t n, int digits, const Progress& progress) const {
  return selection(n, all_indices(n <= reach() ? n : 0), digits, progress);
}

std::vector<Rational> Solver::selection(std::uint64_t n, std::span<const std::uint64_t> indices, int digits,
                                        const Progress& progress) const {
  std::vector<std::uint64_t> shifted;
  for (const std::uint64_t index : indices) {
    if (index >= penalty_) shifted.push_back(index - penalty_);
  }
  std::vector<Rational> values;
  if (n == 0 || n > penalty_) values = state_->selection(toeplitz_size(n), shifted, digits, progress);
  values.insert(values.begin(), indices.size() - values.size(), Rational(0));
  return values;
}

double Solver::selection_cost(std::uint64_t n, std::uint64_t count, std::uint64_t stretches, int digits) const {
  return state_->selection_cost(n, count, stretches, digits);
}

long Solver::g_exponent(std::uint64_t n) const { return state_->g_floor(n); }

std::uint64_t Solver::reach() const { return state_->reach(); }

double Solver::trial_cost(std::uint64_t n) const { return state_->trial_cost(n); }

double Solver::spectrum_cost(std::uint64_t n) const {
  return std::min(state_->reduction_cost(n), static_cast<double>(n) * trials_per_eigenvalue * trial_cost(n));
}

}  // namespace toepeig::generator
