// Seeded random symbols of each class. Each table is held against LAPACK, and against the exact solver at places that
// the generator never looked at.
#include <fmt/format.h>

#include <cfloat>
#include <cmath>
#include <numeric>
#include <random>
#include <utility>

#include "catch.hpp"
#include "long_double.hpp"
#include "solve/solver.hpp"
#include "table/evaluate.hpp"
#include "table/generate.hpp"
#include "typed_symbols.hpp"

#define LAPACK_COMPLEX_CPP
#define HAVE_LAPACK_CONFIG_H
#include <lapacke.h>

namespace toepeig::generator {
namespace {

class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}
  std::uint64_t below(std::uint64_t bound) { return engine_() % bound; }
  std::string hundredths(std::uint64_t low, std::uint64_t high) {
    return fmt::format("({}/100)", low + below(high - low + 1));
  }
  /// The symbol's own k x k block, with each entry moved by up to `most` hundredths.
  Block block(const Symbol& symbol, std::size_t k, int most) {
    const std::vector<Rational> row = symbol.entries(k, 1);
    Block result(k, std::vector<Rational>(k));
    for (std::size_t a = 0; a < k; ++a) {
      for (std::size_t b = 0; b <= a; ++b) {
        const int change = static_cast<int>(below(2 * static_cast<std::uint64_t>(most) + 1)) - most;
        result[a][b] = result[b][a] = row[a - b] + Rational(change, 100);
      }
    }
    return result;
  }
  /// 2 - 2cos(t) or 2 + 2cos(t).
  std::string vanishing() { return below(2) == 0 ? "(2-2cos(t))" : "(2+2cos(t))"; }
  /// Each # becomes a number from 0.05 to 0.3, and every V the same one of the two above.
  std::string fill_in(const std::string& pattern, const std::string& v) {
    std::string text;
    for (const char c : pattern) text += c == '#' ? hundredths(5, 30) : (c == 'V' ? v : std::string(1, c));
    return text;
  }

 private:
  std::mt19937_64 engine_;
};

/// LAPACK's own eigenvalues lose as many digits as T_n(g) is ill-conditioned, and how many depends on the processor.
/// The Rayleigh quotients of its eigenvectors, in long double, do not.
std::vector<double> by_lapack(const Pencil& pencil, int n) {
  const auto size = static_cast<std::size_t>(n);
  const auto dense = [&](const Symbol& symbol, Block Corner::*part) {
    const std::vector<Rational> row = symbol.entries(size, 20);
    std::vector<long double> matrix(size * size);
    for (std::size_t k = 0; k < matrix.size(); ++k) {
      matrix[k] = to_long_double(row[std::max(k / size, k % size) - std::min(k / size, k % size)]);
    }
    for (const std::size_t end : {0U, 1U}) {
      const Block& change = pencil.corners.at(end).*part;
      for (std::size_t k = 0; k < change.size() * change.size(); ++k) {
        const std::size_t from_top = k / change.size() * size + k % change.size();
        matrix[end == 0 ? from_top : matrix.size() - 1 - from_top] +=
            to_long_double(change[k / change.size()][k % change.size()]);
      }
    }
    return matrix;
  };
  const std::vector<long double> l = dense(pencil.l, &Corner::l);
  const std::vector<long double> g = dense(pencil.g, &Corner::g);
  std::vector<double> vectors(l.begin(), l.end());
  std::vector<double> factor(g.begin(), g.end());
  std::vector<double> values(size);
  REQUIRE(LAPACKE_dsygv(LAPACK_COL_MAJOR, 1, 'V', 'L', n, vectors.data(), n, factor.data(), n, values.data()) == 0);
  const auto quadratic_form = [&](const std::vector<long double>& matrix, const double* x) {
    long double sum = 0;
    for (std::size_t i = 0; i < size; ++i) sum += x[i] * std::inner_product(x, x + size, &matrix[i * size], 0.0L);
    return sum;
  };
  for (std::size_t k = 0; k < size; ++k) {
    values[k] = static_cast<double>(quadratic_form(l, &vectors[k * size]) / quadratic_form(g, &vectors[k * size]));
  }
  return values;
}

