// Whole matrices of vectors, held to their definition: L V = G V diag(lambda), and V' G V = I.
#include <fmt/format.h>

#include <cmath>
#include <numeric>
#include <random>
#include <utility>

#include "catch.hpp"
#include "long_double.hpp"
#include "requests.hpp"
#include "table/evaluate.hpp"
#include "table/vector_judge.hpp"
#include "typed_symbols.hpp"

namespace toepeig::generator {
namespace {

using Column = std::vector<long double>;

/// L or G at one size.
class Operator {
 public:
  Operator(const Pencil& pencil, const Symbol& symbol, Block Corner::*part, std::size_t n) : rows_(n) {
    const std::vector<Rational> row = symbol.entries(n, 22);
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t k = 0; k < n; ++k) {
        Rational entry = row[std::max(i, k) - std::min(i, k)];
        const Block& top = pencil.corners[0].*part;
        const Block& bottom = pencil.corners[1].*part;
        if (std::max(i, k) < top.size()) entry += top[i][k];
        if (n - 1 - std::min(i, k) < bottom.size()) entry += bottom[n - 1 - i][n - 1 - k];
        if (entry != 0) rows_[i].emplace_back(k, to_long_double(entry));
      }
    }
  }

  /// The product with x; with `magnitudes`, of the entries' magnitudes.
  [[nodiscard]] Column times(const Column& x, bool magnitudes = false) const {
    Column result;
    for (const auto& row : rows_) {
      long double& sum = result.emplace_back(0);
      for (const auto& [k, entry] : row) sum += (magnitudes ? std::abs(entry) : entry) * x[k];
    }
    return result;
  }

 private:
  std::vector<std::vector<std::pair<std::size_t, long double>>> rows_;
};

long double largest_of(const Column& x) {
  return std::abs(std::ranges::max(x, {}, [](long double a) { return std::abs(a); }));
}

/// As docs/vectors.md gives it.
double documented_bound(NumberType type) { return 32 * (type == NumberType::float64 ? 0x1p-52 : 0x1p-23); }

/// Each limit is what errors of the bound in the vectors and in lambda could give at worst.
void check_whole(const Pencil& pencil, const VerifiedTable& verified, std::size_t n) {
  const long double bound = documented_bound(verified.table.type);
  const Operator l(pencil, pencil.l, &Corner::l, n);
  const Operator g(pencil, pencil.g, &Corner::g, n);
  const Evaluator values(verified.table);
  const auto vectors = evaluator_of(verified.vectors.value().table);
  const long double l_norm = largest_of(l.times(Column(n, 1), true));
  const long double g_norm = largest_of(g.times(Column(n, 1), true));
  std::vector<Column> columns;
  std::vector<long double> loads;  // the 1-norm of G x
  std::vector<long double> sizes;
  for (std::size_t index = 0; index < n; ++index) {
    const std::vector<double> filled = vectors->fill({n, index}, 0, n, 32);
    const Column& x = columns.emplace_back(filled.begin(), filled.end());
    const Column weighed = g.times(x);
    sizes.push_back(largest_of(x));
    loads.push_back(
        std::accumulate(weighed.begin(), weighed.end(), 0.0L, [](auto sum, auto a) { return sum + std::abs(a); }));
    const long double lambda = values.at(n, index);
    Column residual = l.times(x);
    for (std::size_t k = 0; k < n; ++k) residual[k] -= lambda * weighed[k];
    CAPTURE(n, index);
    REQUIRE(largest_of(residual) <= 1.25L * bound * sizes.back() * (l_norm + std::abs(lambda) * g_norm));
    for (std::size_t other = 0; other <= index; ++other) {
      const long double product = std::inner_product(weighed.begin(), weighed.end(), columns[other].begin(), 0.0L);
      if (!(std::abs(product - (other == index ? 1 : 0)) <=
            bound * (sizes[other] * loads[index] + sizes[index] * loads[other]))) {
        FAIL("with vector " << other << " the product is " << product);
      }
    }
  }
}

void check_sizes(const Pencil& pencil, NumberType type, std::mt19937_64& engine) {
  Request request = request_for(type, {}, 300);
  request.vectors = true;
  const VerifiedTable verified = table_for(pencil, request);
  const std::uint64_t least = std::max<std::uint64_t>(pencil.least_size, pencil.penalty);
  for (const std::uint64_t n :
       {least, least + 1, 9 + engine() % 20, 30 + engine() % 30, 60 + engine() % 100, 299 + engine() % 2}) {
    check_whole(pencil, verified, n);
  }
}

}  // namespace

