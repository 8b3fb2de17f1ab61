// Chooses between the portable loops and vectors of each width.
#pragma once

#include <type_traits>

#include "toepeig/detail/portable_fill.hpp"
#include "toepeig/detail/sum.hpp"

namespace toepeig::detail {

#if TOEPEIG_DETAIL_SIMD
#if TOEPEIG_DETAIL_DISPATCH
template <class Job, class... Arguments>
[[gnu::target("avx512f,avx2,fma")]] auto run_avx512(Arguments&... arguments) noexcept {
  return Job::template run<64>(arguments...);
}

template <class Job, class... Arguments>
[[gnu::target("avx2,fma")]] auto run_avx2(Arguments&... arguments) noexcept {
  return Job::template run<32>(arguments...);
}
#endif

/// Calls Job::run<Bytes> with the widest vectors at hand. The processor's features are those that the compiler's
/// support library has read at start-up; before it has, they read as absent, which is safe.
template <class Job, class... Arguments>
#if defined(__clang__) && defined(__AVX512F__)
[[clang::min_vector_width(512)]]  // or clang splits each vector in two
#endif
auto run_widest(Arguments&... arguments) noexcept {
#if TOEPEIG_DETAIL_DISPATCH
  if (__builtin_cpu_supports("avx512f")) return run_avx512<Job>(arguments...);
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) return run_avx2<Job>(arguments...);
#endif
#if defined(__AVX512F__)
  return Job::template run<64>(arguments...);
#elif defined(__AVX__)
  return Job::template run<32>(arguments...);
#else
  return Job::template run<16>(arguments...);
#endif
}

struct fill_job {
  template <int Bytes, class Table, class T>
  TOEPEIG_DETAIL_INLINE static void run(const Table& table, const grid<T>& size, T* out, word<T> count,
                                        word<T> first) noexcept {
    filler<Table, Bytes>::fill(table, size, out, count, first);
  }
};

template <class Sum>
struct sum_job {
  template <int Bytes, class Table, class T, class Function>
  TOEPEIG_DETAIL_INLINE static Sum run(const Table& table, const grid<T>& size, Function& function) noexcept {
    return sum_runs<Sum, Bytes>(table, size, function);
  }
};
#endif

template <class Table, class T>
constexpr void fill(const Table& table, const grid<T>& size, T* out, word<T> count, word<T> first) noexcept {
#if TOEPEIG_DETAIL_SIMD
  if constexpr (!is_fixed<T>) {
    if (!__builtin_is_constant_evaluated()) return run_widest<fill_job>(table, size, out, count, first);
  }
#endif
  portable_filler<Table>::fill(table, size, out, count, first);
}

template <class Sum, class Table, class T, class Function>
constexpr Sum sum(const Table& table, const grid<T>& size, Function& function) noexcept {
#if TOEPEIG_DETAIL_SIMD
  if constexpr (!is_fixed<T> && (std::is_same_v<Sum, double> || std::is_same_v<Sum, float>)) {
    if (!__builtin_is_constant_evaluated()) return run_widest<sum_job<Sum>>(table, size, function);
  }
#endif
  return sum_singly<Sum>(table, size, function);
}

}  // namespace toepeig::detail
