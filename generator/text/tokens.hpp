// The words of a formula, freed of the notation (Python, MATLAB, Mathematica, LaTeX, typeset) that they came in.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "text/formula.hpp"
#include "text/words.hpp"

namespace toepeig::generator {

enum class TokenKind {
  number,
  variable,  ///< also n, i and j
  pi,
  euler,
  function,
  fraction,  ///< LaTeX's two-argument fraction
  plus,
  minus,
  times,
  slash,
  caret,
  superscript,  ///< raised digits, held in `text`
  open,
  close,
  bar,
  bang,
  comma,
  end
};

struct Token {
  TokenKind kind = TokenKind::end;
  std::size_t position = 0;          ///< in bytes
  bool spaced = false;               ///< whether white space comes before it
  std::string text;                  ///< the digits of a number, or a bracket
  Word word{"", Operation::number};  ///< of a name
};

/// `text` has been through `plain_text`. The last token is `end`. Throws BadInput for an unknown name or character.
std::vector<Token> tokenize(std::string_view text, Variable variable);

/// Throws BadInput with the message and a caret under byte `position` of the formula.
[[noreturn]] void syntax_error(std::string_view text, std::size_t position, std::string_view message);

}  // namespace toepeig::generator
