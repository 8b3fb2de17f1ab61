#include "table/evaluate.hpp"

#include <algorithm>
#include <cmath>

#define TOEPEIG_DETAIL_RUN_TIME_TABLE
#include <toepeig/spectrum.hpp>

namespace toepeig::generator {

class Evaluator::Typed {
 public:
  virtual ~Typed() = default;
  [[nodiscard]] virtual double at(std::uint64_t n, std::uint64_t index) const = 0;
  [[nodiscard]] virtual std::vector<double> fill(std::uint64_t n, std::uint64_t first, std::size_t count,
                                                 int vector_bytes) const = 0;
};

namespace {

/// Has the members of a generated table, with values that are known only at run time.
template <class T>
struct LiveTable {
  using value_type = T;
  static constexpr int format = 1;
  detail::format1::layout layout;
  const detail::format1::band* bands;
  const detail::format1::sheet* sheets;
  const detail::format1::octave* octaves;
  const detail::format1::listed_size* sizes;
  const T* coefficients;
  const T* stored;
};

template <class T>
class TypedAs final : public Evaluator::Typed {
 public:
  explicit TypedAs(const Table& table)
      : table_(table),
        coefficients_(table.coefficients.begin(), table.coefficients.end()),
        stored_(table.stored.begin(), table.stored.end()),
        live_{table_.layout,       table_.bands.data(),  table_.sheets.data(), table_.octaves.data(),
              table_.sizes.data(), coefficients_.data(), stored_.data()} {}

  [[nodiscard]] double at(std::uint64_t n, std::uint64_t index) const override {
    return real(spectrum(live_, n)[index]);
  }

  [[nodiscard]] std::vector<double> fill(std::uint64_t n, std::uint64_t first, std::size_t count,
                                         int vector_bytes) const override {
    const spectrum view(live_, n);
    if (first >= view.size()) return {};
    count = std::min<std::uint64_t>(count, view.size() - first);
    // Runs start on vector boundaries, so the last bits depend on where the buffer lies: that is fixed by `first`.
    constexpr std::size_t line = 64 / sizeof(T);
    std::vector<T> buffer(count + 2 * line);
    T* out = buffer.data() + (line - reinterpret_cast<std::uintptr_t>(buffer.data()) / sizeof(T) % line) + first % 3;
    if (!fill_with<16>(vector_bytes, n, out, count, first) && !fill_with<32>(vector_bytes, n, out, count, first) &&
        !fill_with<64>(vector_bytes, n, out, count, first)) {
      view.fill(out, count, first);
    }
    std::vector<double> values(count);
    for (std::size_t k = 0; k < count; ++k) values[k] = real(out[k]);
    return values;
  }

 private:
  template <int Bytes>
  bool fill_with([[maybe_unused]] int vector_bytes, [[maybe_unused]] std::uint64_t n, [[maybe_unused]] T* out,
                 [[maybe_unused]] std::size_t count, [[maybe_unused]] std::uint64_t first) const {
#if TOEPEIG_DETAIL_SIMD
    if constexpr (!detail::is_fixed<T>) {
      using Word = detail::word<T>;
      if (vector_bytes != Bytes) return false;
      detail::filler<LiveTable<T>, Bytes>::fill(live_, detail::make_grid(live_, static_cast<Word>(n)), out,
                                                static_cast<Word>(count), static_cast<Word>(first));
      return true;
    }
#endif
    return false;
  }

  [[nodiscard]] double real(T value) const {
    if constexpr (detail::is_fixed<T>) {
      return value == std::numeric_limits<T>::min() ? NAN : std::ldexp(value, live_.layout.exponent);
    }
    return value;
  }

  Table table_;
  std::vector<T> coefficients_;
  std::vector<T> stored_;
  LiveTable<T> live_;
};

}  // namespace

Evaluator::Evaluator(const Table& table) {
  if (table.type == NumberType::float64) {
    typed_ = std::make_shared<TypedAs<double>>(table);
  } else if (table.type == NumberType::float32) {
    typed_ = std::make_shared<TypedAs<float>>(table);
  } else {
    typed_ = std::make_shared<TypedAs<std::int32_t>>(table);
  }
}

double Evaluator::at(std::uint64_t n, std::uint64_t index) const { return typed_->at(n, index); }

std::vector<double> Evaluator::fill(std::uint64_t n, std::uint64_t first, std::size_t count, int vector_bytes) const {
  return typed_->fill(n, first, count, vector_bytes);
}

}  // namespace toepeig::generator