void check_table(const Pencil& pencil, SymbolClass kind, NumberType type, Dice& dice) {
  const Profile profile = classify(pencil);
  REQUIRE(profile.kind == kind);
  Request request;
  request.type = type;
  if (kind == SymbolClass::nonmonotone) request.sizes = {90, 150};
  const VerifiedTable result = generate(pencil, profile, request);
  const Evaluator table(result.table);

  const double eps = type == NumberType::float64 ? 0x1p-52 : 0x1p-23;
  const double bound = (kind == SymbolClass::degenerate || pencil.has_corners() ? 8 : 4) * eps;
  const std::vector<double> expected = by_lapack(pencil, 150);
  const std::vector<double> values = table.fill(150, 0, 150);
  const double largest = std::max(-expected.front(), expected.back());
  for (std::size_t k = 0; k < expected.size(); ++k)
    REQUIRE(std::abs(values[k] - expected[k]) <= (bound + 1e-12) * largest);

  const Solver solver(pencil, profile);
  const unsigned dense_bits = solver.trial_cost(4096) < 2e5 ? 12 : 8;
  const unsigned most_bits = !pencil.banded() ? dense_bits : (type == NumberType::float64 ? 53 : 24);
  long double floor = type == NumberType::float64 ? DBL_MIN : FLT_MIN;
  if (profile.changes_sign()) floor = static_cast<long double>(std::max(-profile.low, profile.high));
  if (pencil.has_corners() && !result.relative) {
    // The scale is the largest magnitude at any size, and an outlier is furthest out at the smallest or the largest.
    const std::vector<double> first = by_lapack(pencil, static_cast<int>(pencil.least_size));
    REQUIRE(std::min({first.front(), expected.front(), static_cast<double>(profile.low)}) < 0);
    floor = std::max<long double>({floor, largest, -first.front(), first.back()});
  }
  for (int round = 0; round < 60; ++round) {
    const std::uint64_t n =
        request.sizes.empty()
            ? pencil.least_size + dice.below((std::uint64_t{32} << dice.below(most_bits - 4)) - pencil.least_size)
            : 90;
    const std::uint64_t near_end = dice.below(std::min<std::uint64_t>(n, 40));
    const std::uint64_t index = std::array{near_end, n - 1 - near_end, dice.below(n)}.at(dice.below(3));
    const long double exact = to_long_double(solver.eigenvalue(n, index, 19));
    const std::uint64_t before = std::min<std::uint64_t>(index, 700);
    CAPTURE(n, index);
    CHECK(std::abs(table.at(n, index) - exact) <= bound * std::max(std::abs(exact), floor));
    CHECK(std::abs(table.fill(n, index - before, 1000).at(before) - exact) <= bound * std::max(std::abs(exact), floor));
  }
}

}  // namespace

TEST_CASE("random symbols of each class") {
  struct Family {
    const char* l;
    const char* g;
    SymbolClass kind;
    NumberType type = NumberType::float64;
  };
  const std::vector<Family> families{
      {"# + V + #*V^2", "1 - #*V/2", SymbolClass::regular},
      {"V - 1 - # + #*V^3/4", "1", SymbolClass::regular},
      {"-1 - #", "1 + V + #*V^2", SymbolClass::regular},
      {"V^2 + #*V^3", "1 + #*V", SymbolClass::degenerate},
      {"-V^4", "1 + #*V", SymbolClass::degenerate, NumberType::float32},
      {"# + V^3", "1", SymbolClass::degenerate, NumberType::float32},
      {"#*V/100 + V^2", "1", SymbolClass::degenerate},
      {"V*(1 + V)", "V*(1 - #*V/2)", SymbolClass::degenerate, NumberType::float32},
      {"1 + #*V", "V^2", SymbolClass::degenerate},
      {"V^2", "#/10 + V", SymbolClass::degenerate, NumberType::float32},
      {"exp(#*V)", "1", SymbolClass::dense},
      {"(1 + #*V)/(# + V)", "1", SymbolClass::dense, NumberType::float32},
      {"V^2*exp(#*V)", "1", SymbolClass::dense, NumberType::float32},
      {"V*exp(#*V)", "V", SymbolClass::dense, NumberType::float32},
      {"#*V + cos(2t) + #*cos(5t)", "2 + cos(t)", SymbolClass::nonmonotone},
      {"V*(4 - V)^2", "V*(1 + #*V)", SymbolClass::degenerate},
      {"V*(4 - V)*(# + V)", "V*(4 - V)", SymbolClass::degenerate, NumberType::float32},
      {"(V^2 + #*V/100)/(1 + #*V)", "1", SymbolClass::dense},
      {"1/(#/50 + V)^2", "1", SymbolClass::dense, NumberType::float32},
      {"V*(4 - V)^2*exp(-#*V)", "V", SymbolClass::dense, NumberType::float32},
  };
  const std::size_t number = GENERATE_COPY(range(std::size_t{0}, families.size()));
  Dice dice(1000 + number);
  const std::string v = dice.vanishing();
  const std::string l = dice.fill_in(families[number].l, v);
  const std::string g = dice.fill_in(families[number].g, v);
  CAPTURE(l, g);
  check_table(typed::formulas(l, g), families[number].kind, families[number].type, dice);
}

