// A table of format 2 written by hand, with each field in use, against the formulas of <toepeig/detail/format.hpp>.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <toepeig/spectrum.hpp>
#include <vector>

#include "catch.hpp"

namespace {

namespace format2 = toepeig::detail::format2;

struct HandMade {
  using value_type = double;
  static constexpr int format = 2;
  static constexpr format2::layout layout = {2, 100'000, 0, 2, {1, 0}, {1, 0, 0}, 0, 0, 0};
  static constexpr std::uint64_t tiers[] = {3, 100};
  static constexpr format2::track tracks[] = {{0, 1, 1}, {1, 1, 1}, {2, 1, 2}, {1, 1, 1}, {4, 0, 0}};
  // clang-format off
  static constexpr format2::piece pieces[] = {
      {0, 1, 1, 1, 1, 0, 0},     // tier 0, side 0: centred
      {9, 2, 0, 1, 0, 0, 0},     // side 1: two variants of two channels
      {24, 0, 0, 2, 0, 2, -1},   // tier 1, side 0, u above 1/4: a factor
      {34, 3, 0, 2, 1, 0, 0},    // below: by rank
      {0, 4, 0, 0, 0, 0, 0}};    // a zero mode
  static constexpr format2::shape shapes[] = {
      {1, {1}, 0, 1, false, 5}, {1, {2}, 0, 1, false, 9}, {1, {1}, 2, 2, false, 5}, {1, {2}, 0, 1, true, 9},
      {0, {}, 0, 1, false, 0}};
  static constexpr double coefficients[] = {
      1, 0, 0, 0, 0, 1, 0, 0, 0,                    // 1 + y
      20, 0, 0, 0, 0, -1, -1, -1, -1, -1,           // 20, and its second channel
      30, 0, 1, 0, 0, -1, -1, -1, -1, -1,           // 30 + x
      8, 0, 0, 0, 1,                                // 8 + x^3
      0, 0, 0, 0, 0, 0, 1, 0, 0};                   // x y
  // clang-format on
  static constexpr std::uint64_t centres[] = {0, 10};
  static constexpr format2::listed_size sizes[1] = {};
  static constexpr double stored[] = {-5, 5};
};

double expected(std::uint64_t n, std::uint64_t index) {
  if (n == 2) return index == 0 ? -5 : 5;
  const double h = 1 / static_cast<double>(n + 1);
  if (n - index < index + 1) return (n - index) % 2 == 0 ? 20 : 30 + (4 * static_cast<double>(n - index) * h - 1);
  const auto j = static_cast<double>(index + 1);
  if (index == 0) return 0;
  if (n < 100) return 1 + 2 * (10 * h - 1);
  const double x = 8 * j * h - (4 * (index + 1) > n + 1 ? 3 : 1);
  return 4 * (index + 1) > n + 1 ? (8 + x * x * x) * (j - 0.5) * h * (j - 0.5) * h : x * 2 / j;
}

}  // namespace

TEST_CASE("each field of format 2 means what it says") {
  constexpr HandMade table;
  for (const std::uint64_t n : {2U, 3U, 8U, 99U, 100U, 103U, 20'001U}) {
    const toepeig::spectrum s(table, n);
    std::vector<double> filled(n);
    REQUIRE(s.fill(filled.data(), n) == n);
    double worst = 0;
    for (std::uint64_t index = 0; index < n; ++index) {
      worst = std::max({worst, std::abs(s[index] - expected(n, index)), std::abs(filled[index] - expected(n, index))});
    }
    CAPTURE(n);
    CHECK(worst < 1e-13);
  }
}
