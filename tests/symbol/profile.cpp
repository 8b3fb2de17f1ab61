#include "symbol/profile.hpp"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <map>
#include <numbers>
#include <random>
#include <string>
#include <utility>
#include <vector>

#include "catch.hpp"
#include "typed_symbols.hpp"

namespace toepeig::generator {
namespace {

using Catch::Matchers::ContainsSubstring;
using typed::entries;
using typed::formulas;
using typed::rows;

/// Power, flatness, near flatness and shared order.
using Orders = std::vector<int>;
Orders orders(const End& end) { return {end.power, end.flatness, end.near_flatness, end.shared}; }

bool near(const Real& x, const Real& expected, double tolerance = 1e-15) {
  return abs(x - expected) <= tolerance * abs(expected);
}

TEST_CASE("each reference file has the class that it names, and eigenvalues within the range of f") {
  int files = 0;
  for (const auto& file : std::filesystem::directory_iterator(TOEPEIG_REFERENCE_DIR)) {
    if (file.path().extension() != ".tsv") continue;
    CAPTURE(file.path());
    std::ifstream in(file.path());
    std::map<std::string, std::string> header;
    std::vector<Real> values;
    for (std::string line; std::getline(in, line);) {
      const std::size_t colon = line.find(": ");
      if (line[0] != '#') values.emplace_back(line.substr(line.rfind('\t') + 1));
      if (colon != std::string::npos) header[line.substr(2, colon - 2)] = line.substr(colon + 2);
    }
    const Profile profile =
        classify(header.contains("l") ? formulas(header["l"]) : rows(header["l-row"], header["g-row"]));
    CHECK(class_name(profile.kind) == header["class"]);
    CHECK(std::ranges::min(values) >= profile.low - 1e-20 * abs(profile.low));
    CHECK(std::ranges::max(values) <= profile.high + 1e-20 * abs(profile.high));
    ++files;
  }
  CHECK(files >= 21);
}

TEST_CASE("the ends of a banded pencil") {
  CHECK(orders(classify(rows("2,-1")).ends[0]) == Orders{2, 2, 2, 0});
  CHECK(orders(classify(rows("2,-1")).ends[1]) == Orders{0, 2, 2, 0});
  CHECK(orders(classify(rows("6,4,1")).ends[1]) == Orders{4, 4, 4, 0});
  CHECK_FALSE(classify(rows("6,4,1")).rising);
  CHECK(orders(classify(rows("7,-4,1")).ends[0]) == Orders{0, 4, 4, 0});
  CHECK(orders(classify(rows("602,-401,100")).ends[0]) == Orders{2, 2, 4, 0});
  CHECK(orders(classify(rows("20,-15,6,-1", "2,-1")).ends[0]) == Orders{4, 4, 4, 1});
  const Profile pole = classify(rows("-1", "6,-4,1"));
  CHECK(orders(pole.ends[0]) == Orders{-4, 4, 4, 0});
  CHECK((pole.rising && isinf(pole.low) && pole.low < 0 && pole.high == -1.0 / 16));
}

TEST_CASE("the ends of a dense pencil") {
  CHECK(orders(classify(formulas("(2-2cos(t))/(1.25-cos(t))")).ends[0]) == Orders{2, 2, 2, 0});
  CHECK(orders(classify(formulas("(2+2cos(t))^2/(1.25+cos(t))", "2+2cos(t)")).ends[1]) == Orders{2, 2, 2, 1});
  CHECK(orders(classify(formulas("1 + (2-2cos(t))^2*exp(cos(t)/9)")).ends[0]) == Orders{0, 4, 4, 0});
  CHECK(orders(classify(formulas("(1-cos(t) + 200(1-cos(t))^2)/(9-cos(t))")).ends[0]) == Orders{2, 2, 4, 0});
  CHECK(orders(classify({entries("0.999^k"), Symbol()}).ends[0]) == Orders{0, 2, 2, 0});
  CHECK(orders(classify({entries("3*0^k - 0.5^k"), Symbol()}).ends[0]) == Orders{2, 2, 2, 0});
  const Profile pole = classify(formulas("exp(cos(t))", "2-2cos(t)"));
  CHECK(orders(pole.ends[0]) == Orders{-2, 2, 2, 0});
  CHECK((pole.kind == SymbolClass::dense && isinf(pole.high) && near(pole.low, exp(Real(-1)) / 4)));
  const Profile fractional = classify(formulas("(2-2cos(t))^0.75"));
  CHECK((fractional.kind == SymbolClass::rough && fractional.ends[0].power == 0 && fractional.low == 0));
  const Profile square = classify(formulas("t^2"));
  CHECK((square.kind == SymbolClass::rough && square.ends[0].power == 2 && near(square.high, pow(pi<Real>(), 2))));
}

TEST_CASE("a constant quotient") {
  for (const Pencil& pencil : {rows("6,0,3", "2,0,1"), rows("3"), formulas("3exp(cos(t))", "exp(cos(t))")}) {
    const Profile profile = classify(pencil);
    CHECK((profile.kind == SymbolClass::constant && near(profile.low, 3) && profile.low == profile.high));
  }
  for (const Pencil& pencil : {rows("0", "2,-1"), formulas("0", "t^2")}) {
    const Profile profile = classify(pencil);
    CHECK((profile.kind == SymbolClass::constant && profile.low == 0 && profile.high == 0));
  }
}

TEST_CASE("a stationary point that f only touches is a turn") {
  for (const char* l : {"(cos(t) - 0.3)^3", "exp((cos(t) - 0.3)^3)", "exp((cos(t) - 0.3)^3 - 1e-12cos(t))"}) {
    CAPTURE(l);
    const Profile profile = classify(formulas(l));
    REQUIRE(profile.kind == SymbolClass::nonmonotone);
    CHECK(*profile.turn == Approx(std::acos(0.3)).epsilon(1e-5));
    CHECK_FALSE(profile.g_vanishes_at_turn);
  }
  CHECK(classify(formulas("(cos(t) - 0.3)^3 + 1e-40cos(t)")).kind == SymbolClass::regular);
  CHECK(classify(formulas("exp((cos(t) - 0.3)^3 + 1e-12cos(t))")).kind == SymbolClass::dense);
  CHECK(classify(formulas("abs(cos(t)) + cos(t)")).kind == SymbolClass::nonmonotone);
}

TEST_CASE("the range of a nonmonotone quotient") {
  CHECK(classify(formulas("(cos(t) - 0.3)^2")).low == 0);
  CHECK(classify(formulas("(cos(t) - 0.3)^2 exp(cos(t))")).low == 0);
  CHECK(classify(formulas("(sqrt(2)cos(t) - 1)^2")).low == 0);
  CHECK(near(classify(formulas("(cos(t) - 0.3)^2 + 1e-80")).low, Real("1e-80")));
  CHECK(near(classify(formulas("1/((cos(t) - 0.3)^2 + 1e-12)")).high, 1e12));
  CHECK(near(classify(formulas("1 + exp(-1e8(abs(t) - 1)^2)")).high, 2));
  CHECK(near(classify(formulas("t^2 log(abs(t))")).low, -exp(Real(-1)) / 2));
}

TEST_CASE("g may vanish inside, and may not be negative or zero") {
  for (const char* l : {"2 + cos(t)", "exp(cos(t))"}) {
    const Profile profile = classify(formulas(l, "(cos(t) - 0.3)^2"));
    REQUIRE(profile.kind == SymbolClass::nonmonotone);
    CHECK((profile.g_vanishes_at_turn && isinf(profile.high) && profile.low > 0));
    CHECK(*profile.turn == Approx(std::acos(0.3)));
  }
  for (const char* l : {"cos(t) - 0.3", "sin(cos(t) - 0.3)"}) {
    const Profile profile = classify(formulas(l, "(cos(t) - 0.3)^2"));
    CHECK((isinf(profile.low) && isinf(profile.high) && profile.changes_sign()));
  }
  for (const char* g :
       {"cos(t)", "-1", "(cos(t) - 0.3)^2 - 1e-30", "exp((cos(t) - 0.3)^2) - 1 - 1e-20", "t^2 - 1e-9"}) {
    CAPTURE(g);
    CHECK_THROWS_WITH(classify(formulas("1", g)), ContainsSubstring("g is negative"));
  }
  CHECK_THROWS_WITH(classify(rows("1", "0,0")), ContainsSubstring("g is zero everywhere"));
  CHECK_THROWS_WITH(classify({Symbol(), entries("1 + k")}), ContainsSubstring("indefinite at n = 2"));
  CHECK(classify({Symbol(), entries("1/(1 + k)")}).kind == SymbolClass::entries);
}

TEST_CASE("the range of a random row is that of a fine grid in double") {
  std::mt19937 random(7);
  for (const std::size_t size : {4U, 12U, 41U, 65U, 66U, 400U}) {
    std::vector<double> a(size);
    for (double& x : a) x = static_cast<double>(random()) / 4e9 - 0.5;
    const std::size_t points = 400 * size;
    std::vector<double> values;
    for (std::size_t j = 0; j <= points; ++j) {
      const double x = 2 * std::cos(std::numbers::pi * static_cast<double>(j) / static_cast<double>(points));
      double newer = 0;
      double older = 0;
      for (std::size_t k = size - 1; k > 0; --k) older = std::exchange(newer, a[k] + x * newer - older);
      values.push_back(a[0] + x * newer - 2 * older);
    }
    const Profile profile = classify({Symbol::from_row({a.begin(), a.end()}), Symbol()});
    const auto [least, greatest] = std::ranges::minmax(values);
    CAPTURE(size);
    CHECK(profile.kind == SymbolClass::nonmonotone);
    CHECK((profile.low <= least + 1e-11 && profile.low >= least - 1e-4 * (greatest - least)));
    CHECK((profile.high >= greatest - 1e-11 && profile.high <= greatest + 1e-4 * (greatest - least)));
  }
}

TEST_CASE("a wide monotone row is dense") {
  CHECK(classify(formulas("(3 + cos(t))^40")).kind != SymbolClass::dense);
  CHECK(classify(formulas("(3 + cos(t))^41")).kind == SymbolClass::dense);
  const Profile profile = classify(formulas("(1 - cos(t))(30 - cos(t))^70"));
  CHECK((profile.kind == SymbolClass::dense && profile.low == 0 && profile.ends[0].power == 2));
}

TEST_CASE("a wide row with gaps has the range of the row without them") {
  const Profile profile = classify(formulas("cos(5000t) - cos(10000t)/2", "2"));
  REQUIRE(profile.kind == SymbolClass::nonmonotone);
  CHECK((near(profile.low, -0.75) && near(profile.high, 0.375)));
  CHECK(*profile.turn == Approx(std::numbers::pi / 15000));
}

TEST_CASE("rounding gives no sign to a wide row that spans hundreds of decades") {
  for (const char* l : {"(1.01 - cos(t))^100", "(1.01 - cos(3t))^100"}) {
    const Profile profile = classify(formulas(l));
    CHECK((profile.low >= 0 && profile.low <= 1.0001e-200));
  }
}

TEST_CASE("the quotient keeps its digits beside a zero or a pole") {
  const Real d = 1e-18;
  const Real v = pow(2 * sin(d / 2), 2);
  CHECK(near(Quotient(formulas("(2-2cos(t))^6"))(d), pow(v, 6), 1e-30));
  CHECK(near(Quotient(formulas("1", "(2+2cos(t))^4"))(pi<Real>() - d), pow(v, -4), 1e-30));
  CHECK(near(Quotient(formulas("(2+2cos(t))^4 exp(cos(t))"))(pi<Real>() - d), pow(v, 4) * exp(-cos(d)), 1e-30));
  CHECK(near(Quotient(formulas("exp(6 - 8cos(t) + 2cos(2t)) - 1"))(d), v * v, 1e-30));
  CHECK(near(Quotient(formulas("t^2", "2-2cos(t)"))(0), 1, 1e-30));
  CHECK(Quotient(rows("6,-4,1", "2,-1"))(0) == 0);
  CHECK(isinf(Quotient(rows("1", "2,1"))(pi<Real>())));
}

}  // namespace
}  // namespace toepeig::generator
