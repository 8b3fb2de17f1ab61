// A symbol given as a formula for its k-th diagonal.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <iterator>
#include <map>
#include <mutex>
#include <numeric>
#include <optional>
#include <set>
#include <utility>

#include "numeric/cosine_transform.hpp"
#include "numeric/parallel.hpp"
#include "symbol/calculator.hpp"
#include "symbol/cosine_polynomial.hpp"
#include "symbol/cosine_series.hpp"
#include "symbol/form.hpp"
#include "symbol/fourier.hpp"
#include "symbol/recurrence.hpp"
#include "symbol/samples.hpp"

namespace toepeig::generator {
namespace {

/// Every diagonal before this one is looked at; after it, runs of them ever further apart.
constexpr std::uint64_t first_unseen = 4096;
constexpr std::uint64_t most_terms = 80000;
/// The series is summed until its terms fall this many bits below the largest.
constexpr int series_bits = 416;

/// The formula, and the base-2 logarithm of the size of its first entries.
class Diagonals {
 public:
  Diagonals(Expression formula, std::optional<Rational> main) : formula_(std::move(formula)), main_(std::move(main)) {
    std::array<Quad, leading> sizes;
    // The main diagonal last, since the advice on it is of use only if the rest is sound.
    for (std::size_t k = 1; k <= leading; ++k) sizes.at(k % leading) = abs(checked<Quad>(k % leading, 30, deepest));
    Quad largest = std::ranges::max(sizes);
    scale_ = largest == 0 ? 0 : binary_exponent(largest);
    largest = 0;
    for (std::size_t k = 0; k < leading; ++k) {
      largest = std::max(largest, sizes.at(k));
      drops_.at(k) = largest == 0 ? deepest : std::min(scale_ - binary_exponent(largest), 2 * max_exponent);
    }
    if (scale_ < -max_exponent) throw BadInput("the entries are below 1e-4900 in size; scale them up");
  }

  [[nodiscard]] const Expression& formula() const { return formula_; }
  [[nodiscard]] int scale() const { return scale_; }
  /// That of the entries up to k, which are all that a matrix of size k + 1 has.
  [[nodiscard]] int scale_at(std::uint64_t k) const { return scale_ - (k < leading ? drops_.at(k) : 0); }

  /// NaN if it is not finite. Digits that cancel are recovered down to `depth` bits below the scale.
  template <class F>
  [[nodiscard]] F at(std::uint64_t k, int bits, int depth) const {
    if (k == 0 && main_) return to_float<F>(*main_);
    const F value = calculate<F>(formula_, Quad(k), {bits, static_cast<double>(scale_at(k) - depth)});
    return is_outside(k) && !(abs(value) <= ldexp(F(1), max_exponent)) ? F(0) : value;
  }

  template <class F>
  [[nodiscard]] F checked(std::uint64_t k, int bits, int depth) const {
    F value = at<F>(k, bits, depth);
    if (!isnan(value) && (value == 0 || binary_exponent(value) <= max_exponent)) return value;
    throw BadInput(
        fmt::format("the entry formula is not a finite real number (below 1e4900) at k = {}; {}", k,
                    k == 0 ? "that is the main diagonal, which `l_diagonal` or `g_diagonal` can give in its place"
                           : "look for a division by zero, a root or a logarithm of a negative number, a pole of "
                             "gamma, or a huge argument"));
  }

  /// Throws BadInput unless the entries from k on, to many digits, are also those below the main diagonal.
  void check_mirrored(std::uint64_t k, const std::vector<Real>& entries) const {
    constexpr int bits = series_bits - 32;
    parallel_for(entries.size(), [&](std::size_t i) {
      const Real& above = entries[i];
      const auto below =
          calculate<Real>(formula_, Quad(-Quad(k + i)), {series_bits, static_cast<double>(scale_ - series_bits)});
      if (k + i == 0 || is_outside(k + i) || (isnan(above) && isnan(below)) ||
          abs(below - above) <= ldexp(abs(above) + ldexp(Real(1), scale_), -bits))
        return;
      throw BadInput(
          fmt::format("the matrix is not symmetric: its entries differ where i - j is {0} and -{0}; write abs(i - j) "
                      "if that is meant",
                      k + i));
    });
  }

