// Symbols and pencils from the text that a user would type.
#pragma once

#include <sstream>
#include <string>

#include "rows.hpp"
#include "symbol/corners.hpp"
#include "text/formula.hpp"

namespace toepeig::generator::typed {

inline Symbol formula(const std::string& text) { return Symbol::from_formula(parse_formula(text, Variable::angle)); }
inline Symbol entries(const std::string& text) { return Symbol::from_entries(parse_formula(text, Variable::diagonal)); }
inline Pencil formulas(const std::string& l, const std::string& g = "1") { return {formula(l), formula(g)}; }
inline Pencil rows(const std::string& l, const std::string& g = "1") {
  return {Symbol::from_row(parse_row(l)), Symbol::from_row(parse_row(g))};
}

/// "[1 -2; -2 5]", or "" for no block.
inline Block block(const std::string& text) {
  Block result;
  std::istringstream lines(text.empty() ? text : text.substr(1, text.size() - 2));
  for (std::string line; std::getline(lines, line, ';');) result.push_back(parse_row(line));
  return result;
}

inline Pencil cornered(const Pencil& pencil, const std::string& l_top, const std::string& l_bottom = "",
                       const std::string& g_top = "", const std::string& g_bottom = "") {
  return with_corners(pencil, {block(l_top), block(l_bottom), block(g_top), block(g_bottom)});
}

}  // namespace toepeig::generator::typed