TEST_CASE("double zeros, twin outliers and other hard ends have orthonormal vectors") {
  using typed::cornered, typed::rows;
  const std::vector<std::pair<const char*, Pencil>> cases{
      {"a free beam", penalty_pencil(2)},
      {"a double eigenvalue at the end of f", cornered(rows("7,-4,1"), "[2 -2; -2 6]", "[6 -2; -2 2]")},
      {"twin outliers", cornered(rows("0,-1"), "[3]", "[3]")},
      {"twins that differ in one end's form", cornered(rows("0,-1"), "[3]", "[11/3]", "", "[1.2]")},
      {"a first row that tends to 0", cornered(rows("6,-4,1"), "[0.9 -2; -2 5]", "[5 -2; -2 0.9]")},
      {"rows that are cut off", cornered(rows("2,-1"), "[9 0; 0 2]", "[2 0; 0 9]")},
      {"rows that are held by a penalty", cornered(rows("2,-1"), "[1e30]", "[1e30]")},
      {"a late outlier", cornered(rows("2,-1"), "[3.01]")},
      {"a shared zero", rows("6,-4,1", "2,-1")},
      {"a pole", rows("2/3,1/6", "2,-1")},
      {"a double common factor", typed::formulas("(2-2cos(t))*(3+cos(t))^2", "(3+cos(t))^2")},
      {"ARMA", typed::formulas("(1.25+cos(t))/(1.25-cos(t))")}};
  std::mt19937_64 engine(1);
  for (const auto& [name, pencil] : cases) {
    CAPTURE(name);
    check_sizes(pencil, NumberType::float64, engine);
  }
}

TEST_CASE("random pencils with random corners have orthonormal vectors") {
  std::mt19937_64 engine(2);
  const auto hundredths = [&](int low, int high) {
    return (low + static_cast<int>(engine() % static_cast<unsigned>(high - low + 1))) / 100.0;
  };
  for (int round = 0; round < 8; ++round) {
    const double sign = engine() % 2 == 0 ? 1 : -1;
    const std::string l = fmt::format("{},{},{}", hundredths(-100, 300), sign, hundredths(-12, 12));
    const std::string g = fmt::format("1,{}", hundredths(-5, 5));
    const double coupling = sign * hundredths(70, 130);
    const std::string top =
        fmt::format("[{} {}; {} {}]", hundredths(-200, 400), coupling, coupling, l.substr(0, l.find(',')));
    const std::string bottom = fmt::format("[{}]", hundredths(-200, 400));
    CAPTURE(l, g, top, bottom);
    check_sizes(typed::cornered(typed::rows(l, g), top, bottom),
                round % 2 == 0 ? NumberType::float64 : NumberType::float32, engine);
  }
}

TEST_CASE("the judge of vectors sees a damaged channel, and a wrong sign", "[quick]") {
  const Pencil pencil = typed::rows("2,-1/2,-1/2", "3,1");
  const Profile profile = classify(pencil);
  Request request = request_for(NumberType::float32, 32, 1000);
  request.vectors = true;
  const VerifiedVectors verified = table_for(pencil, request).vectors.value();
  ExactVector exact = ExactVectors(pencil, profile, banded_twin(pencil, profile).value()).by_pencil({1000, 100});
  const double bound = documented_bound(request.type);
  CHECK(judge(*evaluator_of(verified.table), exact, bound).error <= bound);

  const detail::format2::shape& shape = verified.table.shapes.at(verified.table.pieces[0].shape);
  for (std::size_t channel = 0; channel < shape.channels; ++channel) {
    VectorTable damaged = verified.table;
    damaged.coefficients.at(channel * static_cast<std::size_t>(shape.length)) += 0x1p-10;
    CAPTURE(channel);
    CHECK(judge(*evaluator_of(damaged), exact, bound).error > bound);
  }
  for (Quad& component : exact.choices[0]) component = -component;
  CHECK(judge(*evaluator_of(verified.table), exact, bound).error > 1);
}

}  // namespace toepeig::generator
