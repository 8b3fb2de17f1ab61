// What n stands for in the settings, and the values of the constant formulas in their lists.
#pragma once

#include <cstdint>
#include <exception>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "text/formula.hpp"
#include "text/page.hpp"

namespace toepeig::generator {

/// The settings have n, and it has no value.
struct SizeNeeded : std::exception {};

class Scope {
 public:
  /// Without a size, n throws SizeNeeded.
  explicit Scope(std::optional<std::uint64_t> n = {}) : n_(n) {}
  /// One that leaves out every factor with n in it.
  static Scope without_size_factors();

  /// A formula in its variable alone.
  Expression formula(std::string_view text, Variable variable);
  /// Exact if it is rational, and otherwise to 600 digits.
  Rational constant(std::string_view text);
  /// `constant`, for as long as this scope lives.
  Evaluate evaluator() {
    return [this](std::string_view text) { return constant(text); };
  }

  /// The factors that were left out since the last call, each as `*(n + 1)` or `/n`.
  std::vector<std::string> take_factors() { return std::exchange(factors_, {}); }
  /// The same for a warning on a formula with another reading.
  std::vector<std::string> take_doubts() { return std::exchange(doubts_, {}); }

  [[nodiscard]] bool used_size() const { return used_size_; }
  /// Whether a constant was rounded.
  [[nodiscard]] bool rounded() const { return rounded_; }
  /// Whether the values that were read say less than their spelling does.
  [[nodiscard]] bool needs_spelling() const { return !strips_ && (used_size_ || rounded_); }

 private:
  std::optional<std::uint64_t> n_;
  bool strips_ = false;
  bool used_size_ = false;
  bool rounded_ = false;
  std::vector<std::string> factors_;
  std::vector<std::string> doubts_;
  std::map<std::string, Rational> known_;
};

}  // namespace toepeig::generator
