#include <algorithm>
#include <array>
#include <climits>
#include <cmath>
#include <cstddef>
#include <toepeig/eigen.hpp>
#include <vector>

#include "bar_modes.hpp"
#include "catch.hpp"
#include "string_modes.hpp"

using toepeig::spectrum;
namespace tables = toepeig::tables;

namespace {

constexpr auto long_bar = spectrum(tables::bar_modes, 1'000'000'000'000);
static_assert(long_bar.vector(2).back() > 1.9999e-6 && long_bar.vector(2).back() < 2.0001e-6);
static_assert(noexcept(long_bar.vector(0)[0]) && std::is_trivially_copyable_v<decltype(long_bar.vector(0))>);
static_assert(!long_bar.vector(-1).valid() && !long_bar.vector(0).at(1'000'000'000'000));

constexpr double length_of_a_row_and_a_column(int n) {
  std::array<double, 50> row{};
  std::array<double, 50> column{};
  spectrum(tables::bar_modes, n).fill_row(1, row.data(), n);
  spectrum(tables::bar_modes, n).vector(1).fill(column.data(), n);
  double sum = 0;
  for (std::size_t k = 0; k < row.size(); ++k) sum += row[k] * row[k] + column[k] * column[k];
  return sum;
}
constexpr bool near_two(double x) { return x > 2 - 1e-13 && x < 2 + 1e-13; }
// Stored whole, stored as channels, and fitted.
static_assert(near_two(length_of_a_row_and_a_column(4)) && near_two(length_of_a_row_and_a_column(20)) &&
              near_two(length_of_a_row_and_a_column(50)));

/// Of the second difference.
double closed_form(std::uint64_t n, std::uint64_t index, std::uint64_t row) {
  const auto turn = static_cast<double>((index + 1) * (row + 1) % (2 * n + 2)) / static_cast<double>(n + 1);
  return std::sqrt(2 / static_cast<double>(n + 1)) * std::sin(M_PI * turn);
}

}  // namespace

TEST_CASE("a float vector has the closed form and its sign, by every way to it") {
  for (const std::uint32_t n : {1U, 2U, 7U, 12U, 13U, 100U, 1001U, (1U << 24U) - 1}) {
    const auto s = spectrum(tables::string_modes, n);
    const double bound = 32 * 0x1p-23 * std::sqrt(2.0 / (n + 1));
    for (const std::uint32_t at : {0U, n / 3, n / 2, n - 1}) {
      const std::uint32_t first = at - std::min(at, 150U);
      std::vector<float> down(std::min(n - first, 301U));
      std::vector<float> across(down.size());
      REQUIRE(s.vector(at).fill(down.data(), down.size(), first) == down.size());
      REQUIRE(s.fill_row(at, across.data(), across.size(), first) == across.size());
      for (std::uint32_t k = 0; k < down.size(); ++k) {
        CAPTURE(n, at, k);
        const double exact = closed_form(n, at, first + k);  // the matrix of vectors is symmetric
        for (const float value : {s.vector(at)[first + k], down[k], across[k]})
          REQUIRE(std::abs(value - exact) <= bound);
      }
    }
  }
}

TEST_CASE("what is out of range has no vector, no component and no row") {
  const auto s = spectrum(tables::bar_modes, 100);
  std::array<double, 4> out{7, 7, 7, 7};
  for (const long long outside : {-1LL, 100LL, LLONG_MAX, LLONG_MIN}) {
    const auto rows = s.vector(outside).size();
    CHECK(rows == 0);
    CHECK((s.vector(outside).empty() && std::isnan(s.vector(outside)[0])));
    CHECK((std::isnan(s.vector(0)[outside]) && !s.vector(0).at(outside)));
    CHECK(s.vector(outside).fill(out.data(), 4) + s.vector(0).fill(out.data(), 4, outside) == 0);
    CHECK(s.fill_row(outside, out.data(), 4) + s.fill_row(0, out.data(), 4, outside) == 0);
  }
  CHECK(s.vector(0).fill(nullptr, 4) + s.vector(0).fill(out.data(), -1) + s.fill_row(0, nullptr, 4) == 0);
  CHECK(!spectrum(tables::bar_modes, 2).vector(0).valid());
  CHECK(decltype(s)().fill_row(0, out.data(), 4) == 0);
  CHECK(out == std::array<double, 4>{7, 7, 7, 7});
  CHECK((s.vector(0).fill(out.data(), 4, 98) == 2 && out[1] == s.vector(0).back() && out[2] == 7));
  CHECK((s.fill_row(5, out.data(), 4, 99) == 1 && out[0] == s.vector(99)[5]));
}

TEST_CASE("every slice of a vector and of a row stays within its buffer, and agrees with single components") {
  for (const int n : {5, 20, 70, 333}) {
    const auto s = spectrum(tables::bar_modes, n);
    for (int first = 0; first < n; first += 1 + n / 7) {
      for (int count = 1; first + count <= n; count += 1 + count / 2) {
        for (const int at : {0, 14, n / 2, n - 1}) {
          std::vector<double> down(static_cast<std::size_t>(count));
          std::vector<double> across(down.size());
          if (s.vector(at).fill(down.data(), count, first) + s.fill_row(at, across.data(), count, first) == 0) continue;
          for (const int k : {0, count / 2, count - 1}) {
            CAPTURE(n, first, count, at, k);
            REQUIRE(std::abs(down[static_cast<std::size_t>(k)] - s.vector(at)[first + k]) < 4e-15);
            REQUIRE(std::abs(across[static_cast<std::size_t>(k)] - s.vector(first + k)[at]) < 4e-15);
          }
        }
      }
    }
  }
}

TEST_CASE("a vector's iterators outlive it") {
  const auto begin = spectrum(tables::bar_modes, 64).vector(3).begin();
  const auto v = spectrum(tables::bar_modes, 64).vector(3);
  double length = 0;
  for (const double x : v) length += x * x;
  CHECK((std::abs(length - 1) < 1e-14 && begin[63] == v.back() && v.end() - v.begin() == 64));
}

TEST_CASE("eigenvectors<N> diagonalises the cantilever") {
  constexpr int n = 40;
  Eigen::Matrix<double, n, n> matrix = 6 * Eigen::Matrix<double, n, n>::Identity();
  for (int k = 1; k < n; ++k) matrix(k, k - 1) = matrix(k - 1, k) = -4;
  for (int k = 2; k < n; ++k) matrix(k, k - 2) = matrix(k - 2, k) = 1;
  matrix(0, 0) = 7;
  matrix.bottomRightCorner<2, 2>() << 5, -2, -2, 1;
  const auto vectors = toepeig::eigenvectors<n>(tables::bar_modes);
  const Eigen::Matrix<double, n, n> diagonal = toepeig::eigenvalues<n>(tables::bar_modes).asDiagonal();
  CHECK((vectors.transpose().lazyProduct(matrix).eval().lazyProduct(vectors) - diagonal).cwiseAbs().maxCoeff() < 1e-13);
  CHECK(toepeig::eigenvectors<2>(tables::bar_modes).array().isNaN().all());
}
