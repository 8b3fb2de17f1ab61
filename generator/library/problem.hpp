// From a spec to the pencil that it describes, and what the user is told of that.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "library/operand.hpp"
#include "structure/scaling.hpp"

namespace toepeig::generator {

struct Problem {
  Pencil pencil;
  std::array<Operand, 2> given;  ///< l and g as they give the same pencil again, with what rounding hid restored
  Scaling scaling;               ///< how `pencil` came from the matrices that were typed
  bool given_scaled = false;     ///< whether `given` has that scaling in it
  Remarks remarks;
  bool rounded = false;   ///< whether a list has an irrational entry
  bool has_size = false;  ///< whether the spec has n, so that the pencil holds at one size only

  /// Of a matrix that was given as a sample.
  [[nodiscard]] std::optional<std::uint64_t> sample_size() const;
  [[nodiscard]] std::optional<std::string> scaling_note() const;
  /// The findings, the restorations and the scaling.
  [[nodiscard]] std::vector<std::string> notes() const;
};

/// Throws BadInput, Unservable or SizeNeeded.
Problem read_problem(const Spec& spec, Scope scope = Scope());

/// Throws BadInput if a sample holds at its own size alone, and `least` or `most` is another. Gives a warning for each
/// that is full, and must be padded with zeros. `key` is the one that would choose its size.
std::vector<std::string> check_sizes(const Problem& problem, std::uint64_t least, std::uint64_t most,
                                     const std::string& key);
/// Throws Unservable if the pencil does not have the eigenvectors of the matrices that were given.
void check_own_vectors(const Problem& problem);

Assignments assignments_of(const Problem& problem, const Spec& spec, bool as_fractions = false);
/// As the user gave them.
Assignments assignments_of(const Spec& spec);
/// In the marks of a message, each with a space before it; empty if that would be too long to read.
std::string mention(const Assignments& assignments);

}  // namespace toepeig::generator
