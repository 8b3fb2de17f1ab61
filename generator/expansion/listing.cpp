#include "expansion/listing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include <utility>

#include "expansion/fine_detail.hpp"
#include "expansion/phase_model.hpp"
#include "numeric/newton_polynomial.hpp"
#include "symbol/corners.hpp"

namespace toepeig::generator {
namespace {

using Sink = std::function<void(const Rational&)>;

constexpr int most_interpolated_digits = 24;
/// Digits beyond those asked for that an interpolation node has.
constexpr int extra_digits = 5;
/// Dense sizes above this use the phase equation, where it is seen to hold.
constexpr std::uint64_t quick_dense_size = 1024;
constexpr std::uint64_t batch = 1U << 14U;

std::uint64_t solves_per_batch() { return std::uint64_t{16} * thread_count(); }

/// The same indices, each once, in ascending runs with gaps between them.
std::vector<IndexRun> merged(std::vector<IndexRun> runs) {
  std::ranges::sort(runs, {}, &IndexRun::first);
  std::vector<IndexRun> result;
  for (const IndexRun& run : runs) {
    if (!result.empty() && run.first <= result.back().first + result.back().count) {
      result.back().count = std::max(result.back().count, run.first + run.count - result.back().first);
    } else if (run.count > 0) {
      result.push_back(run);
    }
  }
  return result;
}

/// Computes `value(first)` to `value(first + count - 1)` on all cores and hands them over in order.
void stream_batches(std::uint64_t first, std::uint64_t count, std::uint64_t per_batch, std::uint64_t per_job,
                    const std::function<Rational(std::uint64_t)>& value, const Sink& sink) {
  std::vector<Rational> values;
  for (std::uint64_t done = 0; done < count; done += values.size()) {
    values.resize(std::min(per_batch, count - done));
    parallel_for((values.size() + per_job - 1) / per_job, [&](std::size_t job) {
      for (std::size_t k = job * per_job; k < std::min(values.size(), (job + 1) * per_job); ++k) {
        values[k] = value(first + done + k);
      }
    });
    for (const Rational& result : values) sink(result);
  }
}

}  // namespace

class Listing::State {
 public:
  State(const Pencil& pencil, const Profile& profile, std::uint64_t n, int digits, Progress progress)
      : solver_(pencil, profile),
        progress_(std::move(progress)),
        n_(n),
        digits_(digits),
        smooth_(profile.kind != SymbolClass::nonmonotone && profile.kind != SymbolClass::entries),
        stride_(profile.ends[0].shared + profile.ends[1].shared > 0 ? 2 : 1) {
    check_size(pencil, n);
    if (profile.kind == SymbolClass::dense && !pencil.banded() && n_ > quick_dense_size &&
        digits <= PhaseModel::direct_digits) {
      model_.emplace(pencil, profile);
      checked_at_ = size_that_vouches(pencil, profile);
      if (!checked_at_) model_.reset();
    }
    if (!model_ && n_ > solver_.reach()) {
      throw Unservable(fmt::format(
          "the eigenvalues of this dense matrix are in reach up to n = {}; beyond that, only a monotone analytic "
          "symbol that obeys the phase equation is served, to {} digits at most. Use a smaller n{}",
          solver_.reach(), PhaseModel::direct_digits, profile.kind == SymbolClass::dense ? " or fewer digits" : ""));
    }
  }

  /// The runs ascend, with gaps between them.
  void stream(const std::vector<IndexRun>& runs, const Sink& sink) const {
    const auto count = static_cast<std::uint64_t>(count_of(runs));
    if (count == 0) return;
    if (together_cost(count, runs.size()) < spanwise_cost(count)) {
      for (const Rational& value : solver_.selection(n_, indices_of(runs), digits_, progress_)) sink(value);
      return;
    }
    // If the first values come at once, their rate gives a better estimate, and a reader may want no more.
    if (seconds(std::min(count, solves_per_batch())) > 1) progress_.expect(seconds(count));
    std::uint64_t done = 0;
    stream_runs(runs, [&](const Rational& value) {
      sink(value);
      progress_("listing", ++done, count);
    });
  }

  void stream_runs(const std::vector<IndexRun>& runs, const Sink& sink) const {
    std::vector<IndexRun> short_runs;  // which share the cores
    for (const IndexRun& run : runs) {
      if (!is_long(run.count) && run.count <= batch) {
        short_runs.push_back(run);
        continue;
      }
      stream_singly(std::exchange(short_runs, {}), sink);
      stream_spans(run.first, run.count, sink);
    }
    stream_singly(short_runs, sink);
  }

