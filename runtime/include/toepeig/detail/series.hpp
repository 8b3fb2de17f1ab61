// A short run of neighbouring eigenvalues as a Taylor series about its middle, one series in each vector lane.
//
// The run is 2 `pairs` vectors long. Vector k holds the series at t = (k - pairs + 1/2) / unit, where `unit` is a power
// of two and about `pairs` or more. Over so short a run few terms matter, and the even and odd parts serve t and -t at
// once, so an eigenvalue costs three or four multiply-adds where the patch has forty or more terms.
#pragma once

#include <limits>

#include "toepeig/detail/eigenvalue.hpp"

#if TOEPEIG_DETAIL_SIMD
namespace toepeig::detail {

/// The most pairs of vectors in a run. Longer runs need more terms; shorter ones spend their time on the set-up.
inline constexpr int most_pairs = 256;
/// A run takes this many more, with t a little beyond 1, rather than leave them a set-up of their own.
inline constexpr int spare_pairs = 4;

/// t and t^2 of pair k are at [unit + k]. Loading them leaves the multipliers free for the series.
template <class T>
struct abscissas {
  T t[2 * most_pairs + spare_pairs][2] = {};

  constexpr abscissas() noexcept {
    for (int unit = 1; unit <= most_pairs; unit *= 2) {
      for (int k = 0; k < unit + (unit == most_pairs ? spare_pairs : 0); ++k) {
        t[unit + k][0] = static_cast<T>(2 * k + 1) / static_cast<T>(2 * unit);
        t[unit + k][1] = t[unit + k][0] * t[unit + k][0];
      }
    }
  }
};

template <class T>
inline constexpr abscissas<T> abscissa_table;

/// The most blocks of a patch that a series can hold.
inline constexpr int series_blocks = 4;

/// A patch at a fixed y: a polynomial in x.
template <class T, int Blocks = series_blocks>
struct section {
  T constant = 0;
  T terms[4 * Blocks] = {};

  /// For a shape that the compiler knows, with vectors of up to `Bytes`.
  template <int Bytes>
  TOEPEIG_DETAIL_INLINE void take_unrolled(const T* patch, const format2::shape& shape, T y) noexcept {
    using row = simd < T, Bytes<4 * sizeof(T) ? Bytes : 4 * sizeof(T)>;
    constant = *patch++;
    TOEPEIG_DETAIL_UNROLL
    for (int b = 0; b < shape.blocks; ++b) {
      constexpr int step = row::lanes;
      TOEPEIG_DETAIL_UNROLL
      for (int column = 0; column < 4; column += step) {
        typename row::type sums;
        collapse(sums, patch + column, shape.depth[b], y);
        // Through memory: a term is spread over the lanes for nothing as it is loaded, but from a register by two
        // shuffles.
        T stored[step];
        __builtin_memcpy(stored, &sums, sizeof sums);
        __asm__("" : "+m"(stored));
        TOEPEIG_DETAIL_UNROLL
        for (int k = 0; k < step; ++k) terms[4 * b + column + k] = stored[k];
      }
      patch += 4 * shape.depth[b];
    }
  }

  TOEPEIG_DETAIL_INLINE void take_looped(const T* patch, const format2::shape& shape, T y) noexcept {
    constant = *patch;
    const T* end = patch + shape.length;
    TOEPEIG_DETAIL_UNROLL
    for (int b = Blocks - 1; b >= 0; --b) {
      T sums[4] = {};
      if (b < shape.blocks) end = collapse_block(sums, end, shape.depth[b], y);
      TOEPEIG_DETAIL_UNROLL
      for (int column = 0; column < 4; ++column) terms[4 * b + column] = sums[column];
    }
  }
};

/// `even` in the even lanes. The odd ones have `odd` if the two `differ`.
template <class Vector, class T>
TOEPEIG_DETAIL_INLINE void interleave(Vector& result, T even, T odd, bool differ) noexcept {
  Vector parity = {};
  TOEPEIG_DETAIL_UNROLL
  for (unsigned lane = 1; lane < sizeof(Vector) / sizeof(T); lane += 2) parity[lane] = 1;
  result = even - Vector{};
  if (differ) result = parity > 0 ? odd - Vector{} : result;
}

template <class T, int Bytes>
class series {
 public:
  using vector = typename simd<T, Bytes>::type;
  static constexpr int lanes = simd<T, Bytes>::lanes;

