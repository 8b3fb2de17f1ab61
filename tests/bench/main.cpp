// Runs us and our peers on one core. Takes Google Benchmark's flags, and --plot=FILE.svg.
#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <fstream>
#include <map>
#include <ostream>

#include "report.hpp"

extern "C" void openblas_set_num_threads(int count);

namespace toepeig::bench {
namespace {

/// Keeps each case's least processor time, which other load on the machine disturbs least.
class Collector final : public benchmark::BenchmarkReporter {
 public:
  bool ReportContext(const Context& context) override {
    PrintBasicContext(&GetErrorStream(), context);
    return true;
  }

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      if (run.run_type != Run::RT_Iteration) continue;
      double& least = seconds.try_emplace(run.run_name.function_name, HUGE_VAL).first->second;
      least = std::min(least, run.cpu_accumulated_time / static_cast<double>(run.iterations));
    }
  }

  std::map<std::string, double> seconds;
};

/// To compile a file that has nothing but this header. The paths reach the shell as variables, never as text.
double seconds_to_include(const char* header) {
  setenv("TOEPEIG_COMPILER", TOEPEIG_COMPILER, 1);
  setenv("TOEPEIG_SOURCE_DIR", TOEPEIG_SOURCE_DIR, 1);
  const std::string command = fmt::format(
      R"(cd "$TOEPEIG_SOURCE_DIR" && "$TOEPEIG_COMPILER" -std=c++17 -O2 -Iruntime/include -c -o /dev/null -include {} -x c++ /dev/null)",
      header);
  double least = HUGE_VAL;
  for (int repetition = 0; repetition < 5; ++repetition) {
    const auto start = std::chrono::steady_clock::now();
    if (std::system(command.c_str()) != 0) return NAN;
    least = std::min(least, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  }
  return least;
}

int run(std::vector<std::string> arguments) {
  const std::string plot_flag = "--plot=";
  std::string plot;
  arguments.insert(arguments.begin() + 1, "--benchmark_enable_random_interleaving=true");
  std::vector<char*> pointers;
  for (std::string& argument : arguments) {
    if (argument.starts_with(plot_flag)) {
      plot = argument.substr(plot_flag.size());
    } else {
      pointers.push_back(argument.data());
    }
  }
  int count = static_cast<int>(pointers.size());
  benchmark::Initialize(&count, pointers.data());
  if (benchmark::ReportUnrecognizedArguments(count, pointers.data())) return 2;
  openblas_set_num_threads(1);

  const std::vector<Case> cases = all_cases();
  for (const Case& what : cases) {
    const bool quadratic = what.method.starts_with("dsb") || what.method.starts_with("Eigen");
    benchmark::RegisterBenchmark(what.name().c_str(),
                                 [&what](benchmark::State& state) {
                                   while (state.KeepRunning()) what.call();
                                 })
        ->MinTime(0.02)
        ->Repetitions(quadratic && what.n > 4096 ? 1 : (quadratic ? 3 : 12));
  }
  Collector collector;
  benchmark::RunSpecifiedBenchmarks(&collector);

  std::vector<Result> results;
  for (const Case& what : cases) {
    if (!collector.seconds.contains(what.name())) continue;
    what.call();
    results.push_back({&what, collector.seconds[what.name()], what.error ? std::optional(what.error()) : std::nullopt});
  }
  fmt::print("{}\nIncluding example1.hpp adds {:.2f} s to a compile.\n", tables_text(results),
             seconds_to_include("generated/example1.hpp") - seconds_to_include("/dev/null"));
  if (!plot.empty() && !(std::ofstream(plot) << plot_svg(results) << std::flush)) {
    fmt::print(stderr, "cannot write {}\n", plot);
    return 1;
  }
  return 0;
}

}  // namespace
}  // namespace toepeig::bench

int main(int argc, char** argv) { return toepeig::bench::run({argv, argv + argc}); }
