// One matrix of the pencil, l or g, as its settings give it.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "cli/problem.hpp"
#include "cli/settings.hpp"
#include "symbol/symbol.hpp"
#include "text/band.hpp"

namespace toepeig::generator {

struct Operand {
  std::string letter;  ///< "l" or "g"
  /// For a dense symbol, only its blocks count.
  Band band{};
  /// For a formula or a filter, which `band` would not spell as it was given.
  std::optional<Symbol> symbol{};
  std::optional<Flag> flag{};
  std::optional<Rational> diagonal{};
  std::optional<Sample> sample{};
};

/// Reads the setting that gives the row, the symbol or the whole matrix, and notes in the problem what it learns on the
/// way. `diagonal` is the setting of the main diagonal, or null. Throws BadInput.
Operand read_operand(const Settings::value_type& entry, const Setting* diagonal, Scope& scope, Problem& problem);

/// The same for the setting of a block, at the top (end 0) or the bottom (1).
void read_block(const Setting& setting, std::size_t end, Operand& operand, Scope& scope, Problem& problem);

}  // namespace toepeig::generator
