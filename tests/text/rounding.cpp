// Entries that are equal up to rounding.
#include <fmt/format.h>

#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>

#include "catch.hpp"
#include "readings.hpp"

using namespace toepeig::generator;

namespace {

/// exp(-|x - y| / 0.7) on a grid of spacing 0.1, computed in `Number`. `corner` is added to the last entry.
template <class Number>
std::string kernel_matrix(int n, Number start, const char* format, Number corner = 0) {
  const auto point = [start](int k) { return start + static_cast<Number>(k) * Number(0.1); };
  std::string text;
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j) {
      const Number entry = std::exp(-std::abs(point(i) - point(j)) / Number(0.7));
      text += fmt::format(fmt::runtime(format), i + j == 2 * n - 2 ? entry + corner : entry) + (j + 1 < n ? " " : "\n");
    }
  }
  return text;
}

void check_kernel(const std::string& text, int n, double tolerance) {
  const List list = saved_list(text);
  REQUIRE(list.entries.size() == static_cast<std::size_t>(n));
  for (int k = 0; k < n; ++k) CHECK(std::abs(truncated(list.entries.at(k).real) - std::exp(-k / 7.0)) < tolerance);
}

/// The right half of a stencil.
List folded(std::string_view text) {
  const Matrix matrix = read_matrix(text, false).matrix;
  Band band{matrix.first_row(), {}, 0, matrix.precision};
  const auto doubt = mend_symmetry(band, band.stencil.size());
  if (!band.has_symmetric_stencil()) throw BadInput("not symmetric");
  return {band.row(), doubt ? std::vector{*doubt} : std::vector<std::string>{}};
}

}  // namespace

TEST_CASE("a kernel that was computed on a grid is Toeplitz") {
  for (const int n : {3, 8, 100}) {
    for (const char* format : {"{}", "{:.18e}", "{:.15g}", "{:.25f}"}) {
      CAPTURE(n, format);
      for (const double start : {0.0, -3.0, 20.0}) {
        const std::string text = kernel_matrix(n, start, format);
        check_kernel(text, n, 1e-13);
        CHECK(saved_list(text).doubts.empty());
      }
      check_kernel(kernel_matrix(n, -1.0F, format), n, 1e-6);
      check_refusals(saved_list, {{kernel_matrix(n, 0.0, format, 1e-12), "not Toeplitz"},
                                  {kernel_matrix(n, 0.0F, format, 1e-4F), "not Toeplitz"}});
    }
  }
}

TEST_CASE("the first row is taken from a matrix that is Toeplitz up to rounding") {
  check_pasted({"[1 0.3 0;0.3 1 0.30000000000000004;0 0.30000000000000004 1]",
                "[1 0.3 0;0.3 1 0.3;3.9e-17 0.3 1.0000000000000002]",
                "[1.0000000000000000 0.3 0;0.29999999999999993 0.9999999999999999 0.3;0 0.3 1]"},
               "1 3/10 0");
  check_pasted({"[1 0.3 0;0.3 1 0.30000004;0 0.30000004 1]"}, "1 3/10 0", "4.0e-08 of the largest entry");
  check_pasted({"[1 0.606531; 0.60653 1]"}, "1 606531/1000000", "the first row is taken");
  const std::string sparse = "%%MatrixMarket matrix coordinate real symmetric\n";
  check_pasted({sparse + "3 3 6\n1 1 1\n2 2 1\n3 3 1\n2 1 0.3\n3 2 0.30000000000000004\n3 1 0\n"}, "1 3/10 0");
  check_pasted({sparse + "4 4 8\n1 1 1\n2 2 1\n3 3 1\n4 4 1\n2 1 .3\n3 2 .3\n4 3 .3\n4 2 1.2e-17\n"}, "1 3/10 0 0");
  check_pasted({sparse + "3 3 4\n1 1 1\n2 2 1\n3 3 1\n2 1 1e-17\n"}, "1 1/100000000000000000 0");
}

TEST_CASE("a matrix that truly differs is refused, however little") {
  for (const char* text :
       {"[1 0.3 0;0.3 1 0.31;0 0.31 1]", "[1 0.3 0;0.3 1 0.300001;0 0.300001 1]", "[1 0.1234;0.1235 1]",
        "[2 1 0;1 2 1.0000000001;0 1.0000000001 2]", "[1e18 1;2 1e18]", "[16777216 1;1 16777218]", "[0 0;1e-300 0]",
        "[2 1 0;1 2 1;0 1 2.000001]", "[1.0000001 .5 0;.5 1 .5;0 .5 1]", "[2 1 0;1 2 1;0 1 2.0000000000001]",
        "[2.0000000000001 1 0;1 2 1;0 1 2.0000000000001]", "[1 .3;.3 1.00000000000000000001]",
        "%%MatrixMarket matrix coordinate real general\n2 2 3\n1 1 1\n2 2 1\n1 2 1e-9\n"}) {
    check_pasted_refusals({{text, "Toeplitz: the entry"}});
  }
}

TEST_CASE("the right half is taken from a stencil that is symmetric up to rounding") {
  check_readings(folded, {"0.25,0.5000000000000001,1,0.5,0.25", "[0.7500001 1.5 3 1.5 0.75]/3"}, "1 1/2 1/4");
  CHECK(folded("0.30000000000000004,1,0.3").doubts.empty());
  CHECK(folded("0.333333,1,1/3").doubts.size() == 1);
  check_refusals(folded, {{"0.3,1,0.31", "not symmetric"}, {"0.5,1,0.5000000001", "not symmetric"}});
}
