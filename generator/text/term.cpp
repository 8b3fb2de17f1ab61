#include "text/term.hpp"

#include <algorithm>
#include <cstddef>

#include "numeric/failure.hpp"
#include "text/characters.hpp"
#include "text/formula.hpp"
#include "text/number.hpp"

namespace toepeig::generator {
namespace {

/// Character k of these is masked as the character with the code k + 1.
constexpr std::string_view hidden = " ,()[]{}";
/// Bounds the time that a large file of anything else can take.
constexpr int most_parses = 20'000;

bool is_mask(char c) { return c > 0 && static_cast<std::size_t>(c) <= hidden.size(); }
bool opens(char c) { return is_among(c, "([{"); }
bool closes(char c) { return is_among(c, ")]}"); }

/// Whether the spaces at `place` could part two entries, as in `2 pi` and `2 -1`.
bool is_gap(std::string_view text, std::size_t place) {
  if (place == 0 || text[place] != ' ' || is_among(text[place - 1], " +-*/^,([{")) return false;
  const std::size_t next = text.find_first_not_of(' ', place);
  if (next == npos || is_among(text[next], "*/^,;)]}\n")) return false;
  return !is_among(text[next], "+-") || text.substr(next + 1, 1) != " ";
}

/// The length of what `text` starts with, up to a separator outside its brackets: any space too, unless `spaced`.
/// It is 0 if there is a gap, or a bracket is left open.
std::size_t extent(std::string_view text, bool spaced) {
  text = text.substr(0, max_formula_bytes);
  std::size_t depth = 0;
  std::size_t end = 0;
  for (; end < text.size() && !is_among(text[end], "\n\t;\""); ++end) {
    const char c = text[end];
    if (depth == 0 && (c == ',' || closes(c) || (c == ' ' && !spaced))) break;
    if (is_gap(text, end)) return 0;
    if (opens(c)) ++depth;
    if (closes(c)) --depth;
  }
  return depth == 0 ? text.substr(0, end).find_last_not_of(' ') + 1 : 0;
}

/// How many parts the text has between these separators, if each is digits alone; otherwise 0.
std::size_t whole_parts(std::string_view text, char separator) {
  const bool plain =
      is_digit(text.front()) && std::ranges::all_of(text, [=](char c) { return is_digit(c) || c == separator; });
  return plain ? static_cast<std::size_t>(std::ranges::count(text, separator)) + 1 : 0;
}

/// Whether `follows` holds for the text after some digit or point.
template <class Test>
bool after_number(std::string_view text, Test follows) {
  for (std::size_t k = 1; k < text.size(); ++k) {
    if ((is_digit(text[k - 1]) || text[k - 1] == '.') && follows(text.substr(k))) return true;
  }
  return false;
}

}  // namespace

void mask_terms(std::string& text) {
  std::ranges::replace_if(text, is_mask, '?');
  int parses = 0;
  bool fresh = true;  // whether only spaces have come since the last separator or opening bracket
  for (std::size_t k = 0; k < text.size() && parses < most_parses;) {
    const std::string_view rest = std::string_view(text).substr(k);
    const std::size_t word = std::min(rest.find_first_of(" \t\n,;\"=()[]{}"), rest.size());
    if (word == 0 && rest.front() != '(') {
      fresh = rest.front() == ' ' ? fresh : !closes(rest.front());
      ++k;
      continue;
    }
    std::size_t length = 0;
    for (const bool spaced : {true, false}) {
      if (length != 0 || (spaced && !fresh)) continue;
      const std::string_view candidate = rest.substr(0, extent(rest, spaced));
      if (candidate.find_first_of(hidden) != npos && !is_number(candidate) && ++parses > 0 && is_term(candidate))
        length = candidate.size();
    }
    for (std::size_t place = k; place < k + length; ++place) {
      if (const std::size_t code = hidden.find(text[place]); code != npos) text[place] = static_cast<char>(code + 1);
    }
    fresh = length == 0 && word == 0;
    k += std::max({length, word, std::size_t{1}});
  }
}

std::string unmasked(std::string_view text) {
  std::string typed(text);
  for (char& c : typed) c = is_mask(c) ? hidden[static_cast<std::size_t>(c) - 1] : c;
  return typed;
}

bool is_term(std::string_view text) {
  if (text.empty() || text.size() > max_formula_bytes || is_number(text)) return false;
  const std::string typed = unmasked(text);
  const std::string_view inside = std::string_view(typed).substr(1, typed.size() - 2);
  const bool accounted = typed.front() == '(' && typed.back() == ')' && decimal_length(inside) == inside.size();
  // The grammar of formulas passes over the marks of LaTeX and a closing semicolon, and takes two signs in a row.
  const bool foreign = typed.find_first_of("$;|") != npos || typed.starts_with("--") || typed.starts_with("+-");
  if (accounted || foreign || is_among(typed.front(), "[{") || extent(typed, true) != typed.size()) return false;
  try {
    return !parse_formula(typed, Variable::none).nodes.empty();
  } catch (const BadInput&) {
    return false;
  }
}

bool is_product(std::string_view term) {
  const Operation root = parse_formula("1*" + unmasked(term), Variable::none).nodes.back().operation;
  return root != Operation::add && root != Operation::subtract;
}

std::string_view other_reading(std::string_view term, bool beside_comma) {
  const std::string typed = unmasked(term);
  if (whole_parts(typed, '/') == 3 || whole_parts(typed, '-') == 3) {
    return "a date, which a spreadsheet makes of a fraction; write the number, or put a formula in brackets";
  }
  const auto bracketed_digits = [&](std::string_view rest) {
    const auto word = std::string_view(typed.data(), rest.data());
    const std::size_t before = word.find_last_not_of("0123456789.");
    return rest.starts_with('(') && all_digits(rest.substr(1, rest.find(')') - 1)) &&
           (before == npos || !is_letter(word[before]));
  };
  if (after_number(typed, bracketed_digits)) {
    return "a number with its uncertainty or its repeating digits; write the number alone, or * in a product";
  }
  const bool only_numbers = typed.find_first_not_of("0123456789.eEdD+-*/^ ") == npos;
  const auto exponent = [](std::string_view rest) {
    return rest.starts_with("e^") || rest.starts_with("*10-") ||
           (rest.size() == 4 && rest.front() == '+' && all_digits(rest.substr(1)));
  };
  if (only_numbers && after_number(typed, exponent))
    return "a number with an exponent; write 1.5e-3, or put a formula in brackets";
  const auto tight_minus = [](std::string_view rest) { return rest.starts_with('-'); };
  const bool sum = only_numbers && typed.find_first_of("*^") == npos && !is_product(typed);
  if (sum && (after_number(typed, tight_minus) || (!beside_comma && typed.find(' ') != npos))) {
    return "one entry or two; put a sum in brackets, or write a sign directly before its number, with a space or a "
           "comma before that";
  }
  return {};
}

}  // namespace toepeig::generator
