// A request with its defaults filled in, and its error bound shared out.
#pragma once

#include <algorithm>
#include <cmath>

#include "symbol/profile.hpp"
#include "table/request.hpp"

namespace toepeig::generator {

struct Goal {
  NumberType type = NumberType::float64;
  /// The range of the user's n, and of the Toeplitz size n - zeros, where that is positive. `last` may be 0.
  std::uint64_t min_n = 0;
  std::uint64_t max_n = 0;
  std::uint64_t first = 0;
  std::uint64_t last = 0;
  unsigned zeros = 0;
  std::vector<std::uint64_t> sizes;  ///< ascending

  /// Errors are measured against max(|exact|, floor). For q31 the floor is 2^31 units in the last place.
  long double floor = 0;
  double bound = 0;
  double default_bound = 0;
  /// The shares of the bound that the model and the fit may each use. Rounding has the rest.
  double model_share = 0;
  double fit_share = 0;
  /// How large a patch's terms may be beside its value: their rounding errors are in proportion.
  double variation = 0;
  /// Whether the bound has room for the roundings of a power of u above 2.
  bool room_for_power = false;

  int exponent = 0;  ///< this and the next two are those of format1::layout
  int guard = 0;
  int sign = 0;

  [[nodiscard]] long double scale(long double exact) const { return std::max(std::abs(exact), floor); }
  /// A side with no power of u may use that room, and so may one with a high power, whose base is rounded only once.
  [[nodiscard]] double variation_at(int power) const {
    if (!room_for_power || std::abs(power) == 4) return variation;
    return variation * (power == 0 ? 2.5 : 1.7);
  }
  /// Infinite for a NaN.
  [[nodiscard]] double error(long double computed, long double exact) const {
    const long double ratio = std::abs(computed - exact) / scale(exact);
    return std::isnan(ratio) ? HUGE_VAL : static_cast<double>(ratio);
  }
  /// The bound on an eigenvalue near 0, as a value of the table's type; 0 where the bound is relative.
  [[nodiscard]] double absolute_error() const;
  /// The digits to ask of the exact solver, which works to two more.
  [[nodiscard]] int digits() const { return std::max(4, static_cast<int>(std::ceil(-std::log10(bound))) + 1); }
  /// What an error is multiplied by to be in the units of --tolerance.
  [[nodiscard]] double unit() const { return type == NumberType::q31 ? 0x1p31 : 1; }
  /// A value for --tolerance that leaves room for this error.
  [[nodiscard]] double tolerance_for(double error) const;
  [[nodiscard]] std::size_t value_bytes() const { return type == NumberType::float64 ? 8 : 4; }
  /// The bytes of the whole spectra from size `first` up to, not including, `end`.
  [[nodiscard]] long double stored_bytes_below(std::uint64_t end) const {
    return end <= first ? 0 : static_cast<long double>(end - first) * (end + first - 1) / 2 * value_bytes();
  }
  /// The nearest value of the table's type; for q31, the nearest multiple of 2^-extra_bits units, as a raw integer.
  [[nodiscard]] double round(const Quad& value, int extra_bits = 0) const;
};

/// For the floating-point types.
int default_bound_in_eps(const Profile& profile);

/// Throws BadInput for a request that contradicts itself, and Unservable if the type cannot hold the values.
Goal make_goal(const Pencil& pencil, const Profile& profile, const Request& request);

/// For a positive x. The result prints with no more than those digits.
double round_up_to_two_digits(double x);

inline long double to_long_double(const Quad& x) { return mpfr_get_ld(x.backend().data(), MPFR_RNDN); }
inline long double to_long_double(const Rational& x) { return to_long_double(to_float<Quad>(x)); }

}  // namespace toepeig::generator
