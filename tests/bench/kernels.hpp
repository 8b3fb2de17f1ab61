// The loops that are timed. Each is compiled apart from the harness, with the flags that it is about.
#pragma once

#include <cstddef>
#include <cstdint>
#include <toepeig/spectrum.hpp>

namespace toepeig::bench {

struct Query {
  std::uint64_t n;
  std::uint64_t index;
};

template <class T>
struct Kernels {
  void (*fill)(std::uint64_t n, T* out);
  /// All the queries have the n of the first.
  void (*at_one_size)(const Query* queries, std::size_t count, T* out);
  void (*at_many_sizes)(const Query* queries, std::size_t count, T* out);
  /// Of 1 / (1 + 1600 lambda).
  T (*sum)(std::uint64_t n);
};

template <const auto& Table, class T = typename std::decay_t<decltype(Table)>::value_type>
Kernels<T> kernels_for() {
  return {[](std::uint64_t n, T* out) { spectrum(Table, n).fill(out, n); },
          [](const Query* queries, std::size_t count, T* out) {
            const spectrum s(Table, queries[0].n);
            for (std::size_t k = 0; k < count; ++k) out[k] = s[queries[k].index];
          },
          [](const Query* queries, std::size_t count, T* out) {
            for (std::size_t k = 0; k < count; ++k) out[k] = spectrum(Table, queries[k].n)[queries[k].index];
          },
          [](std::uint64_t n) { return spectrum(Table, n).sum([](T lambda) { return 1 / (1 + 1600 * lambda); }); }};
}

struct VectorKernels {
  /// Each query's index is a row, and all have the n of the first.
  void (*at_rows)(std::uint64_t index, const Query* queries, std::size_t count, double* out);
  void (*fill)(std::uint64_t n, std::uint64_t index, double* out);
  void (*fill_row)(std::uint64_t n, std::uint64_t row, double* out);
};

template <const auto& Table>
VectorKernels vector_kernels_for() {
  return {[](std::uint64_t index, const Query* queries, std::size_t count, double* out) {
            const auto v = spectrum(Table, queries[0].n).vector(index);
            for (std::size_t k = 0; k < count; ++k) out[k] = v[queries[k].index];
          },
          [](std::uint64_t n, std::uint64_t index, double* out) { spectrum(Table, n).vector(index).fill(out, n); },
          [](std::uint64_t n, std::uint64_t row, double* out) { spectrum(Table, n).fill_row(row, out, n); }};
}

// -O3 -march=native
VectorKernels native_example1_modes();
VectorKernels native_cantilever_modes();
Kernels<double> native_example1();
Kernels<double> native_example3();
Kernels<double> native_beam();
Kernels<double> native_cantilever();
Kernels<float> native_example1_float();
void constant_fill(std::uint64_t n, double* out);
/// 4 sin^2(j pi / (2n + 2)), through libm and through libmvec.
void closed_form(std::uint64_t n, double* out);
void closed_form_at(const Query* queries, std::size_t count, double* out);
void vector_closed_form(std::uint64_t n, double* out);

// -O2
Kernels<double> plain_example1();

}  // namespace toepeig::bench
