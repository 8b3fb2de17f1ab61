#include "text/title.hpp"

#include <algorithm>
#include <array>

#include "numeric/failure.hpp"
#include "text/characters.hpp"
#include "text/formula.hpp"
#include "text/number.hpp"

namespace toepeig::generator {
namespace {

constexpr std::string_view separators = " \t,;\"'";

bool starts_with_letter(std::string_view text) {
  std::size_t position = 0;
  const char32_t c = next_character(text, position);
  const bool foreign_digit = (c >= 0x660 && c <= 0x6F9) || (c >= 0x966 && c <= 0x96F);
  return is_letter(c) || c == U'_' || (c >= 0xC0 && c < 0x2000 && !foreign_digit) || (c >= 0x3040 && c < 0xD800);
}

/// The number of runs of three letters or more.
std::size_t word_count(std::string_view text) {
  std::size_t words = 0;
  std::size_t run = 0;
  for (const char c : text) {
    run = is_letter(c) ? run + 1 : 0;
    words += run == 3 ? 1 : 0;
  }
  return words;
}

bool is_constant_formula(std::string_view word) {
  try {
    const Expression formula = parse_formula(word, Variable::angle);
    return std::ranges::none_of(formula.nodes, [](const Node& node) { return node.operation == Operation::variable; });
  } catch (const BadInput&) {
    return false;
  }
}

bool stands_for_value(std::string_view word) {
  constexpr std::array<std::string_view, 11> values = {"nan",  "inf",  "infinity", "na",    "n/a",    "null",
                                                       "none", "true", "false",    "error", "missing"};
  const std::string lower = lower_case(word);
  const bool mistyped_digit = lower.size() > 2 && lower[1] == '.' && is_digit(lower[2]);
  return std::ranges::find(values, lower) != values.end() || lower.starts_with("err:") || mistyped_digit ||
         (word.find('=') == std::string_view::npos && is_constant_formula(word));
}

}  // namespace

bool is_title(std::string_view line) {
  line.remove_prefix(std::min(line.find_first_not_of(separators), line.size()));
  line = trimmed(line);
  if (line.empty()) return false;
  if (line.size() >= 3 && line.find_first_not_of("-=_*~ \t") == std::string_view::npos) return true;  // a rule
  const std::string_view first = line.substr(0, line.find_first_of(separators));
  const bool prose = word_count(line) >= 2 && line.find_first_of(",;\t") > first.size();
  if (starts_with_letter(line)) return prose || !stands_for_value(first);
  if (line.size() > 1 && (line.front() == '[' || line.front() == '(')) return starts_with_letter(line.substr(1));
  return prose && !is_number(first) && line.front() != '#';  // as in "4th-order difference"
}

}  // namespace toepeig::generator
