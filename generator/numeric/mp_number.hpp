// An MPFR number whose precision is chosen at run time. Boost's types fix it when compiling.
#pragma once

#include <mpfr.h>

#include <limits>

namespace toepeig::generator {

/// Starts as NaN.
class MpNumber {
 public:
  explicit MpNumber(long precision) { mpfr_init2(&value_, precision); }
  ~MpNumber() { mpfr_clear(&value_); }
  MpNumber(const MpNumber&) = delete;
  MpNumber& operator=(const MpNumber&) = delete;

  [[nodiscard]] mpfr_ptr get() { return &value_; }
  [[nodiscard]] mpfr_srcptr get() const { return &value_; }

 private:
  __mpfr_struct value_{};
};

/// The base-2 logarithm of the magnitude, rounded up; minus infinity for 0 or what is not finite.
inline double size_of(mpfr_srcptr x) {
  return mpfr_regular_p(x) != 0 ? static_cast<double>(mpfr_get_exp(x)) : -std::numeric_limits<double>::infinity();
}

}  // namespace toepeig::generator
