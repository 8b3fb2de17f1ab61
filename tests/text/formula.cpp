#include "text/formula.hpp"

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "catch.hpp"
#include "numeric/failure.hpp"

using namespace toepeig::generator;
using Catch::Matchers::ContainsSubstring;

namespace {

std::string printed(const std::string& text, Variable variable = Variable::angle) {
  return parse_formula(text, variable).text;
}

std::string complaint(const std::string& text, Variable variable = Variable::angle) {
  try {
    return "accepted as " + printed(text, variable);
  } catch (const BadInput& error) {
    return error.what();
  }
}

std::string repeated(const std::string& text, std::size_t count) {
  std::string result;
  while (count-- > 0) result += text;
  return result;
}

using Cases = std::vector<std::pair<std::string, std::string>>;

}  // namespace

TEST_CASE("every notation for a formula gives the same expression") {
  for (const char* text : {"3 - 2cos(2t)",
                           "3-2*cos(2*t)",
                           "3 - 2 cos(2 x)",
                           "3 - 2*np.cos(2*theta)",
                           "3 - 2 Cos[2 t]",
                           "3 − 2·cos(2θ)",
                           "3 - 2COS(2T)",
                           "3 – 2×cos(2ϑ)",
                           "3 - 2cos 2t",
                           "3-2cos2t",
                           "3 - 2.*cos(2.*t);",
                           "@(t) 3 - 2*cos(2*t)",
                           "lambda t: 3 - 2*math.cos(2*t)",
                           "f(θ) = 3 - 2cos(2θ)",
                           R"($3-2\cos 2\theta$)",
                           "3.0 - 0.2e1cos(02t)",
                           R"(3 - 2\,\cos\left(2\omega\right))",
                           R"(3-2\cdot\mathrm{cos}{\left(2 t \right)})",
                           "3 -\n\t2cos(2t)\r\n",
                           "3\u00A0-\u20092cos(2t)",
                           "+3 - 20D-1*std::cos(2*t)"}) {
    CAPTURE(text);
    CHECK(printed(text) == "3 - 2*cos(2*t)");
  }
}

TEST_CASE("powers, signs and products bind as in mathematics") {
  for (const auto& [text, meaning] : Cases{
           {"cos^2(t)", "cos(t)^2"},
           {"cos²t", "cos(t)^2"},
           {R"(\cos^{2}\theta)", "cos(t)^2"},
           {"cos(t)**2", "cos(t)^2"},
           {"cos(t).^2", "cos(t)^2"},
           {"np.power(cos(t), 2)", "cos(t)^2"},
           {"-t^2", "-t^2"},
           {"(-t)²", "(-t)^2"},
           {"2^3^2", "2^(3^2)"},
           {"(2^3)^2", "(2^3)^2"},
           {"2^-t*3", "2^(-t)*3"},
           {"1-(2-t)", "1 - (2 - t)"},
           {"1/(2*t)", "1/(2*t)"},
           {"1 - -t", "1 - (-t)"},
           {"8/3cos(t)", "8/3*cos(t)"},
           {"1/2 (3 + Cos[t])", "1/2*(3 + cos(t))"},
           {"cos t cos 2t", "cos(t)*cos(2*t)"},
           {"(1+t)(1-t)", "(1 + t)*(1 - t)"},
           {"π^2 - |t||t|", "pi^2 - abs(t)*abs(t)"},
           {"e^{cos t}", "exp(cos(t))"},
           {"2*e", "2*exp(1)"},
           {"2e^t", "2*exp(t)"},
           {"1e−3", "0.001"},
           {R"(Cos[2 \[Theta]])", "cos(2*t)"},
           {"ln(2) + √2", "log(2) + sqrt(2)"},
           {R"(\frac{35}{2}-12\cos(\theta))", "35/2 - 12*cos(t)"},
           {R"(\frac12\sin^2\frac{\theta}{2})", "1/2*sin(t/2)^2"},
           {R"(\frac{1}{2+\cos t}\cos t)", "1/(2 + cos(t))*cos(t)"},
       }) {
    CAPTURE(text);
    CHECK(printed(text) == meaning);
  }
  CHECK(printed("exp(-K^2/2)", Variable::diagonal) == "exp(-k^2/2)");
  CHECK(printed("0.9^|k|", Variable::diagonal) == "0.9^abs(k)");
}

TEST_CASE("LaTeX's root covers one group, and logarithms have their bases") {
  for (const auto& [text, meaning] :
       Cases{{R"(9+\sqrt2\pi\cos t)", "9 + sqrt(2)*pi*cos(t)"},
             {R"(\sqrt3/2)", "sqrt(3)/2"},
             {R"(\sqrt\pi t)", "sqrt(pi)*t"},
             {"np.log2(t)", "log(t)/log(2)"},
             {"1/Log10[t]^2", "1/(log(t)/log(10))^2"},
             {"kv(1, t) + k0(t) + besselK(t, 2)", "besselk(1, t) + besselk(0, t) + besselk(2, t)"},
             {"1.5 10^-6 t", "1.5*10^(-6)*t"}}) {
    CHECK(printed(text) == meaning);
    CHECK(parse_formula(text, Variable::angle).doubts.empty());
  }
}

