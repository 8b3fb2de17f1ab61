// A refusal that other settings may lift.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "numeric/failure.hpp"

namespace toepeig::generator {

/// Settings of a request to try next; the others stay. Sizes are the user's.
struct Remedy {
  std::optional<double> tolerance{};
  std::optional<std::uint64_t> min_n{};
  std::optional<std::uint64_t> max_n{};
};

/// Its message is the cause alone: `generate` names a remedy only after it has made a table with it.
class Shortfall : public Unservable {
 public:
  Shortfall(const std::string& cause, const Remedy& remedy) : Unservable(cause), remedy_(remedy) {}
  [[nodiscard]] const Remedy& remedy() const { return remedy_; }

 private:
  Remedy remedy_;
};

}  // namespace toepeig::generator
