// A pencil's parts as people are shown them. An entry of hundreds of digits, such as a square root, is cut short.
#pragma once

#include <cstddef>
#include <string>

#include "symbol/symbol.hpp"

namespace toepeig::generator {

std::string entry_text(const Rational& entry);
std::string formula_text(const Symbol& symbol);

/// The changed entries of one matrix as they stand at the top (end 0) or the bottom (1): `[5 -2; -2 1]`. Empty if there
/// are none.
std::string block_text(const Pencil& pencil, Block Corner::*matrix, std::size_t end);

}  // namespace toepeig::generator
