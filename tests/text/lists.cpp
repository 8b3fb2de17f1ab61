#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "catch.hpp"
#include "numeric/failure.hpp"
#include "readings.hpp"
#include "text/number.hpp"
#include "text/sizes.hpp"

using namespace toepeig::generator;
using Catch::Matchers::ContainsSubstring;

namespace {

std::string widened(std::u16string_view text, std::size_t bytes, bool big_endian) {
  std::string result;
  for (const char32_t c : text) {
    for (std::size_t k = 0; k < bytes; ++k) result += static_cast<char>(c >> (8 * (big_endian ? bytes - 1 - k : k)));
  }
  return result;
}

const std::string quarter_row = "5/2 -1 1/4";

}  // namespace

TEST_CASE("numbers are read and written exactly") {
  CHECK(read_number("0.1") == Rational(1) / 10);
  CHECK(read_number("-089") == Rational(-89));
  CHECK(read_number("1D-3") == Rational(1) / 1000);
  CHECK(read_number("1.5/-.5e1") == Rational(-3) / 10);
  CHECK(read_number("0e99999999999999999999") == Rational(0));
  for (const char* text : {"", ".", "-", "1e", "0x10", "1/2/3", "1 2", "--1"}) CHECK_FALSE(read_number(text));
  for (const char* text : {"0", "-12", "1000", "1e30", "1/3", "5/2", "-1.333", "0.08333", "1.25e-40"}) {
    CHECK(exact_text(read_number(text).value_or(7)) == text);
  }
}

TEST_CASE("every notation for a row gives the same numbers") {
  const std::vector<std::string> texts = {"5/2,-1,1/4",
                                          "2.5 -1 .25",
                                          "2.5; -1; 0.25",
                                          " 5 / 2 , -1 , 1 /4, ",
                                          "2.5, -1 0.25",
                                          "2,5;-1;0,25",
                                          "2,5\t-1\t0,25",
                                          "25e-1,−1.,+2.5D-1",
                                          "[2.5 -1 0.25]';",
                                          "[2.5; -1; 0.25]",
                                          "(2.5, -1, 0.25)",
                                          "{5/2, -1, 1/4}",
                                          "[10 -4 1]/4",
                                          "a = (1/4)*[10,-4,1];",
                                          "np.array([2.5, -1. ,\n 0.25])",
                                          "a <- c(2.5, -1, 0.25)",
                                          "toeplitz([10 -4 1]/4)",
                                          "['2.5', '-1', '0.25']",
                                          "[[2.5], [-1], [0.25]]",
                                          "[2.5 -1 .25; -1 2.5 -1; .25 -1 5/2]",
                                          "[[ 2.5 -1. 0.25]\n [-1. 2.5 -1.]\n [0.25 -1. 2.5]]"};
  check_readings(typed_list, texts, quarter_row);
  check_readings(saved_list, texts, quarter_row);
  check_readings(typed_list, {"4,1,0,0", "4,1, 0, 0", "[4,1,0,0]"}, "4 1 0 0");
  check_readings(typed_list, {"2,-1;-1,2", "[2,-1]\n[-1,2]"}, "2 -1");
  const std::string full = " 1.00000000 1.00000000 1.00000000 1.00000000 1.00000000 1.00000000\n";
  check_readings(typed_list, {"[" + full + " 2.00000000]"}, "1 1 1 1 1 1 2");
}

TEST_CASE("a row that is malformed or has two readings is refused with its cause") {
  check_refusals(typed_list, {{"", "empty"},
                              {"[]", "empty"},
                              {"2,,1", "missing"},
                              {",2,1", "missing"},
                              {"[2;;1]", "missing"},
                              {"2 - 1", "sign directly"},
                              {"2,-1,...,0", "every entry out"},
                              {"2,nan", "finite"},
                              {"2,50%", "not a number"},
                              {"2-2cos(t)", "formula in t"},
                              {"1/0", "divides by zero"},
                              {"[2,1]/0", "divided by zero"},
                              {"[2,1", "never closed"},
                              {"[2,1)", "does not match"},
                              {"[2,1] + 1", "may follow"},
                              {"2,5 -1,25", "one number or two"},
                              {"2,5, -1,25", "one number or two"},
                              {"2 1/2, -1", "one number or two"},
                              {"1,000,-500", "one number or two"},
                              {"2,1;1,2", "decimal comma or a separator"},
                              {"1.000;2,5", "thousands"},
                              {"1,500\t-1,250", "thousands"},
                              {"2 -1 0; -1 2", "differ in length"},
                              {"[1 2 3; 4 5 6]", "2 rows of 3"},
                              {"1e1001", "limit"}});
}

