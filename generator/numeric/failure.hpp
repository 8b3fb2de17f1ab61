// The two ways in which a request is turned down. Each message names the cause and the cure.
#pragma once

#include <stdexcept>

namespace toepeig::generator {

/// The input is malformed, past a stated limit, or describes no valid problem (exit code 2).
class BadInput : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The problem is valid, but cannot be served as asked (exit code 3).
class Unservable : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace toepeig::generator
