// Symbols and pencils from the text that a user would type.
#pragma once

#include <string>

#include "symbol/symbol.hpp"
#include "text/formula.hpp"
#include "text/row.hpp"

namespace toepeig::generator::typed {

inline Symbol formula(const std::string& text) { return Symbol::from_formula(parse_formula(text, Variable::angle)); }
inline Symbol entries(const std::string& text) { return Symbol::from_entries(parse_formula(text, Variable::diagonal)); }
inline Pencil formulas(const std::string& l, const std::string& g = "1") { return {formula(l), formula(g)}; }
inline Pencil rows(const std::string& l, const std::string& g = "1") {
  return {Symbol::from_row(parse_row(l)), Symbol::from_row(parse_row(g))};
}

}  // namespace toepeig::generator::typed
