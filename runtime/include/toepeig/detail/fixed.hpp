// The arithmetic of q31 tables. It gives the same bits on every core, so the generator's check holds for them all.
#pragma once

#include <cstdint>
#include <limits>

#include "toepeig/detail/config.hpp"
#include "toepeig/detail/traits.hpp"

namespace toepeig::detail {

#if defined(__thumb__) && !defined(__thumb2__)
/// floor(a b / 2^30) + c. This core has only the low half of a product, and the library's routine would make 64 bits.
[[gnu::noinline]] constexpr std::int32_t multiply_add(std::int32_t a, std::int32_t b, std::int32_t c) noexcept {
  const std::int32_t a_low = a & 0xFFFF;
  const std::int32_t b_low = b & 0xFFFF;
  const auto lowest =
      static_cast<std::int32_t>(static_cast<std::uint32_t>(a_low) * static_cast<std::uint32_t>(b_low) >> 16U);
  const std::int32_t first = (a >> 16) * b_low + lowest;
  const std::int32_t second = a_low * (b >> 16) + (first & 0x3FFF);
  return static_cast<std::int32_t>(static_cast<std::uint32_t>((a >> 16) * (b >> 16)) * 4U +
                                   static_cast<std::uint32_t>((first >> 14) + (second >> 14))) +
         c;
}
#else
/// floor(a b / 2^30) + c. In this form it is three instructions on a Cortex-M4; from one shift, GCC makes up to seven.
TOEPEIG_DETAIL_INLINE constexpr std::int32_t multiply_add(std::int32_t a, std::int32_t b, std::int32_t c) noexcept {
  const std::int64_t product = std::int64_t{a} * b;
  return (c + static_cast<std::int32_t>(product >> 32U) * 4) +
         static_cast<std::int32_t>(static_cast<std::uint32_t>(product) >> 30U);
}
#endif

/// A step of Horner's rule. The product is rounded to the nearest integer, unless the table truncates.
TOEPEIG_DETAIL_INLINE constexpr std::int32_t horner_step(std::int32_t sum, std::int32_t z, std::int32_t term,
                                                         const table_traits& traits) noexcept {
  if (traits.truncates) return multiply_add(sum, z, term);
  return static_cast<std::int32_t>((std::int64_t{sum} * z + (std::int64_t{1} << 29U)) >> 30U) + term;
}

/// floor((2^(30 + bits) - 1) / N), for an N from 2 to 2^24 that has so many bits. It lies in [2^30, 2^31). Long
/// division by bytes keeps each step within 32 bits.
TOEPEIG_DETAIL_INLINE constexpr std::int32_t reciprocal_of(std::uint32_t intervals, int bits) noexcept {
  std::uint32_t rest = (std::uint32_t{1} << (bits - 2)) - 1;
  std::uint32_t quotient = 0;
  TOEPEIG_DETAIL_UNROLL
  for (int step = 0; step < 4; ++step) {
    rest = rest << 8U | 255U;
    quotient = quotient << 8U | rest / intervals;
    rest %= intervals;
  }
  return static_cast<std::int32_t>(quotient);
}

/// sum_k y^k rows[4k], where y has 30 fraction bits. In the first `narrow` steps, 15 of them are enough.
TOEPEIG_DETAIL_INLINE constexpr std::int32_t fixed_column(const std::int32_t* rows, int depth, int narrow,
                                                          std::int32_t y, const table_traits& traits) noexcept {
  const std::int32_t short_y = (y + (std::int32_t{1} << 14U)) >> 15U;
  std::int32_t sum = rows[4 * (depth - 1)];
  TOEPEIG_DETAIL_UNROLL
  for (int k = depth - 2; k >= 0; --k) {
    sum = depth - 2 - k < narrow ? (sum * short_y >> 15U) + rows[4 * k] : horner_step(sum, y, rows[4 * k], traits);
  }
  return sum;
}

/// A patch's value, from its constant and the sum of its other terms, which the generator keeps below 2^31.
TOEPEIG_DETAIL_INLINE constexpr std::int32_t add_constant(std::int32_t constant, std::int32_t sum,
                                                          const format2::layout& layout) noexcept {
  const std::int32_t most = layout.sign < 0 ? 0 : std::numeric_limits<std::int32_t>::max();
  const std::int32_t least = layout.sign > 0 ? 0 : -std::numeric_limits<std::int32_t>::max();
  if (layout.guard == 0) {
    const std::int64_t value = std::int64_t{constant} + sum;
    return value > most ? most : (value < least ? least : static_cast<std::int32_t>(value));
  }
  // A table with guard bits is within some hundreds of units, and its scale leaves 20,000 to spare.
  const std::int32_t value = constant + ((sum + (std::int32_t{1} << (layout.guard - 1))) >> layout.guard);
  return (layout.sign < 0 && value > 0) || (layout.sign > 0 && value < 0) ? 0 : value;
}

/// The sum of a patch's terms other than its constant, for any shape that has a block.
constexpr std::int32_t looped_fixed_terms(const std::int32_t* patch, const format2::shape& shape, std::int32_t x,
                                          std::int32_t y, const table_traits& traits) noexcept {
  const std::int32_t* block = patch + shape.length;
  std::int32_t sum = 0;
  for (int b = shape.blocks - 1; b >= 0; --b) {
    const int depth = shape.depth[b];
    block -= 4 * depth;
    for (int column = 3; column >= 0; --column) {
      std::int32_t term = block[4 * (depth - 1) + column];
      for (int k = depth - 2; k >= 0; --k) term = horner_step(term, y, block[4 * k + column], traits);
      sum = horner_step(sum, x, term, traits);
    }
  }
  return sum;
}

}  // namespace toepeig::detail
