// The parts of a formula, freed of the notation (Python, MATLAB, Mathematica, LaTeX, typeset) that they came in.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "text/formula.hpp"
#include "text/lexer.hpp"
#include "text/words.hpp"

namespace toepeig::generator {

/// A mark stands for itself, and brackets of all kinds for round ones.
enum class Role : char {
  number,
  variable,  ///< also n, i and j
  pi,
  euler,
  function,
  fraction,     ///< LaTeX's, with two arguments
  superscript,  ///< raised digits, held in `text`
  end,
  plus = '+',
  minus = '-',
  times = '*',
  slash = '/',
  caret = '^',
  open = '(',
  close = ')',
  bar = '|',
  bang = '!',
  comma = ','
};

struct Lexeme {
  Role role = Role::end;
  std::size_t position = 0;          ///< in bytes
  bool spaced = false;               ///< whether white space comes before it
  std::string text;                  ///< the digits of a number, or the marks or name as typed
  Word word{"", Operation::number};  ///< of a name
};

/// The last part is `end`. Throws BadInput for an unknown name or character.
std::vector<Lexeme> formula_parts(const Lexed& lexed, Variable variable);

/// A header may well be `n`, `gamma1` or `J0(n)`, but hardly `pi` or `sqrt(2)`, which are elementary.
enum class TermKind { none, elementary, other };

/// Whether the tokens, by their names and their order, are one constant formula that cannot be read as several entries.
TermKind term_of(Tokens tokens);

/// Throws BadInput with the message and a caret under byte `position` of the formula.
[[noreturn]] void syntax_error(std::string_view text, std::size_t position, std::string_view message);

}  // namespace toepeig::generator
