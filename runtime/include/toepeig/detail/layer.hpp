// The layer that one group of roots gives, at any row, in O(order^2 log row). vector_format.hpp has the notation.
#pragma once

#include "toepeig/detail/vector_format.hpp"
#include "toepeig/detail/wave.hpp"

namespace toepeig::detail {

/// (z / centre)^k modulo q, less 1; for a centre of 0, z^k itself. Leaving the 1 out keeps the digits of a root that is
/// within 1e-15 of it. `Lanes` is T or a vector of T, and `Order` is at least the group's.
template <class T, class Lanes, int Order>
class root_power {
 public:
  /// At k = 0.
  TOEPEIG_DETAIL_INLINE constexpr root_power(const format2::group& group, const Lanes* q, const Lanes& unit) noexcept
      : q_(q), order_(group.order), one_(group.centre == 0 ? 0 : 1), logarithmic_(group.logarithmic()) {
    unit_ += unit;
    terms_[0] += 1 - one_;
  }

  /// From k = 0.
  TOEPEIG_DETAIL_INLINE constexpr void raise_to(word<T> k) noexcept {
    if (k == 0) return;
    if (logarithmic_) return decay<T>(terms_[0], convert<T>(k) * (unit_ * q_[0]));
    for (int bit = word_bits<T> - 1 - leading_zeros(k); bit >= 0; --bit) {
      append(convert<T>((k >> bit) & 1U));
    }
  }

  /// The same with a k for each lane: `first`, and then `step` more each.
  TOEPEIG_DETAIL_INLINE void raise_each(word<T> first, word<T> step) noexcept {
    constexpr word<T> lanes = sizeof(Lanes) / sizeof(T);
    Lanes each{};
    if (logarithmic_) {
      for (word<T> lane = 0; lane < lanes; ++lane) each[lane] = convert<T>(first + lane * step);
      return decay<T>(terms_[0], each * (unit_ * q_[0]));
    }
    for (int bit = word_bits<T> - 1 - leading_zeros(first + (lanes - 1) * step); bit >= 0; --bit) {
      for (word<T> lane = 0; lane < lanes; ++lane) each[lane] = convert<T>(((first + lane * step) >> bit) & 1U);
      append(each);
    }
  }

  /// The layer at row k, but for the sign centre^k.
  TOEPEIG_DETAIL_INLINE constexpr void weigh(Lanes& layer, const Lanes* start) const noexcept {
    layer = one_ * start[0];
    for (int a = 0; a < order(); ++a) layer += terms_[a] * start[a];
  }

  /// The p_a of row k, but for the same sign.
  TOEPEIG_DETAIL_INLINE constexpr void coefficients(Lanes (&p)[Order]) const noexcept {
    for (int a = 0; a < order(); ++a) p[a] = terms_[a];
    p[0] += one_;
  }

  TOEPEIG_DETAIL_INLINE constexpr void times_w(Lanes (&p)[Order]) const noexcept {
    const Lanes top = p[order() - 1];
    for (int a = order() - 1; a > 0; --a) p[a] = p[a - 1] - top * q_[a];
    p[0] = -top * q_[0];
  }

 private:
  /// From k to 2k + bit, with no branch on the bit, which is a T or has one for each lane.
  template <class Bit>
  TOEPEIG_DETAIL_INLINE constexpr void append(const Bit& bit) noexcept {
    // (one + E)^2 - one = E (E + 2 one), by Horner's rule in w.
    Lanes square[Order] = {};
    for (int a = order() - 1; a >= 0; --a) {
      if (a < order() - 1) times_w(square);
      const Lanes factor = a == 0 ? terms_[0] + 2 * one_ : terms_[a];
      for (int b = 0; b < order(); ++b) square[b] += factor * terms_[b];
    }
    // (one + E)(one + unit w) - one = one E + unit w (one + E).
    for (int a = 0; a < order(); ++a) terms_[a] = square[a];
    square[0] += one_;
    times_w(square);
    const Bit kept = 1 - bit * (1 - one_);
    for (int a = 0; a < order(); ++a) terms_[a] = kept * terms_[a] + (bit * unit_) * square[a];
  }

  [[nodiscard]] TOEPEIG_DETAIL_INLINE constexpr int order() const noexcept {
    return order_ < Order && Order > 1 ? order_ : Order;
  }

  Lanes terms_[Order] = {};
  Lanes unit_{};
  const Lanes* q_;
  int order_;
  T one_;
  bool logarithmic_;
};

}  // namespace toepeig::detail
