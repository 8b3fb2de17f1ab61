#include "table/evaluate_vectors.hpp"

#include "modes/layout.hpp"
#include "table/fenced.hpp"

#define TOEPEIG_DETAIL_RUN_TIME_TABLE
#include <toepeig/eigenvector.hpp>

namespace toepeig::generator {
namespace {

/// Has the members of a generated table's `vectors`, with values that are known only at run time.
template <class T>
struct LiveVectors : Structure, VectorStructure {
  using value_type = T;
  static constexpr int most_channels = UINT8_MAX;
  static constexpr int most_order = most_group_order;
  Fenced<T> coefficients;
  std::vector<T> stored;
  std::vector<T> modes;
  detail::table_traits traits = detail::traits_of(*this);
};

/// Runs the job with vectors of this many bytes, and no fused multiply-add.
template <class Job, class... Arguments>
void run_with([[maybe_unused]] int vector_bytes, const Arguments&... arguments) {
  if (vector_bytes == 16) Job::template run<16>(arguments...);
  if (vector_bytes == 32) Job::template run<32>(arguments...);
  if (vector_bytes == 64) Job::template run<64>(arguments...);
}

template <class T>
class TypedEvaluator final : public VectorEvaluator {
  using Word = detail::word<T>;

 public:
  explicit TypedEvaluator(const VectorTable& table)
      : table_{{table},
               {table},
               Fenced<T>(table),
               {table.stored.begin(), table.stored.end()},
               {table.modes.begin(), table.modes.end()}} {
    table_.groups.emplace_back();  // for a form with no group to point at, as in a header
  }

  [[nodiscard]] std::vector<double> at(const Spot& spot, std::span<const std::uint64_t> rows) const override {
    const detail::grid<T> size = grid_of(spot);
    std::vector<double> values;
    if (detail::is_whole(table_, size)) {
      for (const std::uint64_t row : rows)
        values.push_back(detail::whole_vectors(table_, size)[spot.index * spot.n + row]);
    } else {
      const auto mode = mode_of(spot);
      for (const std::uint64_t row : rows) values.push_back(detail::component(mode, static_cast<Word>(row)));
    }
    return values;
  }

  [[nodiscard]] std::vector<double> fill(const Spot& spot, std::uint64_t first, std::size_t count,
                                         [[maybe_unused]] int vector_bytes) const override {
#if TOEPEIG_DETAIL_SIMD
    if (!detail::is_whole(table_, grid_of(spot))) {
      std::vector<T> values(count);
      run_with<detail::fill_vector_job>(vector_bytes, mode_of(spot), values.data(), static_cast<Word>(count),
                                        static_cast<Word>(first));
      return {values.begin(), values.end()};
    }
#endif
    std::vector<std::uint64_t> rows(count);
    for (std::size_t k = 0; k < count; ++k) rows[k] = first + k;
    return at(spot, rows);
  }

  [[nodiscard]] std::vector<double> fill_row(const Spot& first, std::uint64_t row, std::size_t count,
                                             [[maybe_unused]] int vector_bytes) const override {
#if TOEPEIG_DETAIL_SIMD
    if (const detail::grid<T> size = grid_of(first); !detail::is_stored(table_, size)) {
      std::vector<T> values(count);
      run_with<detail::fill_row_job>(vector_bytes, table_, size, detail::extent_of<T>(size.n), static_cast<Word>(row),
                                     values.data(), static_cast<Word>(count), static_cast<Word>(first.index));
      return {values.begin(), values.end()};
    }
#endif
    std::vector<double> values;
    for (std::size_t k = 0; k < count; ++k)
      values.push_back(at({first.n, first.index + k}, std::span(&row, 1)).front());
    return values;
  }

 private:
  [[nodiscard]] detail::grid<T> grid_of(const Spot& spot) const {
    return detail::make_grid(table_, static_cast<Word>(spot.n));
  }

  [[nodiscard]] detail::mode<LiveVectors<T>> mode_of(const Spot& spot) const {
    detail::mode<LiveVectors<T>> mode;
    mode.size = detail::extent_of<T>(static_cast<Word>(spot.n));
    detail::take_mode(mode, table_, grid_of(spot), static_cast<Word>(spot.index));
    return mode;
  }

  LiveVectors<T> table_;
};

}  // namespace

std::unique_ptr<VectorEvaluator> evaluator_of(const VectorTable& table) {
  if (table.type == NumberType::float32) return std::make_unique<TypedEvaluator<float>>(table);
  return std::make_unique<TypedEvaluator<double>>(table);
}

}  // namespace toepeig::generator
