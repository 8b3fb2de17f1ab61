// The two ways in which a request is turned down. Each message names the cause and the cure.
//
// A message or a warning knows no front end. It names a setting by its spec key in backticks, as `sizes`, or with a
// value, as `min_n=64`, and a job as `eval`, `inspect` or `generate`. The front end spells those in its own way.
#pragma once

#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>

namespace toepeig::generator {

/// Changes to a spec that cure a refusal: by key, the new value as a spec would hold it, or none to drop the key.
using Advice = std::map<std::string, std::optional<std::string>>;

class Refusal : public std::runtime_error {
 public:
  explicit Refusal(const std::string& message, Advice advice = {})
      : std::runtime_error(message), advice_(std::move(advice)) {}

  /// Empty if the cure takes a choice that only the user can make.
  [[nodiscard]] const Advice& advice() const { return advice_; }
  /// Puts where the input came from before the message.
  void locate(const std::string& origin) { std::runtime_error::operator=(std::runtime_error(origin + ": " + what())); }

 private:
  Advice advice_;
};

/// The input is malformed, past a stated limit, or describes no valid problem.
class BadInput : public Refusal {
 public:
  using Refusal::Refusal;
};

/// A whole matrix that lacks the structure which is served.
class Unstructured : public BadInput {
 public:
  using BadInput::BadInput;
};

/// The problem is valid, but cannot be served as asked.
class Unservable : public Refusal {
 public:
  using Refusal::Refusal;
};

}  // namespace toepeig::generator
