#include "cli/console.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <stdexcept>
#include <string>
#include <system_error>

#include "cli/flags.hpp"

namespace toepeig::generator {
namespace {

constexpr std::string_view erase_line = "\r\x1B[K";
constexpr std::size_t bar_width = 20;

/// Says yes ten times a second at most.
class Throttle {
 public:
  bool due() {
    const auto now = std::chrono::steady_clock::now();
    if (now < next_) return false;
    next_ = now + std::chrono::milliseconds(100);
    return true;
  }

 private:
  std::chrono::steady_clock::time_point next_;
};

bool& progress_shown() {
  static bool shown = false;
  return shown;
}

void write_error_stream(std::string_view text) { static_cast<void>(std::fwrite(text.data(), 1, text.size(), stderr)); }

[[noreturn]] void fail_to_print() {
  throw std::runtime_error("cannot write the results: " + std::generic_category().message(errno));
}

}  // namespace

void print_result(std::string_view text) {
  static Throttle throttle;
  clear_progress();
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size()) fail_to_print();
  if (throttle.due()) flush_results();
}

void flush_results() {
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) fail_to_print();
}

void print_diagnostic(std::string_view line) {
  clear_progress();
  write_error_stream(fmt::format("{}\n", line));
}

void print_remarks(const std::vector<std::string>& warnings, const std::vector<std::string>& notes) {
  for (const std::string& warning : warnings) print_diagnostic("toepeig: warning: " + with_flags(warning));
  for (const std::string& note : notes) print_diagnostic("toepeig: note: " + with_flags(note));
}

void draw_progress(std::string_view stage, std::size_t done, std::size_t total) {
  static const bool redraws = [] {
    const char* terminal = std::getenv("TERM");  // NOLINT(concurrency-mt-unsafe): nothing sets the environment
    return isatty(STDERR_FILENO) != 0 && (terminal == nullptr || std::string_view(terminal) != "dumb");
  }();
  static Throttle throttle;
  if (done >= total) return clear_progress();
  if (!redraws || !throttle.due()) return;
  const double share = static_cast<double>(done) / static_cast<double>(total);
  const std::string bar(static_cast<std::size_t>(bar_width * share), '#');
  write_error_stream(
      fmt::format("{}[{:<{}}] {}: {} of {} ({:.0f}%)", erase_line, bar, bar_width, stage, done, total, 100 * share));
  progress_shown() = true;
}

void clear_progress() {
  if (progress_shown()) write_error_stream(erase_line);
  progress_shown() = false;
}

}  // namespace toepeig::generator
