// A request with its defaults filled in.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "expansion/source.hpp"
#include "numeric/failure.hpp"
#include "table/request.hpp"

namespace toepeig::generator {

struct Goal {
  NumberType type = NumberType::float64;
  std::uint64_t min_n = 0;
  std::uint64_t max_n = 0;
  std::vector<std::uint64_t> sizes;  ///< ascending

  /// Errors are measured against max(|exact|, floor). For q31 the floor is 2^31 units in the last place.
  double floor = 0;
  bool relative = true;  ///< whether no two eigenvalues have opposite signs
  double bound = 0;
  double default_bound = 0;

  int exponent = 0;  ///< this and the next are those of format2::layout
  int sign = 0;

  [[nodiscard]] ErrorLimit accuracy() const { return {floor, bound}; }
  /// The bound on an eigenvalue near 0, as a value of the table's type; 0 where the bound is relative.
  [[nodiscard]] double absolute_error() const;
  /// What an error is multiplied by to be in the units of `tolerance`.
  [[nodiscard]] double unit() const { return type == NumberType::q31 ? 0x1p31 : 1; }
  /// A value for `tolerance` that leaves room for this error.
  [[nodiscard]] double tolerance_for(double error) const;

  [[nodiscard]] double epsilon() const;
  [[nodiscard]] double largest() const;
  [[nodiscard]] std::size_t value_bytes() const { return type == NumberType::float64 ? 8 : 4; }
  [[nodiscard]] int word_bits() const { return 8 * static_cast<int>(value_bytes()); }
  /// The nearest value of the table's type; for q31, the nearest multiple of 2^-extra_bits units, as a raw integer.
  [[nodiscard]] double round(const Quad& value, int extra_bits = 0) const;
};

/// For the floating-point types.
int default_bound_in_eps(const Pencil& pencil, const Profile& profile);

/// Throws BadInput for a request that contradicts itself, and Unservable if the type cannot hold the values.
Goal make_goal(const Pencil& pencil, const Profile& profile, const Request& request);

/// Another type, without the settings that it cannot take.
Advice other_type(const Request& request, NumberType type);
/// No method, nor the settings of one.
Advice default_method();

/// For a positive x. The result prints with no more than those digits.
double round_up_to_two_digits(double x);

}  // namespace toepeig::generator