  [[nodiscard]] std::vector<Rational> from(std::size_t first, std::size_t count, int digits) const {
    return with_digits(digits + 5, [&]<class F>(std::type_identity<F>) {
      const int bits = bits_for(digits + 3);
      std::vector<F> values(count);
      parallel_for(count, [&](std::size_t k) { values[k] = checked<F>(first + k, bits, bits); });
      std::vector<Rational> result;
      result.reserve(count);
      for (std::size_t k = 0; k < count; ++k) result.push_back(quantised(values[k], scale_at(first + k) - bits));
      return result;
    });
  }

 private:
  static constexpr std::size_t leading = 16;
  /// Bits below the scale, at which a first look takes an entry for 0.
  static constexpr int deepest = 2000;

  /// No value there changes the matrix.
  [[nodiscard]] bool is_outside(std::uint64_t k) const { return formula_.size != 0 && k >= formula_.size; }

  Expression formula_;
  std::optional<Rational> main_;
  std::array<int, leading> drops_{};
  int scale_ = 0;
};

/// Runs of consecutive entries, by the first one's k.
using Runs = std::map<std::uint64_t, std::vector<Real>>;

/// Where the runs start: ever further apart, and wherever between those a sum such as k - 8760 changes its sign, since
/// the formula may have a peak there. So it may where the operands of min, max or a binomial cross.
std::set<std::uint64_t> starts_of_runs(const Expression& formula) {
  constexpr std::size_t most_sums = 64;
  std::vector<std::uint64_t> spread;
  for (std::uint64_t k = first_unseen; k < std::uint64_t{1} << 44U; k += k / 4) spread.push_back(k);
  std::set<std::uint64_t> starts(spread.begin(), spread.end());
  starts.insert(0);
  const auto is_arithmetic = [](const Node& node) {
    return operand_count(node.operation) == 0 || node.operation == Operation::negate ||
           node.operation == Operation::abs || (node.operation >= Operation::add && node.operation <= Operation::max);
  };
  const std::vector<bool> varies = nodes_with(formula, Operation::variable);
  for (std::size_t index = 0, sums = 0; index < formula.nodes.size() && sums < most_sums; ++index) {
    const Operation operation = formula.nodes[index].operation;
    const bool crosses = operation >= Operation::min && operation <= Operation::choose;
    if (!varies[index] || (operation != Operation::add && operation != Operation::subtract && !crosses)) continue;
    Expression sum = subformula(formula, index);
    if (crosses) sum.nodes.back().operation = Operation::subtract;
    const std::vector<bool> inner = nodes_with(sum, Operation::variable);
    bool smooth = true;
    for (std::size_t k = 0; k < inner.size(); ++k) {
      const Node& node = sum.nodes[k];
      smooth =
          smooth && (!inner[k] || (is_arithmetic(node) && !(node.operation == Operation::power && inner[node.right])));
    }
    if (!smooth) continue;
    ++sums;
    const auto positive = [&](std::uint64_t k) { return calculate<Quad>(sum, Quad(k), {8, -100}) > 0; };
    for (std::size_t k = 1; k < spread.size(); ++k) {
      std::uint64_t low = spread[k - 1];
      std::uint64_t high = spread[k];
      const bool first = positive(low);
      if (positive(high) == first) continue;
      while (high - low > 1) {
        const std::uint64_t middle = std::midpoint(low, high);
        (positive(middle) == first ? low : high) = middle;
      }
      starts.insert(std::max(first_unseen, low - max_recurrence_order / 2));
    }
  }
  return starts;
}

Runs probe(const Diagonals& diagonals) {
  Runs runs;
  for (const std::uint64_t k : starts_of_runs(diagonals.formula())) {
    std::vector<Real>& run = runs[k];
    run.resize(k == 0 ? first_unseen : max_recurrence_order + 2);
    parallel_for(run.size(),
                 [&](std::size_t i) { run[i] = diagonals.at<Real>(k + i, series_bits + 32, series_bits + 32); });
    if (!(abs(run.back()) < ldexp(Real(1), max_exponent))) break;
  }
  return runs;
}

/// The k from which every entry looked at is at most `level` in size; empty if the last run is not.
std::optional<std::uint64_t> quiet_from(const Runs& runs, const Real& level) {
  const auto loud = [&](const Real& a) { return !(abs(a) <= level); };
  const auto last_loud = std::find_if(runs.rbegin(), runs.rend(), [&](const Runs::value_type& run) {
    return run.first == 0 || std::ranges::any_of(run.second, loud);
  });
  if (last_loud == runs.rbegin()) return std::nullopt;
  if (last_loud->first != 0) return std::max(std::prev(last_loud)->first, last_loud->first + last_loud->second.size());
  const std::vector<Real>& start = last_loud->second;
  return static_cast<std::uint64_t>(start.rend() - std::find_if(start.rbegin(), start.rend(), loud));
}

/// Whether, from k on, the logarithm of the entries' size falls about in proportion to k, or faster.
bool decays_geometrically(const Runs& runs, std::uint64_t k, int scale) {
  const auto near = runs.lower_bound(std::max(k, first_unseen));
  const auto far = runs.lower_bound(4 * near->first);
  if (far == runs.end()) return false;
  const auto rate = [&](const Runs::value_type& run) {
    Real largest = 0;
    for (const Real& a : run.second) largest = std::max(largest, abs(a));
    return (scale - log2(largest)) / run.first;
  };
  return rate(*far) >= 0.7 * rate(*near);
}

/// The row, if the entries stop at once.
std::optional<RecognisedRow> finite_row(const Diagonals& diagonals, const Runs& runs) {
  const Real vanished = ldexp(Real(1), diagonals.scale() - 2 * static_cast<int>(constant_bits));
  const std::optional<std::uint64_t> quiet = quiet_from(runs, vanished);
  if (!quiet || *quiet > 2 * max_bandwidth) return std::nullopt;
  std::uint64_t count = *quiet;
  const auto entry = [&](std::uint64_t k) { return diagonals.checked<Constant>(k, constant_bits, 2 * constant_bits); };
  const auto size = [&](std::uint64_t k) { return abs(diagonals.checked<Real>(k, 30, 2 * constant_bits)); };
  while (count > 0 && size(count - 1) <= vanished) --count;
  if (count > 0 && binary_exponent(size(count - 1)) < diagonals.scale() - series_bits / 2) return std::nullopt;
  std::vector<Rational> row;
  for (std::uint64_t k = 0; k < count; ++k) {
    row.push_back(quantised(entry(k), diagonals.scale_at(k) - static_cast<int>(constant_bits) - series_bits));
  }
  return restored(std::move(row));
}

bool obeys(const Runs& runs, const std::vector<Tap>& recurrence, int scale) {
  std::vector<Real> q;
  q.reserve(recurrence.size());
  for (const Tap& c : recurrence) q.push_back(to_float<Real>(c));
  for (const auto& [first, run] : runs) {
    for (std::size_t k = q.size() - 1; k < run.size(); ++k) {
      Real miss = 0;
      for (std::size_t i = 0; i < q.size(); ++i) miss += q[i] * run[k - i];
      if (abs(miss) > ldexp(Real(1), scale - series_bits)) return false;
    }
  }
  return true;
}

class EntryForm final : public Symbol::Form {
 public:
  EntryForm(const std::string& text, Diagonals diagonals, const Runs& runs)
      : Form(text), diagonals_(std::move(diagonals)) {
    const std::optional<std::uint64_t> terms = quiet_from(runs, ldexp(Real(1), diagonals_.scale() - series_bits));
    if (!terms || !decays_geometrically(runs, *terms, diagonals_.scale())) {
      obstacle_ = "the entries decay more slowly than geometrically";
    } else if (!sum_in_closed_form(runs)) {
      sum_as_series(*terms);
    }
  }