TEST_CASE("a form with a second reading is never taken in silence") {
  for (const auto& [text, meaning] : Cases{{"e^-0.5|k|", "exp(-0.5)*abs(k)"},
                                           {"e^-0.5 k", "exp(-0.5)*k"},
                                           {"2^-k(k+1)", "2^(-k)*(k + 1)"},
                                           {"e^2cos(k)", "exp(2)*cos(k)"},
                                           {"0.5.^k.^2", "0.5^(k^2)"},
                                           {"0.5^abs(k)^2", "0.5^(abs(k)^2)"},
                                           {"1/2√3", "1/2*sqrt(3)"},
                                           {"1/2exp(k)", "1/2*exp(k)"},
                                           {"√2π", "sqrt(2*pi)"},
                                           {R"(\sqrt23)", "sqrt(23)"},
                                           {R"(\cos^23k)", "cos(k)^23"},
                                           {"log2 k", "log(2*k)"},
                                           {"comb(1.5, k)", "comb(1.5, k)"},
                                           {"choose(2, k/2)", "choose(2, k/2)"}}) {
    CAPTURE(text);
    const Expression formula = parse_formula(text, Variable::diagonal);
    REQUIRE(formula.doubts.size() == 1);
    CHECK_THAT(formula.doubts.front(), ContainsSubstring("is read as " + meaning + ";"));
  }
  for (const char* text : {"0.5**k**2", "0.5^(k^2)", "e^-k^2", "e^{-0.5}|k|", "k^2cos(k)", "(1+k)^2(2+k)", "8/3cos(k)",
                           "(-1)^k gamma(k)", "e^-0.5*k", "comb(4, 2 + k)", "choose(1.5, k)", "2^k*k^2"}) {
    CAPTURE(text);
    CHECK(parse_formula(text, Variable::diagonal).doubts.empty());
  }
}

TEST_CASE("nodes hold exact numbers, with operands before their operation") {
  const std::vector<Node> nodes = parse_formula("0.1 - 010t", Variable::angle).nodes;
  REQUIRE(nodes.size() == 5);
  CHECK(nodes[4].operation == Operation::subtract);
  CHECK(nodes[nodes[4].left].value == Rational(1) / 10);
  const Node& product = nodes[nodes[4].right];
  CHECK(product.operation == Operation::multiply);
  CHECK(nodes[product.left].value == 10);
  CHECK(nodes[product.right].operation == Operation::variable);
}

TEST_CASE("a formula that is malformed or has two readings is refused with its cause") {
  for (const auto& [text, cause] : Cases{
           {"", "empty"},
           {"2 -", "ends where"},
           {"2 - cos(t", "')' is missing"},
           {"cos(t]", "')' should stand"},
           {"cos(t))", "closes nothing"},
           {"|t", "never closed"},
           {"2 3", "operator is missing"},
           {"1.2.3", "operator is missing"},
           {"2,5 - cos(t)", "decimals with a point"},
           {"sech(t)", "unknown name 'sech'"},
           {"tau(t)", "unknown name 'tau'"},
           {"exp(i t)", "is real"},
           {"cos(t) + cos(x)", "two variables"},
           {"0.9^k", "`l_entry`"},
           {"t/2pi", "above or below"},
           {"1/2(2+cos(t))", "above or below"},
           {"1/(2+cos(t))(3+cos(t))", "above or below"},
           {"e^2t", "in the exponent"},
           {"2e - 3", "Euler"},
           {"sin t/2", "argument ends"},
           {"cos t^2", "argument ends"},
           {"cos 2*t", "argument ends"},
           {"cos2(t)", "argument ends"},
           {"log3(t)", "argument ends"},
           {"sympy.jn(0, t)", "spherical"},
           {"2L*t", "no letter"},
           {"cos^-1(t)", "positive number"},
           {R"(2\frac{1}{2})", "mixed number"},
           {R"(\sqrt[3]{t})", "higher root"},
           {"cos(t) = 1", "unexpected character '='"},
           {"2 - cos(t) */", "should stand here"},
           {"2 - cos(t)\\", "backslash"},
           {"{{ t }} <", "unexpected character '<'"},
       }) {
    CAPTURE(text);
    CHECK_THAT(complaint(text), ContainsSubstring(cause));
  }
  CHECK_THAT(complaint("cos(t)", Variable::diagonal), ContainsSubstring("formula in k"));
}

TEST_CASE("the caret counts characters, not bytes, and follows a long formula") {
  CHECK_THAT(complaint("2 − cos(θ) ? 1"), ContainsSubstring("\n  2 - cos(θ) ? 1\n             ^"));
  const std::string message = complaint(repeated("t + ", 500) + "?" + repeated(" + t", 500));
  const std::size_t caret_line = message.rfind('\n');
  const std::size_t text_line = message.rfind('\n', caret_line - 1);
  CHECK(message.size() < 300);
  CHECK(message[text_line + (message.rfind('^') - caret_line)] == '?');
}

TEST_CASE("formulas past the limits are refused, and those within them are not") {
  CHECK(printed(repeated("(", 150) + "t" + repeated(")", 150)) == "t");
  CHECK(parse_formula("t" + repeated(" + t", 4000), Variable::angle).nodes.size() == 8001);
  CHECK(printed("t^1000 + 1e1000") == "t^1000 + 1e1000");
  for (const std::string& text :
       {repeated("(", 5000), repeated("-", 5000), repeated("t^", 5000), repeated(R"(\frac)", 3000),
        "t" + repeated("+t", 20000), std::string("t^1001"), std::string("9^9^9^9"), std::string("(t^100)^100"),
        std::string("1e1001"), std::string("1e-99999999999999999999"), repeated("1", 1001)}) {
    CAPTURE(text.substr(0, 20));
    CHECK_THAT(complaint(text), ContainsSubstring("limit"));
  }
}
