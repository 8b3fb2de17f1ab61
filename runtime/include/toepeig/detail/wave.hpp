// The elementary functions that an eigenvector needs, with no libm.
#pragma once

#include <cstdint>
#include <type_traits>

#include "toepeig/detail/grid.hpp"

namespace toepeig::detail {

/// The Taylor series of sin(pi x) / x in x^2.
inline constexpr double sine_terms[] = {0x1.921fb54442d18p+1,   -0x1.4abbce625be53p+2,  0x1.466bc6775aae2p+1,
                                        -0x1.32d2cce62bd86p-1,  0x1.50783487ee782p-4,   -0x1.e3074fde8871fp-8,
                                        0x1.e8f434d018d63p-12,  -0x1.6fadb9f155744p-16, 0x1.aaec32af93359p-21,
                                        -0x1.8a404211f9547p-26, 0x1.2877020d52cf0p-31};

/// For |x| <= 1/2, the terms from this one on are below half a unit.
template <class T>
inline constexpr int sine_length = sizeof(T) == 8 ? 11 : 6;

/// sum_k sine_terms[First + 2k] x4^k. The recursion keeps each term a constant of type T.
template <class T, int First, class Lanes>
TOEPEIG_DETAIL_INLINE constexpr void alternate_sine_terms(Lanes& sum, [[maybe_unused]] const Lanes& x4) noexcept {
  constexpr T term = static_cast<T>(sine_terms[First]);
  if constexpr (First + 2 < sine_length<T>) {
    alternate_sine_terms<T, First + 2>(sum, x4);
    sum = sum * x4 + term;
  } else {
    sum = term - Lanes{};
  }
}

/// sin(pi x), for |x| < 64. `Lanes` is T or a vector of T.
template <class T, class Lanes>
TOEPEIG_DETAIL_INLINE constexpr void sine(Lanes& result, const Lanes& x) noexcept {
  constexpr T bias = static_cast<T>(129) / 2;  // the conversion then rounds to the nearest integer, plus 64
  Lanes rest = x;
  if constexpr (std::is_same_v<Lanes, T>) {
    const auto nearest = static_cast<std::int32_t>(x + bias);
    rest = (x - static_cast<T>(nearest - 64)) * static_cast<T>(1 - 2 * (nearest & 1));
  } else {
#if TOEPEIG_DETAIL_SIMD
    using integers = typename simd<std::int32_t, sizeof(Lanes) / sizeof(T) * 4>::type;
    const integers nearest = __builtin_convertvector(x + bias, integers);
    rest = (x - __builtin_convertvector(nearest - 64, Lanes)) * __builtin_convertvector(1 - 2 * (nearest & 1), Lanes);
#endif
  }
  const Lanes square = rest * rest;
  const Lanes fourth = square * square;
  Lanes even{};
  Lanes odd{};
  alternate_sine_terms<T, 2>(even, fourth);
  alternate_sine_terms<T, 1>(odd, fourth);
  constexpr T pi = static_cast<T>(sine_terms[0]);
  result = rest * (pi + square * (odd + square * even));
}

/// The terms of exp(-y) - 1 that `decay` takes. What they leave out is below 1e-17 or 2e-8 once it has decayed.
template <class T>
inline constexpr int decay_length = sizeof(T) == 8 ? 9 : 4;

/// exp(-x) - 1 for x >= 0, to within a few units of 1: the Taylor series at x / 64, and six squarings.
template <class T, class Lanes>
TOEPEIG_DETAIL_INLINE constexpr void decay(Lanes& result, const Lanes& x) noexcept {
  const Lanes y = (x < 48 ? x : T{48} - Lanes{}) * (T{-1} / 64);
  Lanes sum = T{1} - Lanes{};
  T coefficient = 1;  // length! / (k - 1)!, which is exact
  TOEPEIG_DETAIL_UNROLL
  for (int k = decay_length<T>; k > 1; --k) sum = sum * y + (coefficient *= static_cast<T>(k));
  result = sum * (y * (1 / coefficient));
  TOEPEIG_DETAIL_UNROLL
  for (int k = 0; k < 6; ++k) result = result * result + 2 * result;
}

/// An angle in half turns: an integer, of which only the parity is kept, plus `part`.
template <class T>
struct half_turns {
  T part;
  word<T> whole;
};

/// a b / N, where h is 1/N and a is at most N. The product may need twice the bits of a word. But floating point gives
/// the quotient to within a few units, so the remainder is small, and the products that wrap give it exactly.
template <class T>
TOEPEIG_DETAIL_INLINE constexpr half_turns<T> ratio_of(word<T> a, word<T> b, word<T> intervals, T h) noexcept {
  const auto whole = static_cast<word<T>>(static_cast<signed_word<T>>(convert<T>(a) * h * convert<T>(b) + T{1} / 2));
  return {convert<T>(a * b - whole * intervals) * h, whole};
}

/// (-1)^k.
template <class T>
TOEPEIG_DETAIL_INLINE constexpr T alternating(word<T> k) noexcept {
  return convert<T>(1 - 2 * (k & 1U));
}

/// sqrt(h), where h is 1/N. A power of two is within a factor of sqrt(2), and each of Heron's steps squares the error.
template <class T>
constexpr T root_of_step(word<T> intervals, T h) noexcept {
  T root = 1 / convert<T>(word<T>{1} << ((word_bits<T> - leading_zeros(intervals)) / 2));
  for (int step = 0; step < (sizeof(T) == 8 ? 5 : 4); ++step) root = (root + h / root) / 2;
  return root;
}

}  // namespace toepeig::detail