  /// The solver asks at each size, and an entry with a Bessel function takes a millisecond, so they are kept.
  [[nodiscard]] std::vector<Rational> entries(std::size_t count, int digits) const override {
    std::unique_lock lock(mutex_);
    std::vector<Rational>& known = known_[digits];
    if (const std::size_t first = known.size(); first < count) {
      lock.unlock();
      const std::vector<Rational> more = diagonals_.from(first, count - first, digits);
      lock.lock();
      for (std::size_t k = known.size(); k < count; ++k) known.push_back(more[k - first]);
    }
    return {known.begin(), known.begin() + static_cast<std::ptrdiff_t>(count)};
  }
  [[nodiscard]] std::string obstacle() const override { return obstacle_; }
  [[nodiscard]] bool analytic() const override { return top_.has_value(); }
  [[nodiscard]] bool may_be_rational() const override { return bottom_.has_value(); }
  [[nodiscard]] Real value(const Real& t) const override {
    if (!top_) throw Unservable(obstacle_ + "; list the sizes that you need");
    return bottom_ ? (*top_)(t) / (*bottom_)(t) : (*top_)(t);
  }
  [[nodiscard]] Terrain terrain() const override { return terrain_; }

 private:
  static Rational tolerance() { return Rational(1) / Rational(Integer(1) << (series_bits - 48)); }

