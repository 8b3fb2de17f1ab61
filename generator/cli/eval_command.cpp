#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/eval_vectors.hpp"
#include "cli/progress.hpp"
#include "cli/sample_size.hpp"
#include "cli/values.hpp"
#include "expansion/listing.hpp"
#include "text/sizes.hpp"

namespace toepeig::generator {
namespace {

constexpr std::uint64_t default_digits = 17;

constexpr std::array<std::string_view, 3> format_names = {"plain", "csv", "json"};

/// Prints each value as it comes. Nothing is printed before the first, so a refusal leaves stdout empty.
class Printer {
 public:
  Printer(Format format, std::uint64_t n, int digits) : format_(format), n_(n), digits_(digits) {}

  void print(std::uint64_t index, const Rational& value) {
    const std::string text = to_decimal(value, digits_);
    const bool first = open();
    if (format_ == Format::plain) print_result(text + "\n");
    if (format_ == Format::csv) print_result(fmt::format("{},{}\n", index, text));
    if (format_ == Format::json) {
      print_result(fmt::format("{}\n  {{\"index\": {}, \"value\": {}}}", first ? "" : ",", index, text));
    }
  }

  void finish() {
    open();
    if (format_ == Format::json) print_result("\n]}\n");
  }

 private:
  /// Whether this call printed the opening.
  bool open() {
    if (std::exchange(opened_, true)) return false;
    if (format_ == Format::csv) print_result("index,eigenvalue\n");
    if (format_ == Format::json) print_result(fmt::format(R"({{"n": {}, "eigenvalues": [)", n_));
    return true;
  }

  Format format_;
  std::uint64_t n_;
  int digits_;
  bool opened_ = false;
};

/// Refuses what would take more than a day, unless --index asked for it and the values would at least start to come.
void check_duration(const Listing& listing, std::uint64_t n, bool chosen) {
  if (listing.seconds(1) > seconds_in_a_day) {
    throw Unservable("one eigenvalue of this matrix would take days; use a smaller n or a narrower band");
  }
  if (!chosen && listing.seconds(n) > seconds_in_a_day) {
    throw Unservable(
        fmt::format("listing all {} eigenvalues would take about {:.0f} hours; choose some with --index, "
                    "such as --index 0:10,-1",
                    n, listing.seconds(n) / 3600));
  }
}

std::uint64_t size_to_solve(const Problem& problem, const Settings& options) {
  if (const auto n = size_value(options, "n", 1, max_size)) return *n;
  if (problem.sample) return problem.sample->size;
  throw BadInput("-n is required, unless --l-matrix or --g-matrix gives the size; see 'toepeig eval --help'");
}

/// All, if the option is not given.
std::vector<IndexRun> runs_of(const Settings& options, std::string_view key, std::uint64_t n) {
  const auto chosen = options.find(key);
  if (chosen == options.end()) return {{0, n}};
  return read_setting(chosen->second, [n](std::string_view text) { return parse_indices(text, n); });
}

/// A rounded entry moves each eigenvalue by a tiny share of f's range. Below this, that would reach the printed
/// digits, so the value is 0 for all that is known; ten digits are left for what the corners and g may magnify.
Rational least_magnitude(const Problem& problem, int digits) {
  if (!(problem.scaling.rounded_root || problem.rounded) || !problem.pencil.banded()) return 0;
  const auto largest = [](const Symbol& symbol) {
    return abs(std::ranges::max(symbol.row(), {}, [](const Rational& entry) { return abs(entry); }));
  };
  static_assert(root_digits > max_digits + 10);
  const Rational share = 1 / Rational(pow(Integer(10), root_digits - 10 - static_cast<unsigned>(digits)));
  return share * largest(problem.pencil.l) / largest(problem.pencil.g);
}

}  // namespace

void run_eval(const Problem& problem, const Settings& options) {
  const std::uint64_t n = size_to_solve(problem, options);
  const auto digits = static_cast<int>(size_value(options, "digits", 1, max_digits).value_or(default_digits));
  const auto format = static_cast<Format>(choice_value(options, "format", format_names));
  const std::vector<IndexRun> runs = runs_of(options, "index", n);
  check_sample_size(problem, n);
  if (switch_value(options, "vectors"))
    return print_vectors(problem, {n, runs, runs_of(options, "rows", n), digits, format});
  if (options.contains("rows"))
    throw BadInput("--rows chooses rows of the eigenvectors; add --vectors, or use --index for eigenvalues");

  Printer printer(format, n, digits);
  const Listing listing(problem.pencil, classify(problem.pencil), n, digits, shown_progress());
  check_duration(listing, n, options.contains("index"));
  const Rational least = least_magnitude(problem, digits);
  listing.stream(runs, [&](std::uint64_t index, const Rational& value) {
    printer.print(index, abs(value) < least ? Rational(0) : value);
  });
  printer.finish();
}

}  // namespace toepeig::generator
