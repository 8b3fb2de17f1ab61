// Where an end all but holds an outlier, the extreme eigenvalues change their law at some huge n, and only slightly.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "catch.hpp"
#include "long_double.hpp"
#include "requests.hpp"
#include "solve/solver.hpp"
#include "table/evaluate.hpp"
#include "typed_symbols.hpp"

namespace toepeig::generator {
namespace {

/// Holds these ranks from the top to 8 eps of `scale`, or of themselves, at sizes a factor of 3 apart.
void check_top_ranks(const Pencil& pencil, const std::vector<std::uint64_t>& ranks, long double scale = 0) {
  const VerifiedTable result = table_for(pencil);
  const Evaluator table(result.table);
  const Solver solver(pencil, classify(pencil));
  for (std::uint64_t n = 1000; n < max_size; n *= 3) {
    for (const std::uint64_t rank : ranks) {
      CAPTURE(n, rank);
      const long double exact = to_long_double(solver.eigenvalue(n, n - rank, 19));
      CHECK(std::abs(table.at(n, n - rank) - exact) <= 8 * 0x1p-52 * std::max(scale, exact));
    }
  }
}

/// The B-splines of this degree on an open knot vector with unit elements, as polynomials in x - element.
Block splines_on(int element, int elements, int degree) {
  const auto knot = [&](int i) { return std::clamp(i - degree, 0, elements) - element; };
  Block splines{{1}};
  for (int d = 1; d <= degree; ++d) {
    Block next(d + 1, std::vector<Rational>(d + 1));
    for (int k = 0; k < d; ++k) {  // Cox and de Boor: each passes (x - a)/(b - a) of itself up, and keeps the rest
      const int a = knot(element + degree - d + k + 1);
      const int b = knot(element + degree + k + 1);
      for (int power = 0; power < d; ++power) {
        const Rational part = splines[k][power] / (b - a);
        next[k][power] += b * part;
        next[k][power + 1] -= part;
        next[k + 1][power] -= a * part;
        next[k + 1][power + 1] += part;
      }
    }
    splines = next;
  }
  return splines;
}

/// The Galerkin pencil of -u'' - shift u = lambda u, with free ends.
Pencil spline_pencil(int degree, const Rational& shift) {
  const int elements = 4 * degree;
  Block l(elements + degree, std::vector<Rational>(elements + degree));
  Block g = l;
  for (int element = 0; element < elements; ++element) {
    const Block splines = splines_on(element, elements, degree);
    const int count = degree + 1;
    for (int pair = 0; pair < count * count; ++pair) {
      const int i = pair / count;
      const int j = pair % count;
      for (int powers = 0; powers < count * count; ++powers) {
        const int p = powers / count;
        const int q = powers % count;
        const Rational product = splines[i][p] * splines[j][q];
        g[element + i][element + j] += product / (p + q + 1);
        l[element + i][element + j] += product * p * q / std::max(1, p + q - 1) - shift * product / (p + q + 1);
      }
    }
  }
  const std::ptrdiff_t size = 2 * degree - 1;
  const auto row = [&](const Block& matrix) {
    return Symbol::from_row({matrix[size].begin() + size, matrix[size].begin() + size + degree + 1});
  };
  const auto block = [&](const Block& matrix, std::ptrdiff_t first) {
    Block result(matrix.begin() + first, matrix.begin() + first + size);
    for (std::vector<Rational>& line : result) line = {line.begin() + first, line.begin() + first + size};
    return result;
  };
  const std::ptrdiff_t last = std::ssize(l) - size;
  return with_corners({row(l), row(g)}, {block(l, 0), block(l, last), block(g, 0), block(g, last)});
}

}  // namespace

TEST_CASE("an outlier that leaves the range at n = 3e6 is followed", "[quick]") {
  check_top_ranks(typed::cornered(typed::rows("2,-1"), "[3.0000003]"), {1, 2, 3, 40});
}

TEST_CASE("quintic splines with free ends get a table", "[long]") {
  // A saved matrix may put the zero mode just below 0. The bound is then a part of the largest outlier.
  const bool rounded = GENERATE(false, true);
  const Pencil pencil = spline_pencil(5, rounded ? Rational(1) / 1'000'000'000'000'000 : Rational(0));
  REQUIRE(pencil.g.row().front() == Rational(655177) / 1663200);  // the B-spline of degree 11 at its middle
  check_top_ranks(pencil, {1, 5, 16, 24, 40}, rounded ? 150.74 : 0);
}

}  // namespace toepeig::generator