TEST_CASE("files are read in the layouts that people save") {
  check_readings(
      saved_list,
      {"# made by savetxt\n2.500000000000000000e+00\n-1.000000000000000000e+00\n2.500000000000000000e-01\n",
       "   2.5000000e+00\t  -1.0000000e+00\t   2.5000000e-01\t\r\n",
       "% MATLAB\r2.5 % the diagonal\r-1\r0.25",
       "4th-order difference\n\nvalue [1/m²]\n-----\n2.5\n\n-1\n0.25\n\n",
       "Table 1\na0,a1,a2\n,,\n2.5,-1,0.25\n,,\n",
       "sep=;\n;;;\n;2,5;-1;0,25;;\n",
       "2,5;\n-1;\n2,5E-1;\n",
       "\"2,5\",\"-1\",\"0,25\"\n",
       "\"2,5\"\n-1\n\"0,25\"\n",
       "lag,acf\n0,2.5\n1,-1\n2,0.25\n",
       "0 2.5\n1 -1\n2 0.25\n",
       ",0\n0,2.5\n1,-1\n2,0.25\n",
       "0,1,2\n2.5,-1,0.25\n",
       ",a,b,c\n0,2.5,-1,0.25\n",
       "\"\",\"x\"\n\"1\",2.5\n\"2\",-1\n\"3\",0.25\n",
       ",0,1,2\n0,2.5,-1,0.25\n1,-1,2.5,-1\n2,0.25,-1,2.5\n",
       "n = 3\n2.5\n-1\n0.25\n",
       "%%MatrixMarket matrix array real general\n% a column\n3 1\n2.5\n-1\n0.25\n",
       "%%MatrixMarket matrix array real symmetric\n3 3\n2.5\n-1\n.25\n2.5\n-1\n2.5\n",
       "%%MatrixMarket matrix coordinate real symmetric\n3 3 6\n3 3 2.5\n1 1 2.5\n2 2 2.5\n2 1 -1\n3 2 -1\n3 1 .25"},
      quarter_row);
  check_readings(saved_list,
                 {"%%MatrixMarket matrix coordinate integer general\n3 3 8\n1 1 2\n1 2 -1\n2 1 -1\n2 2 2\n2 3 -1\n3 2 "
                  "-1\n3 3 2\n3 1 0\n"},
                 "2 -1 0");
  check_readings(saved_list, {"lag,value\n0,2\n1,-1\n", "2,-1\n-1,2\n"}, "2 -1");
}

TEST_CASE("files are read in every encoding") {
  std::vector<std::string> files = {
      "\xEF\xBB\xBF"
      "2.5,-1,0.25",
      "Gr\xF6\xDF"
      "e\r\n2.5\xA0\r\n\x96"
      "1\r\n0.25\r\n\x1A"};
  for (const std::u16string_view text : {u"\uFEFFθ\r\n2.5\t−1\t0.25\r\n", u"2.5 −1 0.25"}) {
    for (const std::size_t bytes : {2, 4}) {
      for (const bool big_endian : {false, true}) files.push_back(widened(text, bytes, big_endian));
    }
  }
  check_readings(saved_list, files, quarter_row);
  check_refusals(saved_list, {{"PK\x03\x04", "workbook"},
                              {"\x93NUMPY\x01", "savetxt"},
                              {"2,-1\x02", "not text"},
                              {"\xFF\xFE"
                               "2",
                               "middle of a character"}});
}

TEST_CASE("no entry of a file is skipped as a title or a comment") {
  for (const char* entry :
       {"nan", "NA", "-inf", "O.5", "2.5x", "2.5 volts", "$2.5", "=1/3", "#N/A", "#DIV/0!", "50 %"}) {
    check_refusals(saved_list, {{entry + std::string("\n-1\n0.25\n"), "line 1: "},
                                {"2.5\n" + std::string(entry) + "\n0.25\n", "line 2: "}});
  }
  check_refusals(saved_list, {{"# nothing\n", "no numbers"},
                              {"abc,-1\n-1,2\n", "title or a row"},
                              {"a0,a1,a2\n,-1,0.25\n", "missing"},
                              {"lag\tacf\n0\t\n1\t\n", "missing"},
                              {"a2,a1,a0\n0.25,-1,2.5\n", "not numbered in order"},
                              {"about 2.5\n-1\n", "title or a row"},
                              {"value\nabout 2\n-1\n", "title or a row"},
                              {"2.5\n-1\nTotal\n", "line 3: 'Total'"},
                              {"2,5\n-1\n0,25\n", "decimal commas"},
                              {"0,5\n1,25\n2,5\n", "decimal commas"},
                              {"lag,acf\n1,0.5\n2,0.25\n3,0.125\n", "lags from 0"}});
}

