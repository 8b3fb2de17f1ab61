// The library with no front end: typed input, and advice that works when it is followed.
#include <algorithm>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <memory>
#include <regex>
#include <string>

#include "catch.hpp"
#include "library/jobs.hpp"
#include "library/settings.hpp"

namespace toepeig::generator {
namespace {

VerifiedTable table_of(const Settings& settings) {
  const Spec spec = matrix_spec(settings);
  const TableSpec table = table_spec(settings);
  return make_table(spec, problem_for(spec, table.request), table, {}).verified;
}

}  // namespace

TEST_CASE("the advice of a refusal gives a table") {
  for (const Assignments& refused :
       std::vector<Assignments>{{{"l_matrix", "[1 -1 0; -1 2 -1; 0 -1 1]"}, {"max_n", "9"}},
                                {{"l_stencil", "1,0,4"}, {"vectors", "true"}, {"sizes", "3"}},
                                {{"l_row", "2,-1"}, {"l_diagonal", "3"}, {"sizes", "3"}},
                                {{"l_row", "2,-1"}, {"type", "float"}, {"tolerance", "1e-12"}, {"sizes", "3"}},
                                {{"l_row", "2,-1"}, {"levels", "3"}, {"sizes", "3"}}}) {
    CAPTURE(refused.front().second, refused.at(1).first);
    Settings settings = settings_of(refused);
    Advice advice;
    try {
      table_of(settings);
    } catch (const Refusal& refusal) {
      advice = refusal.advice();
    }
    REQUIRE_FALSE(advice.empty());
    for (const auto& [key, value] : advice) {
      settings.erase(key);
      if (value) settings[key] = {*value, key};
    }
    CHECK(table_of(settings).table.layout.max_n == 3);
  }
}

TEST_CASE("an array goes through the same structure stage as a file") {
  // A free bar, whose entries are the doubles next to 2/3 and 1/3, with the radius of a double.
  constexpr std::uint32_t n = 8;
  Matrix bar{n, n, {}, {}, {true, true, false}};
  for (const double value : {0.66666666666666674, -0.33333333333333331, 0.33333333333333326})
    bar.values.push_back({Rational(value), 0, arithmetic_radius, arithmetic_radius, false});
  for (std::uint32_t i = 0; i < n; ++i) {
    bar.places.push_back({i, i, i % (n - 1) == 0 ? 2U : 0U});
    if (i > 0) bar.places.insert(bar.places.end(), {{i, i - 1, 1}, {i - 1, i, 1}});
  }
  bar.tidy();
  Spec spec;
  spec.operands[0] = {"l", Form::matrix, Setting{"", "K", {}, std::make_shared<const Matrix>(bar)}};
  std::vector<double> values;
  const auto keep = [&values](std::uint64_t, const Rational& value) { values.push_back(truncated(value)); };
  list_eigenvalues(read_problem(spec), {1'000'000'000'000, {{0, 2}}}, keep, {});
  CHECK(values.at(0) == 0);
  CHECK(values.at(1) == Approx(M_PI * M_PI / 3e24).epsilon(1e-12).scale(0));
}

TEST_CASE("no flag's name stands below the command line") {
  const auto generator = std::filesystem::path(TOEPEIG_REFERENCE_DIR) / "../../generator";
  const std::regex flag(R"((^|[ "'(])--[a-z]{2,}[a-z0-9-]*([ ,.;"]|$))");
  int files = 0;
  for (const auto& file : std::filesystem::recursive_directory_iterator(generator)) {
    if (!file.path().string().ends_with("pp") || file.path().parent_path().filename() == "cli") continue;
    ++files;
    std::ifstream source(file.path());
    for (std::string line; std::getline(source, line);) {
      const std::size_t text = std::min(line.find('"'), line.find("//"));
      if (text != std::string::npos && line.find("--", text) != std::string::npos &&
          std::regex_search(line.substr(text), flag))
        FAIL_CHECK(file.path() << ": " << line);
    }
  }
  CHECK(files > 100);
}

}  // namespace toepeig::generator
