// What the user is shown of a long run.
#include <fmt/format.h>

#include <chrono>
#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

#include "cli/console.hpp"

namespace toepeig::generator {
namespace {

constexpr double a_few_seconds = 5;

std::string duration_text(double seconds) {
  if (seconds < 100) return fmt::format("{:.0f} seconds", seconds);
  return seconds < 6000 ? fmt::format("{:.0f} minutes", seconds / 60) : fmt::format("{:.0f} hours", seconds / 3600);
}

/// Times are in seconds from its making.
class Forecaster {
 public:
  void expect(double seconds) {
    // An estimate is rough, so it stands until it is out by a factor of two.
    if (seconds < a_few_seconds || now() + seconds < 2 * promised_end_) return;
    print_diagnostic(fmt::format("toepeig: note: this will take about {}{}", duration_text(seconds),
                                 promised_end_ > 0 ? " more" : ""));
    promised_end_ = now() + seconds;
  }

  void step(std::string_view stage, std::size_t done, std::size_t total) {
    if (stage != stage_ || done < first_done_) {
      stage_ = stage;
      first_time_ = now();
      first_done_ = done;
    }
    const double spent = now() - first_time_;
    if (spent > 1 && done > first_done_) {
      expect(spent * static_cast<double>(total - done) / static_cast<double>(done - first_done_));
    } else if (now() > a_few_seconds && promised_end_ == 0) {
      print_diagnostic("toepeig: note: this is a hard matrix; expect from 10 seconds to a few minutes");
      promised_end_ = 150;
    }
    if (done >= total) stage_.clear();
  }

 private:
  [[nodiscard]] double now() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double promised_end_ = 0;
  std::string stage_;
  double first_time_ = 0;
  std::size_t first_done_ = 0;
};

}  // namespace

Progress shown_progress() {
  const auto forecaster = std::make_shared<Forecaster>();
  return {[forecaster](std::string_view stage, std::size_t done, std::size_t total) {
            forecaster->step(stage, done, total);
            draw_progress(stage, done, total);
          },
          [forecaster](double seconds) { forecaster->expect(seconds); }};
}

}  // namespace toepeig::generator
