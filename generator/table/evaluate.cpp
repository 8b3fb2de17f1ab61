#include "table/evaluate.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <memory>

#include "table/fenced.hpp"

#define TOEPEIG_DETAIL_RUN_TIME_TABLE
#include <toepeig/spectrum.hpp>

namespace toepeig::generator {
namespace {

/// Has the members of a generated table, with values that are known only at run time.
template <class T>
struct LiveTable : Structure {
  using value_type = T;
  static constexpr int format = 2;
  Fenced<T> coefficients;
  std::vector<T> stored;
  detail::table_traits traits;
  double unit = std::ldexp(1.0, layout.exponent);

  [[nodiscard]] double real(T value) const {
    if constexpr (!detail::is_fixed<T>) return value;
    return value == std::numeric_limits<T>::min() ? NAN : value * unit;
  }

  [[nodiscard]] std::vector<double> fill(std::uint64_t n, std::uint64_t first, std::size_t wanted,
                                         int vector_bytes) const {
    using Word = detail::word<T>;
    const spectrum view(*this, n);
    if (first >= view.size()) return {};
    const auto count = static_cast<Word>(std::min<std::uint64_t>(wanted, view.size() - first));
    // Runs start on vector boundaries, so the last bits depend on where the buffer lies: that is fixed by `first`.
    constexpr std::size_t line = 64 / sizeof(T);
    std::vector<T> buffer(count + 2 * line);
    T* out = buffer.data() + (line - reinterpret_cast<std::uintptr_t>(buffer.data()) / sizeof(T) % line) + first % 3;
    auto* write = &detail::fill<LiveTable, T>;
    if (vector_bytes == one_by_one) write = &detail::fill_singly<LiveTable, T>;
    if (vector_bytes == no_vectors) write = &detail::portable_filler<LiveTable>::fill;
#if TOEPEIG_DETAIL_SIMD
    if constexpr (!detail::is_fixed<T>) {
      if (vector_bytes == 16) write = &detail::fill_job::run<16, LiveTable, T>;
      if (vector_bytes == 32) write = &detail::fill_job::run<32, LiveTable, T>;
      if (vector_bytes == 64) write = &detail::fill_job::run<64, LiveTable, T>;
    }
#endif
    write(*this, detail::make_grid(*this, view.size()), out, count, static_cast<Word>(first));
    std::vector<double> values(count);
    for (std::size_t k = 0; k < count; ++k) values[k] = real(out[k]);
    return values;
  }
};

}  // namespace

Evaluator::Evaluator(const Table& table) {
  const auto bind = [&]<class T>(T /*type*/) {
    const auto live = std::make_shared<LiveTable<T>>(
        LiveTable<T>{{table}, Fenced<T>(table), {table.stored.begin(), table.stored.end()}, table.traits()});
    at_ = [live](std::uint64_t n, std::uint64_t index) { return live->real(spectrum(*live, n)[index]); };
    write_ = [live](std::uint64_t n, std::uint64_t first, std::size_t count, void* out) {
      spectrum(*live, n).fill(static_cast<T*>(out), count, first);
    };
    fill_ = [live](auto... arguments) { return live->fill(arguments...); };
  };
  if (table.type == NumberType::float64) bind(double{});
  if (table.type == NumberType::float32) bind(float{});
  if (table.type == NumberType::q31) bind(std::int32_t{});
}

}  // namespace toepeig::generator