TEST_CASE("random rows with random corners") {
  struct Family {
    const char* l;
    const char* g;
    SymbolClass kind;
    NumberType type = NumberType::float64;
    int g_change = 10;  ///< in hundredths; little enough to keep g definite
  };
  const std::vector<Family> families{
      {"3 + V + #*V^2", "1", SymbolClass::regular},
      {"V + #*V^2", "1 + #*V", SymbolClass::regular},
      {"V - 1 - # + #*V^3/4", "1", SymbolClass::regular, NumberType::float32},
      {"-2 - #", "1 + V + #*V^2", SymbolClass::regular, NumberType::float32},
      {"V^2 + #*V^3", "1 + #*V", SymbolClass::degenerate, NumberType::float32},
      {"4 + V^2", "1", SymbolClass::degenerate},
      {"V*(1 + V)", "V*(1 - #*V/2)", SymbolClass::degenerate, NumberType::float32, 0},
      {"4 + #*V", "V", SymbolClass::degenerate, NumberType::float32, 0},
      {"#*V + cos(2t) + #*cos(5t)", "2 + cos(t)", SymbolClass::nonmonotone},
      {"(1 + cos(3t))*(1 + #*V)", "1", SymbolClass::nonmonotone},
  };
  const std::size_t number = GENERATE_COPY(range(std::size_t{0}, families.size()));
  const Family& family = families[number];
  Dice dice(2000 + number);
  const std::string v = dice.vanishing();
  const std::string l = dice.fill_in(family.l, v);
  const std::string g = dice.fill_in(family.g, v);
  CAPTURE(number, l, g);
  const Pencil toeplitz = typed::formulas(l, g);
  const Blocks blocks{dice.block(toeplitz.l, 1 + dice.below(4), 60), dice.block(toeplitz.l, dice.below(4), 60),
                      dice.block(toeplitz.g, dice.below(3), family.g_change),
                      dice.block(toeplitz.g, dice.below(3), family.g_change)};
  check_table(with_corners(toeplitz, blocks), family.kind, family.type, dice);
}

TEST_CASE("corners that are hard in one way each") {
  const std::vector<std::pair<Pencil, SymbolClass>> cases{
      // A column that is clamped and free: the constant fits its free end at every eigenvalue.
      {typed::cornered(typed::rows("6,-4,1", "2,-1"), "[7]", "[5 -2; -2 1]", "", "[1]"), SymbolClass::degenerate},
      // An outlier that crosses 0 at n = 100.
      {typed::cornered(typed::rows("2,-1"), "[0.99]"), SymbolClass::regular},
      {typed::cornered(typed::rows("1"), "[5]", "[2 1; 1 3]"), SymbolClass::constant}};
  const auto& [pencil, kind] = cases.at(GENERATE(range(0, 3)));
  Dice dice(3000);
  check_table(pencil, kind, NumberType::float64, dice);
}

}  // namespace toepeig::generator
