#include <algorithm>
#include <array>
#include <cstddef>
#include <random>
#include <type_traits>
#include <vector>

#include "beam_float.hpp"
#include "catch.hpp"
#include "chain_q31.hpp"
#include "closed_forms.hpp"
#include "example3.hpp"
#include "laplace.hpp"
#include "smoother.hpp"
#include "stiff.hpp"

using toepeig::spectrum;
namespace tables = toepeig::tables;

namespace {

/// Calls `check(n, index, value)` for each value of random slices, with vectors of this width, or none. Each buffer is
/// exactly as long as its slice, and starts at any alignment after a value that must be kept.
template <int Bytes, class Table, class Check>
void for_slices(const Table& table, int most_bits, const Check& check) {
  using T = typename Table::value_type;
  using Word = toepeig::detail::word<T>;
  std::mt19937_64 engine(Bytes);
  for (int round = 0; round < 150; ++round) {
    const auto n =
        static_cast<Word>(5 + engine() % (std::uint64_t{4} << (engine() % static_cast<unsigned>(most_bits - 2))));
    const auto count = static_cast<Word>(1 + engine() % std::min<std::uint64_t>(n, 5000));
    const std::array<Word, 4> starts{0, n - count, (n - count) / 2, static_cast<Word>(engine() % (n - count + 1))};
    const Word first = starts.at(engine() % 4);
    const std::size_t before = 1 + engine() % 16;
    std::vector<T> buffer(before + count, -1);
    const auto& contents = toepeig::detail::contents(table);
    using Contents = std::decay_t<decltype(contents)>;
    std::conditional_t<Bytes == 0, toepeig::detail::portable_filler<Contents>,
                       toepeig::detail::filler<Contents, Bytes>>::fill(contents,
                                                                       toepeig::detail::make_grid(contents, n),
                                                                       &buffer[before], count, first);
    REQUIRE(buffer[before - 1] == -1);
    Word wrong = 0;
    for (Word k = 0; k < count; ++k) wrong += check(n, first + k, buffer[before + k]) ? 0 : 1;
    CAPTURE(Bytes, n, first, count);
    REQUIRE(wrong == 0);
  }
}

template <class Table, class Check>
void for_every_width(const Table& table, int most_bits, const Check& check) {
  for_slices<0>(table, most_bits, check);
  for_slices<16>(table, most_bits, check);
  for_slices<32>(table, most_bits, check);
  for_slices<64>(table, most_bits, check);
}

/// Both are within 8 eps of the eigenvalue.
template <class Table>
void check_against_single_values(const Table& table, int most_bits) {
  using T = typename Table::value_type;
  for_every_width(table, most_bits, [&](auto n, auto index, T value) {
    const T single = spectrum(table, n)[index];
    return std::abs(value - single) <= 8 * std::numeric_limits<T>::epsilon() * single;
  });
}

}  // namespace

TEST_CASE("every value of a slice meets the closed form") {
  for_every_width(tables::laplace, 52, [](std::uint64_t n, std::uint64_t index, double value) {
    return relative_error(value, second_difference(n, index)) <= 4 * eps;
  });
}

TEST_CASE("slices agree with single values across zero modes, single ranks, pieces by rank and parities") {
  check_against_single_values(tables::smoother, 52);
  check_against_single_values(tables::example3, 30);
  check_against_single_values(tables::beam_float, 19);
}

TEST_CASE("slices agree with single values where the power changes, and where a patch fills the series") {
  static_assert(toepeig::detail::contents(tables::stiff).traits.factor_count == 2);
  static_assert(toepeig::detail::contents(tables::stiff).traits.blocks == toepeig::detail::series_blocks);
  check_against_single_values(tables::stiff, 22);
}

TEST_CASE("a q31 slice has the bits of its single values") {
  for_slices<0>(tables::chain_q31, 24,
                [](auto n, auto index, auto raw) { return raw == spectrum(tables::chain_q31, n)[index]; });
}

TEST_CASE("each small size is filled whole, and nothing past its end") {
  const auto check = [](const auto& table) {
    for (unsigned n = 1; n <= 1200; ++n) {
      const spectrum s(table, n);
      std::vector<double> values(n + 16, -1);
      s.fill(values.data(), n);
      unsigned wrong = 0;
      for (unsigned k = 0; k < n + 16; ++k)
        wrong += (k < n ? std::abs(values[k] - s[k]) <= 8 * eps * s[k] : values[k] == -1) ? 0 : 1;
      CAPTURE(n);
      REQUIRE(wrong == 0);
    }
  };
  check(tables::example3);
  check(tables::smoother);
  check(tables::stiff);
}

TEST_CASE("a buffer too large for the cache is filled to its end") {
  constexpr std::uint64_t n = 2'200'003;
  std::vector<double> values(n);
  REQUIRE(spectrum(tables::laplace, n).fill(values.data(), n) == n);
  for (std::uint64_t back = 1; back <= n; back += 1 + back / 8) {
    CHECK(std::abs(values[n - back] / second_difference(n, n - back) - 1) <= 4 * 0x1p-52);
  }
}

TEST_CASE("fill stops at the end of the spectrum") {
  std::vector<double> out(100, -1);
  REQUIRE(spectrum(tables::laplace, 1000).fill(out.data(), out.size(), 930) == 70);
  CHECK(relative_error(out[69], second_difference(1000, 999)) <= 4 * eps);
  CHECK(out[70] == -1);
}

TEST_CASE("sums") {
  for (const int n : {1, 7, 1023, 1024, 1025, 300'001}) {
    const spectrum s(tables::laplace, n);
    CHECK(relative_error(s.sum([](double x) { return x; }), 2.0L * n) <= 2 * eps);
    // The determinant is n + 1, and the terms cancel to a part in n.
    CHECK(std::abs(s.sum([](double x) { return std::log(x); }) - std::log(n + 1)) <= eps * (4 + n / 8.0));
    CHECK(s.sum([](double x) { return x > 0; }) == static_cast<std::uint64_t>(n));
  }
  // The trace of the inverse of I + 1600 D'D, from exact rational elimination.
  CHECK(spectrum(tables::smoother, 36).sum([](double x) { return 1 / (1 + 1600 * x); }) ==
        Approx(3.0171225592087967).epsilon(1e-14));
  CHECK(spectrum(tables::smoother, 5000).sum([](double x) { return std::log(x); }) == -HUGE_VAL);
  CHECK(std::isnan(spectrum(tables::laplace, 0).sum([](double x) { return x; })));
  CHECK(std::abs(spectrum(tables::chain_q31, 1000).sum([](std::int32_t raw) { return raw; })) <= 4000);
}

TEST_CASE("a sum is compensated") {
  // Uncompensated, a million additions of a float 0.1 are off by a part in a hundred.
  const float sum = spectrum(tables::beam_float, 1'000'000).sum([](float /*lambda*/) { return 0.1F; });
  CHECK(relative_error(sum, 1e6L * 0.1F) <= std::numeric_limits<float>::epsilon());
}