TEST_CASE("a skipped line that may have been an entry of a column is reported") {
  for (const auto& [text, doubt] : Cases{{"Table 1\n2\n-1\n", "line 1, 'Table 1'"},
                                         {"2\n-1\n\n1\n", "line 3 is empty"},
                                         {"value\n\"\"\n-1\n1\n", "line 2 is empty"}}) {
    const List list = saved_list(text);
    REQUIRE(list.doubts.size() == 1);
    CHECK_THAT(list.doubts.front(), ContainsSubstring(doubt));
  }
  for (const char* text : {"value\n\n2\n# next\n-1\n\n", "2\n\n-1\n\n1\n", "2,-1\n\n-1,2\n"}) {
    CHECK(saved_list(text).doubts.empty());
  }
}

TEST_CASE("a matrix that is not symmetric Toeplitz has its first such entry named") {
  const std::string sparse = "%%MatrixMarket matrix coordinate real symmetric\n";
  check_refusals(saved_list,
                 {{"2 -1 0\n-1 2 -1\n0 -1 1\n", "row 3, column 3 is 1, but the one in row 1, column 1 is 2"},
                  {"1 -1 0\n-1 2 -1\n0 -1 1\n", "row 2, column 2 is 2"},
                  {"2 -1 0\n-3 2 -1\n0 -3 2\n", "not symmetric Toeplitz: the entry in row 2, column 1"},
                  {sparse + "3 3 4\n1 1 2\n2 1 -1\n2 2 2\n3 3 2\n", "row 2, column 3 is 0"},
                  {sparse + "3 3 4\n1 1 2\n3 2 -1\n2 2 2\n3 3 2\n", "row 2, column 3 is -1"},
                  {sparse + "2 2 2\n1 1 2\n2 2 3\n", "row 2, column 2 is 3"},
                  {sparse + "2 2 3\n1 1 2\n2 2 2\n", "promises 3"},
                  {sparse + "2 2 1\n3 1 2\n", "from 1 to 2"},
                  {"%%MatrixMarket matrix array real skew-symmetric\n1 1\n", "banner"}});
}

TEST_CASE("sizes are whole numbers in any usual notation") {
  constexpr std::uint64_t most = (std::uint64_t{1} << 53U) - 1;
  for (const char* text :
       {"1000000", "1e6", "1E+06", "10^6", "10**6", "1_000_000", "0.1e7", " 100 * 10 ^ 4 ", "01000000"}) {
    CAPTURE(text);
    CHECK(parse_size(text, 1, most) == 1'000'000);
  }
  CHECK(parse_size("2^53 - 1", 1, most) == 9'007'199'254'740'991);
  for (const char* text : {"", "0", "-1", "1.5", "1e-3", "2^53", "18446744073709551617", "10^999999999999", "1,000",
                           "1.000", "1 000", "20-10", "1_", "ten"}) {
    CAPTURE(text);
    CHECK_THROWS_AS(parse_size(text, 1, most), BadInput);
  }
  CHECK(parse_sizes("[128, 2^6 1e1; 64]", most) == std::vector<std::uint64_t>{10, 64, 128});
  CHECK_THROWS_WITH(parse_sizes("1,024", most), ContainsSubstring("thousands"));
}

TEST_CASE("indices keep their order, count from 0 and may count from the end") {
  using Runs = std::vector<IndexRun>;
  CHECK(parse_indices("0,1,10:20,-1", 100) == Runs{{0, 1}, {1, 1}, {10, 10}, {99, 1}});
  CHECK(parse_indices("5 -100 1e2-1", 100) == Runs{{5, 1}, {0, 1}, {99, 1}});
  CHECK(parse_indices(":3, -3:, 7:7, 1:-1", 100) == Runs{{0, 3}, {97, 3}, {7, 0}, {1, 98}});
  for (const char* text : {"", "100", "-101", "0:101", "5:4", "0:10:2", "10-20", "1,,2", "0.5"}) {
    CAPTURE(text);
    CHECK_THROWS_AS(parse_indices(text, 100), BadInput);
  }
}
