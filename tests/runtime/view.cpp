#include <algorithm>
#include <array>
#include <climits>
#include <numeric>

#include "beam.hpp"
#include "beam_float.hpp"
#include "catch.hpp"
#include "chain.hpp"
#include "chain_q31.hpp"
#include "closed_forms.hpp"
#include "gapped.hpp"
#include "laplace.hpp"
#include "laplace_q31.hpp"
#include "loose_chain.hpp"
#include "smoother.hpp"

using toepeig::spectrum;
namespace tables = toepeig::tables;

namespace {

constexpr std::int64_t largest_n = (std::int64_t{1} << 53) - 1;

constexpr auto large_beam = spectrum(tables::beam, 1'000'000);
static_assert(large_beam.valid() && large_beam.front() > 5.0055e-22 && large_beam.front() < 5.0057e-22);
static_assert(large_beam.count_below(4.0) == 500'000 && !large_beam.at(1'000'000));
static_assert(noexcept(large_beam[0]) && std::is_trivially_copyable_v<decltype(large_beam)>);
static_assert(spectrum(tables::chain_q31, 1000).back() > 0);

constexpr double filled_trace() {
  std::array<double, 50> values{};
  double sum = static_cast<double>(spectrum(tables::beam, 50).fill(values.data(), 50)) - 50;
  for (const double value : values) sum += value;
  return sum;
}
static_assert(filled_trace() > 300 - 1e-12 && filled_trace() < 300 + 1e-12);
static_assert(spectrum(tables::beam, 50).sum([](double x) { return x - 6; }) < 1e-12);

template <class T>
bool is_missing(T value) {
  if constexpr (std::is_integral_v<T>) {
    return value == INT32_MIN;
  } else {
    return std::isnan(value);
  }
}

template <class Table>
void check_edges(const Table& table, std::int64_t first, std::int64_t last) {
  __extension__ using Huge = __int128;
  const auto check_invalid = [&](auto n) {
    const spectrum s(table, n);
    typename Table::value_type out = 7;
    CHECK((!s.valid() && s.empty() && s.size() == 0 && s.begin() == s.end() && !s.at(0)));
    CHECK((is_missing(s[0]) && is_missing(s.front()) && is_missing(s.back()) && is_missing(s.condition_number())));
    CHECK((s.fill(&out, 1) == 0 && out == 7 && s.count_below(1) == 0));
  };
  for (const std::int64_t n : {INT64_MIN, std::int64_t{-1}, std::int64_t{0}, first - 1, last + 1, INT64_MAX})
    check_invalid(n);
  check_invalid(INT_MIN);
  check_invalid(UINT64_MAX);
  check_invalid(static_cast<signed char>(-100));
  check_invalid((std::uint64_t{1} << 60U) + 64);
  check_invalid((Huge{1} << 64) + 64);

  for (const std::int64_t n : {first, last}) {
    const spectrum s(table, n);
    REQUIRE(static_cast<std::int64_t>(s.size()) == n);
    CHECK((!is_missing(s[0]) && !is_missing(s[n - 1]) && s.front() <= s.back() && s.at(n - 1) == s.back()));
    const auto check_outside = [&](auto index) {
      std::array<typename Table::value_type, 2> out{};
      CHECK((is_missing(s[index]) && !s.at(index) && s.fill(out.data(), 2, index) == 0));
    };
    for (const std::int64_t index : {INT64_MIN, std::int64_t{-1}, n, n + 1, INT64_MAX}) check_outside(index);
    check_outside(UINT64_MAX);
    check_outside(std::uint64_t{1} << 63U);
    check_outside(static_cast<short>(-1));
    check_outside(Huge{1} << 64);
    std::array<typename Table::value_type, 1> out{};
    CHECK(s.fill(out.data(), UINT64_MAX, n - 1) == 1);
    CHECK((s.fill(out.data(), -1) == 0 && s.fill(out.data(), INT64_MIN) == 0 && s.fill(nullptr, 1) == 0));
  }
}

}  // namespace

TEST_CASE("sizes and indices at and past every edge") {
  check_edges(tables::beam, 1, largest_n);
  check_edges(tables::smoother, 1, largest_n);
  check_edges(tables::beam_float, 5, 1'000'000);
  check_edges(tables::chain_q31, 1, (1 << 24) - 1);
  check_edges(tables::gapped, 4, 64);
  CHECK(std::isnan(spectrum(tables::beam_float, 100)[std::uint64_t{1} << 32U]));
  CHECK(!spectrum(tables::beam_float, (std::uint64_t{1} << 32U) + 100).valid());
}

TEST_CASE("a table of listed sizes has those alone") {
  for (int n = 0; n < 70; ++n) CHECK(spectrum(tables::gapped, n).valid() == (n == 4 || n == 10 || n == 64));
  for (unsigned index = 0; index < 10; ++index) {  // two uncoupled second differences of size 5
    CHECK(relative_error(spectrum(tables::gapped, 10)[index], second_difference(5, index / 2)) <= eps);
  }
}

TEST_CASE("a penalty's spectrum is zeros and then the beam's") {
  CHECK((spectrum(tables::smoother, 1)[0] == 0 && spectrum(tables::smoother, 2)[1] == 0));
  for (const int n : {3, 20, 36, 100'000}) {
    const spectrum s(tables::smoother, n);
    CHECK((s[0] == 0 && s[1] == 0 && s.count_below(1e-300) == 2 && std::isinf(s.condition_number())));
    CHECK(relative_error(s[2], spectrum(tables::beam, n - 2).front()) <= 16 * eps);
    CHECK(relative_error(s.back(), spectrum(tables::beam, n - 2).back()) <= 16 * eps);
  }
}

TEST_CASE("iterators have random access and outlive their view") {
  const auto first = spectrum(tables::laplace, 1000).begin();
  const auto last = spectrum(tables::laplace, 1000).end();
  CHECK(last - first == 1000);
  CHECK(std::is_sorted(first, last));
  CHECK(std::accumulate(first, last, 0.0) == Approx(2000).epsilon(1e-14));
  CHECK(std::lower_bound(first, last, 2.0) - first == 500);
  CHECK(relative_error(*std::make_reverse_iterator(last), second_difference(1000, 999)) <= 4 * eps);
  CHECK(relative_error((3 + first)[4], second_difference(1000, 7)) <= 4 * eps);
}

TEST_CASE("counts and windows") {
  const std::uint64_t n = 1'000'000'000'000;
  const spectrum s(tables::laplace, n);
  const auto exact_count = [&](long double x) {
    return static_cast<std::uint64_t>(std::asin(std::sqrt(x) / 2) * 2 * (n + 1) / M_PIl);
  };
  CHECK((s.count_below(-1) == 0 && s.count_below(5) == n && s.count_below(HUGE_VAL) == n));
  CHECK(s.count_below(1e-20) == exact_count(1e-20L));
  CHECK(s.between(0.5, 3) == std::pair(exact_count(0.5), exact_count(3)));
  CHECK(s.between(s[5], s[9]) == std::pair<std::uint64_t, std::uint64_t>(5, 9));
  for (const auto& [first, last] : {s.between(3, 1), s.between(NAN, 1), s.between(1, NAN)}) CHECK(first == last);

  const spectrum fixed(tables::chain_q31, 100);
  CHECK((fixed.count_below(0) == 50 && fixed.count_below(0U) == 50 && fixed.count_below(INT64_MAX) == 100));
}

TEST_CASE("the condition number is of magnitudes") {
  const auto exact = static_cast<double>(second_difference(100, 99) / second_difference(100, 0));
  CHECK(spectrum(tables::laplace, 100).condition_number() == Approx(exact).epsilon(1e-14));
  const auto indefinite = static_cast<double>((second_difference(100, 99) - 2) / (second_difference(100, 50) - 2));
  CHECK(spectrum(tables::chain, 100).condition_number() == Approx(indefinite).epsilon(1e-12));
  CHECK(spectrum(tables::chain_q31, 100).condition_number() == static_cast<int>(indefinite));
}

TEST_CASE("the condition number is infinite where the table cannot tell an eigenvalue from 0") {
  for (const int n : {1, 3, 101, 1001, 999'999}) {  // -2 cos(j pi / (n + 1)) is 0 in the middle
    CHECK(std::isinf(spectrum(tables::chain, n).condition_number()));
    CHECK(std::isinf(spectrum(tables::loose_chain, n).condition_number()));
    CHECK(spectrum(tables::chain_q31, n).condition_number() == INT32_MAX);
  }
  CHECK(spectrum(tables::loose_chain, 1000).condition_number() == Approx(2002 / M_PI).epsilon(1e-3));
  CHECK(spectrum(tables::laplace_q31, 60000).condition_number() == INT32_MAX);
  CHECK(spectrum(tables::laplace_q31, 1000).condition_number() == Approx(std::pow(2002 / M_PI, 2)).epsilon(2e-3));
  // A relative bound keeps every digit.
  CHECK(spectrum(tables::laplace, 999'999'999'999).condition_number() ==
        Approx(std::pow(2e12 / M_PI, 2)).epsilon(1e-14));
}

TEST_CASE("q31 values are raw") {
  const spectrum s(tables::chain_q31, 12345);
  for (const unsigned index : {0U, 1U, 4000U, 6172U, 12344U}) {
    CHECK(std::abs(s[index] - std::ldexp(second_difference(12345, index) - 2, -s.exponent())) <= 4);
  }
}
