// 30 digits as the sum of two doubles, at an eighth of the cost of a `Quad`. Only the basic operations of IEEE 754 are
// used, so every machine gives the same bits, provided that the compiler fuses no multiply and add.
#pragma once

#include <cmath>
#include <compare>
#include <limits>
#include <type_traits>

#include "numeric/real.hpp"

namespace toepeig::generator {

/// Has its digits between 1e-290 and 1e290, and overflows to NaN. A sum is good to 30 digits of its larger term.
class DoubleDouble {
 public:
  constexpr DoubleDouble(double value = 0) : high_(value) {}

  [[nodiscard]] double high() const { return high_; }
  [[nodiscard]] double low() const { return low_; }

  friend DoubleDouble operator-(const DoubleDouble& a) { return {-a.high_, -a.low_}; }

  [[gnu::always_inline]] friend DoubleDouble operator+(const DoubleDouble& a, const DoubleDouble& b) {
    // Knuth's two-sum: sum + error is exactly the sum of the high parts.
    const double sum = a.high_ + b.high_;
    const double from_b = sum - a.high_;
    const double error = (a.high_ - (sum - from_b)) + (b.high_ - from_b);
    return normalised(sum, error + (a.low_ + b.low_));
  }

  [[gnu::always_inline]] friend DoubleDouble operator*(const DoubleDouble& a, const DoubleDouble& b) {
    // Dekker's product: halves of 26 bits multiply without rounding.
    const double product = a.high_ * b.high_;
    const DoubleDouble x = halves(a.high_);
    const DoubleDouble y = halves(b.high_);
    const double error = (x.high_ * y.high_ - product) + x.high_ * y.low_ + x.low_ * y.high_ + x.low_ * y.low_;
    return normalised(product, error + (a.high_ * b.low_ + a.low_ * b.high_));
  }

  friend DoubleDouble operator-(const DoubleDouble& a, const DoubleDouble& b) { return a + -b; }

  friend DoubleDouble operator/(const DoubleDouble& a, const DoubleDouble& b) {
    const double quotient = a.high_ / b.high_;
    return normalised(quotient, (a - b * quotient).high_ / b.high_);
  }

  friend DoubleDouble sqrt(const DoubleDouble& a) {
    const DoubleDouble root = std::sqrt(a.high_);
    return a.high_ == 0 ? root : normalised(root.high_, (a - root * root).high_ / (2 * root.high_));
  }

  DoubleDouble& operator+=(const DoubleDouble& b) { return *this = *this + b; }
  DoubleDouble& operator-=(const DoubleDouble& b) { return *this = *this - b; }
  DoubleDouble& operator*=(const DoubleDouble& b) { return *this = *this * b; }
  DoubleDouble& operator/=(const DoubleDouble& b) { return *this = *this / b; }
  friend std::partial_ordering operator<=>(const DoubleDouble&, const DoubleDouble&) = default;

  friend DoubleDouble abs(const DoubleDouble& a) { return a.high_ < 0 ? -a : a; }
  friend bool isfinite(const DoubleDouble& a) { return std::isfinite(a.high_); }
  friend bool isinf(const DoubleDouble& a) { return std::isinf(a.high_); }
  friend bool isnan(const DoubleDouble& a) { return std::isnan(a.high_); }

 private:
  DoubleDouble(double high, double low) : high_(high), low_(low) {}

  static DoubleDouble normalised(double large, double small) {
    const double sum = large + small;
    return {sum, small - (sum - large)};
  }

  static DoubleDouble halves(double x) {
    const double spread = x * (0x1p27 + 1);
    const double high = spread - (spread - x);
    return {high, x - high};
  }

  double high_;
  double low_ = 0;
};

/// Whether F is worked by the processor's own floating point, and so has the range of a `double`.
template <class F>
inline constexpr bool in_hardware = std::is_same_v<F, double> || std::is_same_v<F, DoubleDouble>;

/// What rounding may leave of terms near 1 that cancel: a unit for each of some hundreds of operations.
template <class F>
F rounding_noise() {
  return 256 * std::numeric_limits<F>::epsilon();
}

/// Between any two of `double`, `DoubleDouble` and the `Float`s.
template <class To, class From>
To rounded_to(const From& x) {
  if constexpr (std::is_same_v<From, double>) {
    return To(x);
  } else if constexpr (std::is_same_v<From, DoubleDouble>) {
    return To(x.high()) + x.low();
  } else if constexpr (std::is_same_v<To, double>) {
    return static_cast<double>(x);
  } else if constexpr (std::is_same_v<To, DoubleDouble>) {
    const auto high = static_cast<double>(x);
    return DoubleDouble(high) + static_cast<double>(x - high);
  } else {
    return to_float<To>(x);
  }
}

}  // namespace toepeig::generator

/// The two parts hold 106 bits, and an operation errs by up to 16 units of the last.
template <>
struct std::numeric_limits<toepeig::generator::DoubleDouble> : std::numeric_limits<double> {
  static constexpr bool is_iec559 = false;
  static constexpr int digits = 102;
  static constexpr int digits10 = 30;
  static constexpr double epsilon() { return 0x1p-101; }
};
