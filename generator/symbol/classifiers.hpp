// The two ways in which `classify` finds a profile.
#pragma once

#include <cstddef>

#include "symbol/profile.hpp"

namespace toepeig::generator {

/// Up to this bandwidth a pencil is studied in exact arithmetic; wider ones are sampled.
inline constexpr std::size_t max_exact_bandwidth = 64;
/// A root of l - f g this near an end makes it nearly flat.
inline constexpr double near_end = 0.2;

Profile exact_profile(const Pencil& pencil);
Profile sampled_profile(const Pencil& pencil);

[[noreturn]] void refuse_negative_g(const Real& t, const Real& value);
[[noreturn]] void refuse_zero_g();

}  // namespace toepeig::generator
