// One matrix of the pencil, l or g, as its settings give it.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "library/spec.hpp"
#include "structure/pattern.hpp"
#include "symbol/scope.hpp"

namespace toepeig::generator {

/// Of a row, a stencil or a filter.
inline constexpr std::size_t max_list_bandwidth = 4096;

/// A matrix that was given whole.
struct WholeMatrix {
  std::string origin;
  std::size_t size = 0;
  bool sets_size = false;  ///< whether it was given as a sample, and not for its first row
  bool full = false;       ///< whether no diagonal of zeros shows where its band ends
  std::optional<Obstacle> obstacle{};
};

struct Operand {
  Band band{};                     ///< of a dense symbol, only its blocks count
  std::optional<Symbol> symbol{};  ///< of a formula or a filter, which `band` would not spell as it was given
  Assignments spelling{};          ///< of that
  std::optional<WholeMatrix> whole{};
  std::vector<std::string> size_factors{};  ///< if the scope left them out
};

/// What the user is told of how the input was read, a line each.
struct Remarks {
  std::vector<std::string> warnings;
  std::vector<std::string> findings;      ///< in whole matrices
  std::vector<std::string> restorations;  ///< of what rounding hid
};

/// Throws BadInput, or SizeNeeded.
Operand read_operand(const OperandSpec& spec, Scope& scope, Remarks& remarks);

/// Those that give it with no file; with `as_fractions`, in a spelling that shows no rounding.
Assignments assignments_of(const Operand& operand, const OperandSpec& spec, bool as_fractions = false);

}  // namespace toepeig::generator
