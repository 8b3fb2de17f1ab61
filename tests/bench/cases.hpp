// What the benchmark runs.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace toepeig::bench {

struct Case {
  std::string method;
  std::string pencil;
  std::uint64_t n = 0;       ///< 0 if it varies
  std::uint64_t values = 0;  ///< that one call yields
  std::function<void()> call;
  /// The largest relative error of the last call, at a sample of its values, against the exact solver. May be empty.
  std::function<double()> error;

  [[nodiscard]] std::string name() const { return method + "/" + pencil + "/" + std::to_string(n); }
};

std::vector<Case> all_cases();

}  // namespace toepeig::bench