  /// The first `blocks` of the sections of even and odd lanes, about `x`, in steps of `x_unit`. Unless they `differ`,
  /// the even one serves all lanes.
  TOEPEIG_DETAIL_INLINE series(const section<T>& even, const section<T>& odd, bool differ, int blocks, const vector& x,
                               T x_unit) noexcept
      : width_(4 * blocks), length_(width_) {
    TOEPEIG_DETAIL_UNROLL
    for (int k = 0; k < width_; ++k) interleave(terms_[k], even.terms[k], odd.terms[k], differ);
    shift(x, x_unit);
    vector constant;
    interleave(constant, even.constant, odd.constant, differ);
    terms_[0] += constant;
  }

  /// Multiplies by u^power, where u = (j + t j_unit) / N. Fails if that would lose digits to underflow.
  TOEPEIG_DETAIL_INLINE bool multiply(int power, const vector& j, T j_unit, const grid<T>& size) noexcept {
    const vector intervals = convert<T>(size.intervals) - vector{};
    const vector inverse_j = T{1} / j;
    const vector slope = j_unit * inverse_j;
    const int order = power > 0 ? power : -power;
    length_ = power > 0 && width_ + power < capacity ? width_ + power : capacity;
    vector square;
    if (power > 0) {
      square_ratio<T>(square, j, intervals, size.h - vector{});
    } else {
      square_ratio<T>(square, intervals, j, inverse_j);
    }
    vector factor = square;
    for (int k = 2; k < order; k += 2) factor *= square;

    for (int pass = 0; pass < order; ++pass) {  // times, or over, 1 + slope t
      TOEPEIG_DETAIL_UNROLL
      for (int k = 1; k < length_; ++k) {
        if (power > 0) {
          terms_[length_ - k] += slope * terms_[length_ - k - 1];
        } else {
          terms_[k] -= slope * terms_[k - 1];
        }
      }
    }
    return scale(factor);
  }

  /// Multiplies by h^power, for a power of 2 or 4. Fails if that would lose digits to underflow.
  TOEPEIG_DETAIL_INLINE bool multiply_by_step(int power, const grid<T>& size) noexcept {
    T factor = 0;
    square_ratio<T>(factor, T{1}, convert<T>(size.intervals), size.h);
    return scale((power == 2 ? factor : factor * factor) - vector{});
  }

  /// Writes the run, with only the terms that reach the last digit. Unless `next` is null, as many values from there
  /// are fetched into the cache: a run is written outward from its middle, which the processor does not foresee.
  TOEPEIG_DETAIL_INLINE void write(T* out, int pairs, int unit, const T* next) const noexcept {
    const T negligible = magnitude(terms_[0][0]) * (std::numeric_limits<T>::epsilon() / 4);
    int length = length_;
    while (length > 4 && pair_size(length - 2) < negligible) length -= 2;
    // One more pair goes if it is that small once it is folded into the lower terms.
    if (length > 4 && pair_size(length - 2) < negligible * static_cast<T>(1 << (length - 5))) length -= 2;
    T* middle = out + pairs * lanes;

    if (length == 4) return write_terms<4>(middle, pairs, unit, next);
    if (length == 6) return write_terms<6>(middle, pairs, unit, next);
    if (length == 8) return write_terms<8>(middle, pairs, unit, next);
    if (length == 10) return write_terms<10>(middle, pairs, unit, next);
    if (length == 12) return write_terms<12>(middle, pairs, unit, next);
    if (length == 14) return write_terms<14>(middle, pairs, unit, next);
    write_terms<capacity>(middle, pairs, unit, next);
  }