  [[nodiscard]] double seconds(std::uint64_t count) const {
    return seconds_for(std::min(together_cost(count, 1), spanwise_cost(count)) * cost_of_digits(digits_ + 8),
                       static_cast<double>(count));
  }

  [[nodiscard]] std::optional<std::uint64_t> model_checked_at() const { return checked_at_; }

 private:
  [[nodiscard]] std::size_t node_count() const { return static_cast<std::size_t>(digits_) + 7; }
  [[nodiscard]] bool interpolates() const { return smooth_ && digits_ <= most_interpolated_digits; }

  [[nodiscard]] bool is_long(std::uint64_t count) const { return interpolates() && count > 4 * stride_ * node_count(); }

  /// Infinite for part of a smooth spectrum unless a reduction serves it, since interpolation then does as well.
  [[nodiscard]] double together_cost(std::uint64_t count, std::uint64_t stretches) const {
    if (model_ || n_ > most_held_values) return HUGE_VAL;
    const double cost = solver_.selection_cost(n_, count, stretches, digits_);
    return smooth_ && count < n_ && cost >= static_cast<double>(count) * solver_.trial_cost(n_) * 4 ? HUGE_VAL : cost;
  }

  [[nodiscard]] double spanwise_cost(std::uint64_t count) const {
    constexpr double model_cost = 2e5;
    constexpr double typical_solves = 2000;
    constexpr double cost_of_printing = 60;
    const auto values = static_cast<double>(count);
    const double each = model_ ? model_cost : (smooth_ ? 8 : 60) * solver_.trial_cost(n_);
    return (interpolates() ? std::min(values, typical_solves) : values) * each + values * cost_of_printing;
  }

  /// The phase equation's error falls with n, unless finer detail of f comes into play. Short of that, agreement at a
  /// size that the exact solver reaches settles it.
  [[nodiscard]] std::optional<std::uint64_t> size_that_vouches(const Pencil& pencil, const Profile& profile) const {
    const double tolerance = std::pow(10.0, -digits_ - 1);
    for (std::uint64_t n = quick_dense_size / 8; n <= quick_dense_size; n *= 2) {
      const std::array<std::uint64_t, 8> indices{0, 1, n / 7, n / 3, n / 2 + 1, n - n / 5, n - 2, n - 1};
      std::array<bool, indices.size()> agrees{};
      parallel_for(indices.size(), [&](std::size_t k) {
        const Quad value = model_->direct(place_of({n, indices.at(k)}));
        if (!isfinite(value)) return;
        const Rational exact = solver_.eigenvalue(n, indices.at(k), digits_ + 2, Hint{to_rational(value), tolerance});
        agrees.at(k) = abs(to_float<Quad>(exact) - value) <= tolerance * abs(value);
      });
      if (!std::ranges::all_of(agrees, std::identity())) continue;
      const bool spoilt =
          std::ranges::any_of(fine_details(pencil, profile, to_float<Real>(floor_of(profile))),
                              [&](const FineDetail& detail) { return detail.emerges(n, n_, tolerance); });
      return spoilt ? std::nullopt : std::optional(n);
    }
    return std::nullopt;
  }

  [[nodiscard]] Rational solve(std::uint64_t index, int digits) const {
    if (!model_) return solver_.eigenvalue(n_, index, digits);
    const Quad value = model_->direct(place_of({n_, index}));
    if (!isfinite(value)) throw Unservable(fmt::format("the phase equation has no root at index {}", index));
    return to_rational(value);
  }

  /// The polynomial through some of first, first + stride, ..., if it meets others that it was not given.
  [[nodiscard]] std::optional<NewtonPolynomial<Quad>> interpolate(std::uint64_t first, std::uint64_t count) const {
    const std::uint64_t last = (count - 1) / stride_;
    const std::size_t nodes = node_count();
    std::vector<std::uint64_t> indices;
    const auto add = [&](double position) {  // Chebyshev points, spread a little so that they stay apart as integers
      const double fraction = (1 - std::cos(std::numbers::pi * position / static_cast<double>(nodes - 1))) / 2;
      const auto offset = static_cast<std::uint64_t>(fraction * static_cast<double>(last - 2 * (nodes - 1)));
      indices.push_back(first + stride_ * std::min(last, offset + static_cast<std::uint64_t>(2 * position)));
    };
    for (std::size_t k = 0; k < nodes; ++k) add(static_cast<double>(k));
    for (const std::size_t k : {std::size_t{0}, nodes / 4, nodes / 2, nodes - nodes / 4, nodes - 2}) {
      add(static_cast<double>(k) + 0.5);
    }
    std::vector<Quad> values(indices.size());
    parallel_for(indices.size(),
                 [&](std::size_t k) { values[k] = to_float<Quad>(solve(indices[k], digits_ + extra_digits)); });
    const auto given = static_cast<std::ptrdiff_t>(nodes);
    NewtonPolynomial<Quad> polynomial(std::vector<Quad>(indices.begin(), indices.begin() + given),
                                      std::vector<Quad>(values.begin(), values.begin() + given));
    const Quad allowed = std::min(abs(values[0]), abs(values[nodes - 1])) * std::pow(10.0, -digits_ - 2);
    for (std::size_t k = nodes; k < indices.size(); ++k) {
      if (!(abs(polynomial(indices[k]) - values[k]) <= allowed)) return std::nullopt;
    }
    return polynomial;
  }

