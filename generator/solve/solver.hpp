// Exact eigenvalues of one pencil, at any size. No expansion is assumed, so this is the judge of every table.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "numeric/parallel.hpp"
#include "symbol/profile.hpp"

namespace toepeig::generator {

inline constexpr std::uint64_t max_size = (std::uint64_t{1} << 53U) - 1;
inline constexpr int max_digits = 500;
/// The most eigenvalues that are kept in memory at once.
inline constexpr std::uint64_t most_held_values = 1U << 20U;

/// 0 to n - 1.
std::vector<std::uint64_t> all_indices(std::uint64_t n);

/// Where an eigenvalue probably is. A wrong hint costs time, not accuracy.
struct Hint {
  Rational value;
  double relative_radius = 0;
};

/// Safe to share between threads.
class Solver {
 public:
  Solver(const Pencil& pencil, const Profile& profile);

  /// Eigenvalue `index` (ascending, from 0) to `digits` significant digits. Throws Unservable past `reach()`.
  [[nodiscard]] Rational eigenvalue(std::uint64_t n, std::uint64_t index, int digits,
                                    const std::optional<Hint>& hint = std::nullopt) const;
  /// All n eigenvalues, by the cheapest method, on all cores. Up to 8 digits come quickly at n of some thousands.
  [[nodiscard]] std::vector<Rational> spectrum(std::uint64_t n, int digits, const Progress& progress = {}) const;
  /// The same for the eigenvalues with these indices, which ascend. No work goes on the digits of any other.
  [[nodiscard]] std::vector<Rational> selection(std::uint64_t n, std::span<const std::uint64_t> indices, int digits,
                                                const Progress& progress = {}) const;

  /// log2 of a lower bound on the smallest eigenvalue of G.
  [[nodiscard]] long g_exponent(std::uint64_t n) const;

  /// The largest n for which `eigenvalue` works.
  [[nodiscard]] std::uint64_t reach() const;
  /// Multiprecision multiply-adds for one trial value at size n; an eigenvalue takes 4 to 10 with a good hint.
  [[nodiscard]] double trial_cost(std::uint64_t n) const;
  /// The same measure for `spectrum(n, 20)`.
  [[nodiscard]] double spectrum_cost(std::uint64_t n) const;
  /// And for `selection`, of `count` eigenvalues in so many stretches of neighbours, if none is far below the largest.
  [[nodiscard]] double selection_cost(std::uint64_t n, std::uint64_t count, std::uint64_t stretches, int digits) const;

 private:
  /// The size of the Toeplitz pencil that has the eigenvalues of size n, zero modes aside.
  [[nodiscard]] std::uint64_t toeplitz_size(std::uint64_t n) const;

  class State;
  unsigned penalty_;
  std::shared_ptr<State> state_;
};

}  // namespace toepeig::generator