 private:
  static constexpr int capacity = 4 * series_blocks;

  TOEPEIG_DETAIL_INLINE static T magnitude(T value) noexcept {
    if constexpr (sizeof(T) == sizeof(float)) {
      return __builtin_fabsf(value);
    } else {
      return __builtin_fabs(value);
    }
  }

  TOEPEIG_DETAIL_INLINE bool scale(const vector& factor) noexcept {
    TOEPEIG_DETAIL_UNROLL
    for (int k = 0; k < length_; ++k) terms_[k] *= factor;
    constexpr T smallest = std::numeric_limits<T>::min() / std::numeric_limits<T>::epsilon();
    constexpr T largest = std::numeric_limits<T>::max() * std::numeric_limits<T>::epsilon();
    const T value = magnitude(terms_[0][0]);
    return factor[0] > smallest && factor[0] < largest && value > smallest && value < largest;
  }

  /// The size of terms k and k + 1. Lanes 0 and 1 stand for both parities.
  [[nodiscard]] TOEPEIG_DETAIL_INLINE T pair_size(int k) const noexcept {
    return magnitude(terms_[k][0]) + magnitude(terms_[k][1]) + magnitude(terms_[k + 1][0]) +
           magnitude(terms_[k + 1][1]);
  }

  /// p(t) becomes p(x + x_unit t), by repeated synthetic division.
  TOEPEIG_DETAIL_INLINE void shift(const vector& x, T x_unit) noexcept {
    TOEPEIG_DETAIL_UNROLL
    for (int first = width_ - 2; first >= 0; --first) {
      TOEPEIG_DETAIL_UNROLL
      for (int k = first; k < width_ - 1; ++k) terms_[k] += x * terms_[k + 1];
    }
    T power = 1;
    TOEPEIG_DETAIL_UNROLL
    for (int k = 1; k < width_; ++k) {
      power *= x_unit;
      terms_[k] *= power;
    }
  }

  template <int Length>
  TOEPEIG_DETAIL_INLINE void write_terms(T* middle, int pairs, int unit, const T* next) const noexcept {
    vector terms[capacity];  // a copy that the stores cannot alias
    TOEPEIG_DETAIL_UNROLL
    for (int k = 0; k < Length; ++k) terms[k] = terms_[k];
    if constexpr (Length < capacity) {  // t^d becomes t^d - T_d(t) / 2^(d-1), which has a lower degree
      TOEPEIG_DETAIL_UNROLL
      for (int d = Length; d < Length + 2; ++d) {
        T coefficient = -1;
        TOEPEIG_DETAIL_UNROLL
        for (int k = d; k > 2; k -= 2) {  // not the constant, which would take one more rounding
          coefficient *= static_cast<T>(k * (k - 1)) / static_cast<T>((k - 2) * (k - 2) - d * d);
          terms[k - 2] += coefficient * terms_[d];
        }
      }
    }
    const auto* abscissa = abscissa_table<T>.t + unit;
    for (int pair = 0; pair < pairs; ++pair) {
      const vector t = abscissa[pair][0] - vector{};
      const vector t2 = abscissa[pair][1] - vector{};
      vector even = terms[Length - 2];
      vector odd = terms[Length - 1];
      TOEPEIG_DETAIL_UNROLL
      for (int k = Length - 4; k >= 0; k -= 2) {
        even = even * t2 + terms[k];
        odd = odd * t2 + terms[k + 1];
      }
      if (next != nullptr) {
        __builtin_prefetch(next + 2 * pair * lanes, 1);
        if constexpr (Bytes == 64) __builtin_prefetch(next + (2 * pair + 1) * lanes, 1);
      }
      const vector above = odd * t + even;
      const vector below = even - odd * t;
      __builtin_memcpy(middle + pair * lanes, &above, Bytes);
      __builtin_memcpy(middle - (pair + 1) * lanes, &below, Bytes);
    }
  }

  vector terms_[capacity] = {};
  int width_;
  int length_;
};

}  // namespace toepeig::detail
#endif