  /// Whether the eigenvalues at the two ends of a span have one sign and much the same size.
  [[nodiscard]] bool alike(std::uint64_t first, std::uint64_t count) const {
    constexpr int spread = 64;
    const Rational low = solve(first, 3);
    const Rational high = solve(first + count - 1, 3);
    return low * high > 0 && abs(low) < spread * abs(high) && abs(high) < spread * abs(low);
  }

  void stream_singly(const std::vector<IndexRun>& runs, const Sink& sink) const {
    const std::vector<std::uint64_t> indices = indices_of(runs);
    stream_batches(
        0, indices.size(), solves_per_batch(), 1, [&](std::uint64_t k) { return solve(indices[k], digits_); }, sink);
  }

  /// For a monotone f the eigenvalue is a smooth function of its index, so long spans are interpolated.
  void stream_spans(std::uint64_t first, std::uint64_t count, const Sink& sink) const {
    if (!is_long(count)) {
      stream_batches(
          first, count, solves_per_batch(), 1, [&](std::uint64_t index) { return solve(index, digits_); }, sink);
      return;
    }
    std::vector<NewtonPolynomial<Quad>> polynomials;
    for (std::uint64_t k = 0; k < stride_ && polynomials.size() == k && (k > 0 || alike(first, count)); ++k) {
      if (auto polynomial = interpolate(first + k, count - k)) polynomials.push_back(std::move(*polynomial));
    }
    if (polynomials.size() == stride_) {
      const auto value = [&](std::uint64_t index) {
        return to_rational(polynomials[(index - first) % stride_](index));
      };
      stream_batches(first, count, batch, batch / 64, value, sink);
    } else {
      stream_spans(first, count / 2, sink);
      stream_spans(first + count / 2, count - count / 2, sink);
    }
  }

  Solver solver_;
  Progress progress_;
  std::uint64_t n_;
  int digits_;
  bool smooth_;
  /// 2 where odd and even eigenvalues follow different curves.
  std::uint64_t stride_;
  std::optional<PhaseModel> model_;
  std::optional<std::uint64_t> checked_at_;
};

Listing::Listing(const Pencil& pencil, const Profile& profile, std::uint64_t n, int digits, const Progress& progress)
    : state_(std::make_shared<State>(pencil, profile, n, digits, progress)) {}

void Listing::stream(std::uint64_t first, std::uint64_t count, const Sink& sink) const {
  state_->stream({{first, count}}, sink);
}

void Listing::stream(const std::vector<IndexRun>& runs,
                     const std::function<void(std::uint64_t, const Rational&)>& sink) const {
  const std::vector<IndexRun> all = merged(runs);
  const auto overlap = [](const IndexRun& a, const IndexRun& b) { return b.first < a.first + a.count; };
  const bool in_order = std::ranges::adjacent_find(runs, overlap) == runs.end();
  if (!in_order && count_of(all) <= most_held_values) {
    std::vector<Rational> values;
    state_->stream(all, [&](const Rational& value) { values.push_back(value); });
    const std::vector<std::uint64_t> held = indices_of(all);
    for (const IndexRun& run : runs) {
      const auto place = static_cast<std::size_t>(std::ranges::lower_bound(held, run.first) - held.begin());
      for (std::uint64_t k = 0; k < run.count; ++k) sink(run.first + k, values[place + k]);
    }
    return;
  }
  auto run = runs.begin();
  std::uint64_t done = 0;
  const auto pass_on = [&](const Rational& value) {
    for (; done == run->count; done = 0) ++run;
    sink(run->first + done++, value);
  };
  if (in_order) return state_->stream(all, pass_on);
  for (const IndexRun& next : runs) state_->stream({next}, pass_on);
}

std::optional<std::uint64_t> Listing::model_checked_at() const { return state_->model_checked_at(); }

double Listing::seconds(std::uint64_t count) const { return state_->seconds(count); }

}  // namespace toepeig::generator
