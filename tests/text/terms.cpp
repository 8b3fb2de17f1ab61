#include <string>
#include <vector>

#include "catch.hpp"
#include "numeric/real.hpp"
#include "readings.hpp"
#include "text/spelling.hpp"

namespace toepeig::generator {

TEST_CASE("an entry may be a constant formula") {
  check_pasted({"10,-5",
                "2*(n+1),-(n+1)",
                "2(n + 1), -n - 1",
                "[2*n+2 -n-1]",
                "sqrt(100), -max(1, 5, 2)",
                "{Sqrt[100], -5}",
                "c(choose(5, 2), -5)",
                "[10/0.1^0, -5; -5, 5!/12]",
                "[[n + 6, -5], [-5, 10]]",
                "11 - 1,-5",
                "9+1,-5",
                "(11-1) -5",
                "sqrt(2)*sqrt(50)\n-5",
                "n+6\n-n-1",

                "n\n10\n-5",
                "gamma(0),gamma(1)\n10,-5",
                "[sqrt(100) -5]",
                "np.array([10*np.cos(0), -5])",
                "10, -\\frac{10}{2}",
                "2 * 5, -5",
                "10*besselj(0, 0), -5*pi/π"},
               "10 -5");
}

TEST_CASE("a factor may be a constant formula") {
  check_pasted({"(n+1)*[2 -1]", "(n + 1) * [2, -1]", "[2 -1]*(n+1)", "[2 -1] / (n + 1)^-1", "[0.1 -0.05]/0.1^2",
                "(n+1).*[2 -1]", "(n+1)*(2,-1)", "(n+1)^2*np.array([2,-1])/5", "1/0.2*[2 -1]", "[20 -10]//(1+1)",
                "5*(2 -1)", "(20 -10)/2", "a = [2 -1]*sqrt(25);", "(n+1)*[2 -1\n-1 2]"},
               "10 -5");
}

TEST_CASE("a formula above a column of numbers draws a warning") {
  check_pasted({"gamma(n)\n2\n-1", "gamma1\n2\n-1", "J0(n)\n2\n-1", "(n)\n2\n-1", "N-100\n2\n-1"}, "2 -1",
               "skipped as a title");
  check_pasted({"[n]\n2\n-1", "gamma0,gamma1\n2,-1"}, "2 -1");
  check_pasted({"8/n\n-1"}, "2 -1", "taken as the first entry");
}

TEST_CASE("multiples of an irrational number stay in their exact ratios") {
  const std::vector<Rational> row = real_parts(typed_list("2 + 6*pi, -1 - 4*pi, pi").entries);
  CHECK(row[0] + 2 * row[1] + 2 * row[2] == 0);
  CHECK(abs(to_float<Real>(row[2]) - pi<Real>()) < 1e-150);
}

TEST_CASE("a space or a sign that has two readings is refused") {
  const std::string two = "one entry or two";
  check_pasted_refusals({{"2 pi", two},
                         {"6,-4-1", two},
                         {"1,0.123-100", two},
                         {"1,0.123+100", "exponent"},
                         {"2,1.5×10−3", "exponent"},
                         {"2,1.5e^-3", "exponent"},
                         {"1.234(5),0.5", "uncertainty"},
                         {"1,0.(3)", "repeating"},
                         {"np.array([2,-1])**2", "only a factor"},
                         {"[2 -1]/3//2", "only a factor"},
                         {"100[2 -1]", "not a number"},
                         {"exp([0 -1 -2])", "not a number"},
                         {"2(2 -1)", "not a number"},
                         {"2 pi, 1", two},
                         {"{2 3, 1}", two},
                         {"pi -1, 3", two},
                         {"2 - 1", two},
                         {"6-4 1", two},
                         {"2 * 3 4", "product"},
                         {"6 ⋅ 1", "product"},
                         {"[2 -1]*2+1", "only a factor"},
                         {"1+2*[2 -1]", "not a number"},
                         {"4,(1)", "minus sign"},
                         {"4,1/12/2024", "date"},
                         {"4,2024-01-12", "date"},
                         {"2,sqrt(-1)", "not a finite real"},
                         {"2,binomial(1e9,5e8)", "huge"},
                         {"2,gamma(1e300)", "huge"}});
}

TEST_CASE("a word is matched only to one that is near") {
  const std::vector<std::string> flags{"--l-entry", "--tolerance", "--min-n", "--l", "-n"};
  CHECK(nearest_word("--l-etnry", flags) == "--l-entry");
  CHECK(nearest_word("--tol", flags) == "--tolerance");
  CHECK(nearest_word("--min_n", flags) == "--min-n");
  CHECK(nearest_word("--n", flags) == "-n");
  for (const char* word : {"--vectors", "--x", "--quiet"}) CHECK_FALSE(nearest_word(word, flags));
}

}  // namespace toepeig::generator