  bool sum_in_closed_form(const Runs& runs) {
    constexpr int bits = 1000;
    std::vector<Tap> start;
    for (std::uint64_t k = 0; k < 3 * max_recurrence_order; ++k)
      start.push_back(diagonals_.checked<Tap>(k, bits, bits));
    const std::vector<Tap> recurrence = shortest_recurrence(start);
    if (recurrence.empty() || !obeys(runs, recurrence, diagonals_.scale())) return false;
    CosineRatio ratio = sum_of_recurrence(start, recurrence);
    top_.emplace(std::move(ratio.top), tolerance());
    bottom_.emplace(std::move(ratio.bottom));
    for (const Point& peak : near_zeros(std::cref(*bottom_), terrain_.grid())) terrain_.landmarks.push_back(peak.t);
    return true;
  }

  void sum_as_series(std::uint64_t terms) {
    if (terms > most_terms) {
      obstacle_ = fmt::format("the entries decay so slowly that their sum needs more than {} of them", most_terms);
      return;
    }
    std::vector<Rational> row = diagonals_.from(0, terms, series_bits * 3 / 10);
    // The sum of a wide Gaussian lies below the series' own rounding over much of [0, pi]: it has no usable values.
    for (const Real& t : {Real(1e-3), Real(pi<Real>() - 1e-3)}) {
      Real sum = -to_float<Real>(row[0]);
      for_each_cosine(t, Real(2), row.size(), [&](std::size_t k, const Real& c) { sum += to_float<Real>(row[k]) * c; });
      if (abs(sum) < ldexp(Real(1), diagonals_.scale() + 120 - series_bits)) {
        obstacle_ =
            "the entries sum to a symbol that falls below 1e-89 of their size, where the sum has too few digits";
        return;
      }
    }
    terrain_ = top_.emplace(std::move(row), tolerance()).terrain();
  }

  Diagonals diagonals_;
  std::optional<CosineSeries> top_;
  std::optional<CosineSeries> bottom_;
  Terrain terrain_;
  std::string obstacle_;
  mutable std::mutex mutex_;
  mutable std::map<int, std::vector<Rational>> known_;  ///< by digits
};

}  // namespace

Symbol Symbol::from_entries(const Expression& formula, const std::optional<Rational>& main_diagonal) {
  Diagonals diagonals(formula, main_diagonal);
  const Runs runs = probe(diagonals);
  for (const auto& [k, run] : runs) {
    if (formula.two_sided) diagonals.check_mirrored(k, run);
  }
  const std::string text =
      main_diagonal ? fmt::format("{}, but {} at k = 0", formula.text, to_decimal(*main_diagonal, 20)) : formula.text;
  if (std::optional<RecognisedRow> banded = finite_row(diagonals, runs)) {
    return Symbol(banded_form(std::move(banded->row), banded->exact ? "" : text));
  }
  return Symbol(std::make_shared<EntryForm>(text, std::move(diagonals), runs));
}

}  // namespace toepeig::generator
