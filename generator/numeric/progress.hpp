// Saying how far a long computation has come, and how long it will take.
#pragma once

#include <cmath>
#include <cstddef>
#include <functional>
#include <string_view>

namespace toepeig::generator {

/// A multiprecision multiply-add of about 37 digits, which is the measure of all costs, on one core of a recent
/// machine.
inline constexpr double seconds_per_multiply_add = 4e-8;

/// How many of those a multiply-add of so many digits is.
inline double cost_of_digits(int digits) { return digits <= 37 ? 1 : std::pow(digits / 37.0, 1.3); }

/// Either listener may be empty. They are called by one thread at a time.
struct Progress {
  std::function<void(std::string_view stage, std::size_t done, std::size_t total)> on_step{};
  std::function<void(double seconds)> on_estimate{};

  /// `done` of the stage's `total` jobs are finished. Where their number is not known, that is 0 of 1.
  void operator()(std::string_view stage, std::size_t done, std::size_t total) const {
    if (on_step) on_step(stage, done, total);
  }
  /// Work is about to start that takes about this long.
  void expect(double seconds) const {
    if (on_estimate) on_estimate(seconds);
  }
};

}  // namespace toepeig::generator
