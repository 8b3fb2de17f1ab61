#include "report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "emit/plot.hpp"

namespace toepeig::bench {
namespace {

/// Of the times for one value.
struct Ratio {
  std::string above;
  std::string below;
  std::string goal;
};

std::vector<Ratio> ratios() {
  const std::string fill = "fill/example1/65536";
  const std::string closed = "closed form/laplace/65536";
  std::vector<Ratio> list{
      {"fill/example1/100000000", "std::fill/constant/100000000", "at most 1.25"},
      {closed, fill, "at least 25"},
      {"closed form, libmvec/laplace/65536", fill, "at least 1"},
      {"dsbgv/example1/4096", "fill/example1/4096", "at least 50000"},
      {"NAS in double/example1/65536", fill, ""},
      {"s[i]/example1/1000000", closed, "at most 1"},
      {"s[i], new n/example1/0", closed, "at most 1.5"},
      {"s[i]/example1/1000000", "closed form at i/laplace/1000000", ""},
      {"s[i]/example1/1000000000000000", "s[i]/example1/1000", "about 1"},
      {"fill, plain -O2/example1/65536", fill, "at most 2"},
      {fill, "fill, float/example1/65536", "at least 1.7"},
      {"sum/example1/65536", fill, "at most 3"},
  };
  for (const auto& [pencil, other, goal] :
       {std::array{"beam", "example1", "at most 2"}, std::array{"example3", "example1", "at most 2"},
        std::array{"cantilever", "beam", "at most 1.2"}}) {
    for (const char* measure :
         {"fill/{}/4096", "fill/{}/65536", "fill/{}/100000000", "s[i]/{}/1000000", "s[i], new n/{}/0"}) {
      list.push_back({fmt::format(fmt::runtime(measure), pencil), fmt::format(fmt::runtime(measure), other), goal});
    }
  }
  for (const std::string pencil : {"example1", "beam", "cantilever", "example3"}) {
    for (const auto& [n, goal] : std::map<int, double>{{64, 2.5}, {256, 1}, {1024, 0.6}, {4096, 0.5}}) {
      list.push_back({fmt::format("fill/{}/{}", pencil, n), fmt::format("closed form, libmvec/laplace/{}", n),
                      fmt::format("at most {}", pencil == "example1" ? goal : 2 * goal)});
    }
  }
  list.push_back({"dsbev/cantilever/4096", "fill/cantilever/4096", ""});
  const std::string libmvec = "closed form, libmvec/laplace/65536";
  list.insert(list.end(), {{"v[row]/example1/65536", "closed form at i/laplace/1000000", "at most 2"},
                           {"v.fill/example1/65536", libmvec, "at most 1"},
                           {"fill_row/example1/65536", libmvec, "at most 5"},
                           {"dsbgvd/example1/1024", "all vectors/example1/1024", "at least 100"}});
  for (const char* measure : {"v[row]/{}/65536", "v.fill/{}/65536", "fill_row/{}/65536", "all vectors/{}/1024",
                              "v[row], index 2/{}/65536", "v.fill, index 2/{}/65536", "fill_row, last row/{}/65536"}) {
    list.push_back({fmt::format(fmt::runtime(measure), "cantilever"), fmt::format(fmt::runtime(measure), "example1"),
                    "at most 2"});
  }
  return list;
}

}  // namespace

std::string tables_text(const std::vector<Result>& results) {
  std::string text = "| Method/pencil/n | Seconds a call | ns a value | Relative error |\n| --- | --- | --- | --- |\n";
  std::map<std::string, double> nanoseconds;
  for (const Result& result : results) {
    const double each = nanoseconds[result.what->name()] =
        1e9 * result.seconds / static_cast<double>(result.what->values);
    text += fmt::format("| {} | {:.3g} | {:.3g} | {} |\n", result.what->name(), result.seconds, each,
                        result.error ? fmt::format("{:.1e}", *result.error) : "");
  }
  text += "\n| Time a value of | Over that of | Ratio | Goal |\n| --- | --- | --- | --- |\n";
  for (const Ratio& ratio : ratios()) {
    if (!nanoseconds.contains(ratio.above) || !nanoseconds.contains(ratio.below)) continue;
    text += fmt::format("| {} | {} | {:.2f} | {} |\n", ratio.above, ratio.below,
                        nanoseconds[ratio.above] / nanoseconds[ratio.below], ratio.goal);
  }
  return text;
}

std::string plot_svg(const std::vector<Result>& results) {
  using generator::Scale;
  generator::Panel panel{"", {"n", Scale::log}, {"seconds", Scale::log}, {}};
  for (const char* method : {"Eigen, dense", "dsbgv", "dsbgvx, smallest", "Spectra, 4 smallest", "NAS in double",
                             "closed form", "fill", "std::fill"}) {
    std::map<std::uint64_t, double> points;
    for (const Result& result : results) {
      const Case& what = *result.what;
      if (what.method == method && what.pencil != "beam" && what.pencil != "cantilever" && what.pencil != "example3")
        points[what.n] = result.seconds;
    }
    generator::Series& series = panel.series.emplace_back();
    series.name = method == std::string("fill") ? "toepeig fill" : method;
    series.mark = generator::Mark::line_and_dots;
    for (const auto& [n, seconds] : points) {
      series.x.push_back(static_cast<double>(n));
      series.y.push_back(seconds);
    }
  }
  return generator::plot_text(
      {"Time for the spectrum of Example 1", "The closed form is the second difference's.", {panel}, 1});
}

}  // namespace toepeig::bench
