// Compensated sums over a spectrum.
#pragma once

#include <cstdint>
#include <type_traits>

#include "toepeig/detail/fill.hpp"

namespace toepeig::detail {

/// Integers add up in 64 bits; floating-point terms in their own type.
template <class Term>
using sum_type = std::conditional_t<std::is_floating_point_v<Term>, Term,
                                    std::conditional_t<std::is_unsigned_v<Term>, std::uint64_t, std::int64_t>>;

/// Knuth's two-sum: `lost` gathers exactly what rounding drops from `total`. `Lanes` is a number or a vector.
template <class Lanes>
struct compensated {
  Lanes total{};
  Lanes lost{};

  TOEPEIG_DETAIL_INLINE constexpr void add(const Lanes& term) noexcept {
    if constexpr (std::is_integral_v<Lanes>) {
      total += term;
    } else {
      const Lanes sum = total + term;
      const Lanes taken = sum - total;
      lost += (total - (sum - taken)) + (term - taken);
      total = sum;
    }
  }

  /// Moves into `total` what it can hold of `lost`, so that a long sum's `lost` does not itself lose digits.
  TOEPEIG_DETAIL_INLINE constexpr void settle() noexcept {
    const Lanes rest = lost;
    lost = 0;
    if (rest < 0 || rest > 0) add(rest);  // an infinite term leaves NaN here
  }
};

template <class Sum, class Table, class T, class Function>
constexpr Sum sum_singly(const Table& table, const grid<T>& size, Function& function) noexcept {
  compensated<Sum> sum;
  for (word<T> index = 0; index < size.n; ++index) {
    sum.add(static_cast<Sum>(function(eigenvalue(table, size, index))));
    if (index % 256 == 0) sum.settle();
  }
  sum.settle();
  return sum.total;
}

#if TOEPEIG_DETAIL_SIMD
/// Fills a buffer on the stack, a run at a time, and adds it up lane by lane.
template <class Sum, int Bytes, class Table, class T, class Function>
TOEPEIG_DETAIL_INLINE Sum sum_runs(const Table& table, const grid<T>& size, Function& function) noexcept {
  using vector = typename simd<Sum, Bytes>::type;
  constexpr int lanes = simd<Sum, Bytes>::lanes;
  constexpr word<T> capacity = 16384 / sizeof(T);
  alignas(Bytes) T values[capacity];
  compensated<Sum> sum;
  for (word<T> first = 0; first < size.n; first += capacity) {
    const word<T> count = size.n - first < capacity ? size.n - first : capacity;
    filler<Table, Bytes>::fill(table, size, values, count, first);
    compensated<vector> part;
    word<T> k = 0;
    for (; k + 2 * lanes <= count; k += 2 * lanes) {
      Sum terms[2 * Bytes / sizeof(Sum)];
      TOEPEIG_DETAIL_UNROLL
      for (word<T> lane = 0; lane < 2 * lanes; ++lane) terms[lane] = static_cast<Sum>(function(T{values[k + lane]}));
      vector halves[2];
      __builtin_memcpy(halves, terms, sizeof halves);
      part.add(halves[0] + halves[1]);  // one plain addition a term stays within Kahan's bound, and halves the work
    }
    for (; k < count; ++k) sum.add(static_cast<Sum>(function(T{values[k]})));
    for (int lane = 0; lane < lanes; ++lane) {
      sum.add(part.total[lane]);
      sum.lost += part.lost[lane];
    }
    sum.settle();
  }
  return sum.total;
}
#endif

}  // namespace toepeig::detail
