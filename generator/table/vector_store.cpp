#include "table/vector_store.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

#include "table/pack.hpp"
#include "table/store.hpp"

namespace toepeig::generator {
namespace {

std::optional<Layout> own_layout(const ModeSource& modes, const std::shared_ptr<const Solution>& solution) {
  LayoutRules rules = modes.rules(solution->place.side, true);
  rules.witnessed = false;
  return choose_layout({solution}, rules);
}

}  // namespace

double whole_bytes(const std::vector<std::uint64_t>& sizes, const Goal& goal) {
  double values = 0;
  for (const std::uint64_t n : sizes) values += static_cast<double>(n) * static_cast<double>(n);
  return values * static_cast<double>(goal.value_bytes());
}

double store_whole(VectorTable& table, const std::vector<std::uint64_t>& sizes, const VectorSolver& solver,
                   const Goal& goal, const Progress& progress) {
  double error = 0;
  for (const std::uint64_t n : sizes) {
    const std::size_t start = table.stored.size();
    table.stored.resize(start + n * n);
    const std::vector<std::uint64_t> rows = all_indices(n);
    const std::vector<std::optional<Rational>> estimates = solver.estimates(n, rows);
    std::vector<double> errors(n);
    const auto store_one = [&](std::size_t index) {
      const std::vector<Quad> exact = to_floats<Quad>(solver.components(n, index, rows, ModeSource::digits, estimates));
      Quad largest = 0;
      Quad worst = 0;
      for (std::size_t row = 0; row < n; ++row) {
        const double value = table.stored[start + index * n + row] = goal.round(exact[row]);
        largest = std::max(largest, abs(exact[row]));
        worst = std::max(worst, abs(value - exact[row]));
      }
      errors[index] = static_cast<double>(worst / largest);
    };
    parallel_for(n, store_one, progress, fmt::format("solving for the vectors at n = {}", n));
    error = std::max(error, std::ranges::max(errors));
  }
  return error;
}

VectorStore::VectorStore(const ModeSource& modes, const ExactVectors& exact, const Goal& goal, const Progress& progress)
    : modes_(modes), exact_(exact), goal_(goal), progress_(progress) {
  const Spot middle{2 * modes.least_size(), modes.least_size()};
  const std::optional<Layout> layout = own_layout(modes, modes.at(middle, modes.cluster(middle.n, middle.index)));
  channels_ = layout ? static_cast<std::uint64_t>(layout->form.channels()) : middle.n;
}

double VectorStore::bytes_below(std::uint64_t end) const {
  double bytes = 0;
  double cost = 0;
  for (std::uint64_t n = goal_.min_n; n < end; ++n) {
    const std::uint64_t length = n < modes_.least_size() ? n : std::min(n, channels_);
    bytes += static_cast<double>(n) * static_cast<double>(length * goal_.value_bytes());
    cost += static_cast<double>(n) * exact_.twin().cost(n, std::min<std::uint64_t>(n, 64));
    if (bytes > max_table_bytes || cost > most_storing_cost) return HUGE_VAL;
  }
  return bytes;
}

VectorStore::Size VectorStore::solve(std::uint64_t n) const {
  Size size{std::vector<Mode>(n)};
  std::vector<ExactVector> exact(n);
  const std::vector<std::optional<Rational>> estimates = exact_.twin().estimates(n, all_indices(n));
  for (std::uint64_t index = 0; index < n; ++index) {
    const Cluster cluster = modes_.cluster(n, index, estimates);
    const std::shared_ptr<const Solution> solution = modes_.at({n, index}, cluster);
    const std::optional<Layout> layout = own_layout(modes_, solution);
    if (!layout || static_cast<std::uint64_t>(layout->form.channels()) >= std::min<std::uint64_t>(n, UINT8_MAX))
      return {{}, HUGE_VAL};
    size.modes[index].layout = *layout;
    for (const Reading& reading : read_channels(*solution, *layout))
      size.modes[index].channels.push_back(goal_.round(reading.value));
    exact[index] = exact_.by_twin({n, index}, cluster);
  }
  VectorTable alone;
  alone.type = goal_.type;
  alone.layout.min_n = alone.layout.max_n = alone.whole_below = n;
  add_modes(alone, {&size});
  const std::unique_ptr<VectorEvaluator> evaluator = evaluator_of(alone);
  for (const ExactVector& vector : exact)
    size.error = std::max(size.error, judge(*evaluator, vector, goal_.bound).error);
  return size;
}

void VectorStore::add_modes(VectorTable& table, const std::vector<const Size*>& sizes) {
  for (const Size* size : sizes) {
    for (const Mode& mode : size->modes)
      table.stride = std::max(table.stride, static_cast<std::uint32_t>(mode.channels.size()));
  }
  for (const Size* size : sizes) {
    for (const Mode& mode : size->modes) {
      table.mode_forms.push_back(form_number(table, mode.layout));
      table.modes.insert(table.modes.end(), mode.channels.begin(), mode.channels.end());
      table.modes.resize(table.mode_forms.size() * table.stride);
    }
  }
}

double VectorStore::add_below(std::uint64_t end, VectorTable& table) {
  const std::uint64_t least = std::min(end, std::max(goal_.min_n, modes_.least_size()));
  std::vector<std::uint64_t> missing;
  for (std::uint64_t n = end; n-- > least;) {
    if (sizes_.try_emplace(n).second) missing.push_back(n);
  }
  parallel_for(
      missing.size(), [&](std::size_t k) { sizes_.at(missing[k]) = solve(missing[k]); }, progress_,
      "solving for the stored vectors");

  double error = 0;
  std::vector<const Size*> kept;
  table.whole_below = end;
  for (; table.whole_below > least && sizes_.at(table.whole_below - 1).error <= goal_.bound; --table.whole_below) {
    kept.insert(kept.begin(), &sizes_.at(table.whole_below - 1));
    error = std::max(error, kept.front()->error);
  }
  add_modes(table, kept);
  std::vector<std::uint64_t> whole(table.whole_below - goal_.min_n);
  std::iota(whole.begin(), whole.end(), goal_.min_n);
  if (whole_bytes(whole, goal_) > max_table_bytes) {
    throw Unservable(fmt::format(
        "the vectors up to n = {} would have to be stored whole, and are too many for a table; {}", whole.back(),
        whole.back() < goal_.max_n ? "a `min_n` above that may help"
                                   : "list the n that you need with `sizes`, or use `eval` `vectors`"));
  }
  return std::max(error, store_whole(table, whole, exact_.pencil(), goal_, progress_));
}

}  // namespace toepeig::generator
