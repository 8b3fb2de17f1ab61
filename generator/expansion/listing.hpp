// Spans of eigenvalues of the user's matrix, with no table.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "solve/solver.hpp"
#include "text/sizes.hpp"

namespace toepeig::generator {

/// The spectrum at one size, to `digits` significant digits.
class Listing {
 public:
  /// Throws Unservable if the size or the digits are out of reach for this symbol.
  Listing(const Pencil& pencil, const Profile& profile, std::uint64_t n, int digits, const Progress& progress = {});

  /// Hands eigenvalues `first` to `first + count - 1` to `sink` in order, on the calling thread, in bounded memory.
  void stream(std::uint64_t first, std::uint64_t count, const std::function<void(const Rational&)>& sink) const;
  /// The same for these runs in their order, with each value's index. The work follows which indices they hold, not
  /// how they are cut or ordered.
  void stream(const std::vector<IndexRun>& runs, const std::function<void(std::uint64_t, const Rational&)>& sink) const;
  /// If the values come from the phase equation and not from the exact solver: the size at which the two agreed.
  [[nodiscard]] std::optional<std::uint64_t> model_checked_at() const;
  /// A rough estimate of the time that `stream` takes for `count` values.
  [[nodiscard]] double seconds(std::uint64_t count) const;

 private:
  class State;
  std::shared_ptr<State> state_;
};

}  // namespace toepeig::generator
