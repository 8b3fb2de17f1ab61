// What the benchmark runs.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "peers.hpp"
#include "symbol/symbol.hpp"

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

generator::Pencil pencil_named(const std::string& name);
Rows rows_named(const std::string& name);

std::vector<Case> all_cases();
void add_vector_cases(std::vector<Case>& cases);

}  // namespace toepeig::bench
