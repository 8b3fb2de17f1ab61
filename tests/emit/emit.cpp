#include "emit/emit.hpp"

#include <cmath>
#include <limits>
#include <string>

#include "catch.hpp"
#include "emit/plot.hpp"
#include "emit/printable.hpp"
#include "emit/process.hpp"
#include "emit/render.hpp"
#include "emit/ruler.hpp"

namespace toepeig::generator {
namespace {

using Catch::Matchers::ContainsSubstring;

std::vector<std::string> labels(const Ruler& ruler) {
  std::vector<std::string> result;
  for (const Tick& tick : ruler.ticks()) result.push_back(tick.label);
  return result;
}

TEST_CASE("a table's name must be usable in C and C++") {
  for (const char* name : {"beam", "x", "_beam", "Fd8_float", "std", "detail", "spectrum", "classic", "in"}) {
    CHECK_NOTHROW(check_name(name));
  }
  for (const char* name : {"", "4th", "my-table", "a b", "int long", "th\xC3\xA9ta", "a\n", "a*/", "{{a}}"}) {
    CHECK_THROWS_WITH(check_name(name), ContainsSubstring("not an identifier"));
  }
  for (const char* name : {"alignas", "class", "restrict", "co_await", "xor_eq", "typeof"}) {
    CHECK_THROWS_WITH(check_name(name), ContainsSubstring("keyword"));
  }
  CHECK_THROWS_WITH(check_name("_Bool"), ContainsSubstring("reserved"));
  CHECK_THROWS_WITH(check_name("linux"), ContainsSubstring("macro"));
  CHECK_THROWS_AS(check_name(std::string(1000, 'a')), BadInput);
}

TEST_CASE("quoted text stays on its line") {
  CHECK(printable("2cos(\xCE\xB8)") == "2cos(\xCE\xB8)");
  CHECK(printable("a\r\nb\tc\xE2\x80\xA8z") == "a  b c z");
  CHECK(printable("caf\xE9 x\xC3") == "caf\xEF\xBF\xBD x\xEF\xBF\xBD");
  CHECK(comment_safe("path\\ \n") == "path\\ #");
  CHECK(comment_safe("what?\?\?/") == "what? ? ?/");
}

TEST_CASE("a filter may stream, stop reading, fail or be missing") {
  const std::string text(std::size_t{4} << 20U, 'x');
  const ProcessResult copied = run_process({"cat"}, text);
  CHECK(copied.succeeded);
  CHECK(copied.output.size() == text.size());
  CHECK(run_process({"true"}, text).succeeded);
  CHECK(run_process({"echo", "$HOME; `x` 'y'"}, "").output == "$HOME; `x` 'y'\n");

  const ProcessResult killed = run_process({"sh", "-c", "echo half; echo why >&2; kill -9 $$"}, text);
  CHECK_FALSE(killed.succeeded);
  CHECK(killed.errors == "why\n");
  CHECK_FALSE(run_process({"/no/such/program"}, text).succeeded);
}

TEST_CASE("a value that a template lacks is fatal") {
  CHECK_THROWS_WITH(render("plot.svg.j2", Json::object()), ContainsSubstring("'frame' is undefined"));
}

TEST_CASE("axes end on round numbers") {
  using Labels = std::vector<std::string>;
  CHECK(labels(Ruler(Scale::linear, {0.03, 0.97})) == Labels{"0", "0.2", "0.4", "0.6", "0.8", "1"});
  CHECK(labels(Ruler(Scale::linear, {-3, 9})) == Labels{"-4", "-2", "0", "2", "4", "6", "8", "10"});
  CHECK(labels(Ruler(Scale::log, {2e-4, 3})) == Labels{"1e-4", "1e-3", "0.01", "0.1", "1", "10"});
  CHECK(Ruler(Scale::log, {1, 1e4}).position(10) == Approx(0.25));
  for (const Scale scale : {Scale::linear, Scale::log}) {
    for (const double lone : {1e-300, 1.0, 1e300}) {
      const double position = Ruler(scale, {lone}).position(lone);
      CHECK((position > 0 && position < 1));
    }
  }
}

TEST_CASE("a plot escapes its text and leaves out what it cannot show") {
  const double infinity = std::numeric_limits<double>::infinity();
  const Series series{"<b>&", {0, 1, 2, 3, 4}, {1, 0, infinity, std::nan(""), 100}};
  const std::string svg = plot_text({"{{ 6 * 7 }}\x01", "", {{"\"</text>", {"x"}, {"y", Scale::log}, {series}}}});
  CHECK(svg.starts_with("<?xml"));
  CHECK_THAT(svg, ContainsSubstring("<title>{{ 6 * 7 }} </title>"));
  CHECK_THAT(svg, ContainsSubstring(">&lt;b&gt;&amp;<"));
  CHECK_THAT(svg, ContainsSubstring("&#34;&lt;/text&gt;"));
  CHECK_THAT(svg, ContainsSubstring("points=\"0.0,280.0 520.0,0.0\""));
}

}  // namespace
}  // namespace toepeig::generator
