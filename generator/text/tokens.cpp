#include "text/tokens.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <utility>

#include "numeric/failure.hpp"
#include "text/characters.hpp"
#include "text/number.hpp"

namespace toepeig::generator {
namespace {

struct Word {
  std::string_view name;
  TokenKind kind;
  Operation function = Operation::cos;
};

constexpr std::array words = {
    Word{"cos", TokenKind::function, Operation::cos},
    Word{"sin", TokenKind::function, Operation::sin},
    Word{"exp", TokenKind::function, Operation::exp},
    Word{"log", TokenKind::function, Operation::log},
    Word{"ln", TokenKind::function, Operation::log},
    Word{"sqrt", TokenKind::function, Operation::sqrt},
    Word{"abs", TokenKind::function, Operation::abs},
    Word{"fabs", TokenKind::function, Operation::abs},
    Word{"pow", TokenKind::power_function},
    Word{"power", TokenKind::power_function},
    Word{"pi", TokenKind::pi},
    Word{"e", TokenKind::euler},
    Word{"theta", TokenKind::variable},
    Word{"omega", TokenKind::variable},
    Word{"t", TokenKind::variable},
    Word{"x", TokenKind::variable},
    Word{"k", TokenKind::variable},
};

/// LaTeX commands that only change the look.
constexpr std::array<std::string_view, 15> decorations = {"left",   "right", "big",          "bigl",   "bigr",
                                                          "bigg",   "biggl", "biggr",        "quad",   "qquad",
                                                          "mathrm", "text",  "operatorname", "mathit", "displaystyle"};
constexpr std::array<std::string_view, 10> modules = {"np.",    "numpy.", "math.",  "sp.",   "sympy.",
                                                      "scipy.", "jnp.",   "torch.", "std::", "m_"};
constexpr std::u32string_view raised_digits = U"⁰¹²³⁴⁵⁶⁷⁸⁹";

const Word* find_word(std::string_view name) {
  const auto* word = std::ranges::find(words, name, &Word::name);
  return word == words.end() ? nullptr : word;
}

/// The longest function, variable or pi that `letters` starts with.
const Word* leading_word(std::string_view letters) {
  for (std::size_t length = std::min<std::size_t>(letters.size(), 5); length > 0; --length) {
    const Word* word = find_word(letters.substr(0, length));
    if (word != nullptr && word->kind != TokenKind::euler) return word;
  }
  return nullptr;
}

/// Whether `text` is a name such as `f` or `l(\theta)`, rather than one side of an equation.
bool is_label(std::string_view text) {
  const auto is_called = [text](const Word& word) {
    return word.kind == TokenKind::function && text.find(word.name) != npos;
  };
  return !text.empty() && !is_digit(text.front()) && text.find_first_of("+-*/^<>!") == npos &&
         std::ranges::none_of(words, is_called);
}

/// The length of an opening `f(t) =`, `@(t)` or `lambda t:`, which only names the formula.
std::size_t heading_length(std::string_view text) {
  const std::size_t equals = text.find('=');
  const std::size_t start = equals != npos && is_label(trimmed(text.substr(0, equals))) ? equals + 1 : 0;
  const std::string_view rest = trimmed(text.substr(start));
  const std::size_t end = rest.starts_with("@(")        ? text.find(')', start)
                          : rest.starts_with("lambda ") ? text.find(':', start)
                                                        : npos;
  return end == npos ? start : end + 1;
}

class Scanner {
 public:
  Scanner(std::string_view text, Variable variable)
      : text_(text), lower_(lower_case(text)), variable_(variable), position_(heading_length(lower_)) {}

  std::vector<Token> run() {
    while (position_ < text_.size()) {
      start_ = position_;
      if (const std::size_t length = decimal_length(rest()); length > 0) {
        position_ += length;
        add(TokenKind::number).text = text_.substr(start_, length);
      } else if (is_letter(text_[position_])) {
        name();
      } else {
        sign(next_character(text_, position_));
      }
    }
    start_ = text_.size();
    add(TokenKind::end);
    return std::move(tokens_);
  }

 private:
  [[nodiscard]] std::string_view rest() const { return std::string_view(lower_).substr(position_); }
  [[noreturn]] void fail(std::string_view message) const { syntax_error(text_, start_, message); }

  bool take(std::string_view prefix) {
    if (!rest().starts_with(prefix)) return false;
    position_ += prefix.size();
    return true;
  }

  std::string_view take_letters() {
    const std::size_t first = position_;
    while (position_ < text_.size() && is_letter(text_[position_])) ++position_;
    return std::string_view(lower_).substr(first, position_ - first);
  }

  Token& add(TokenKind kind) {
    tokens_.push_back({kind, start_, spaced_, {}, Operation::cos});
    spaced_ = false;
    return tokens_.back();
  }

  void add_word(const Word& word) {
    if (word.kind == TokenKind::variable) {
      if (variable_ == Variable::angle && word.name == "k") {
        fail("a symbol is a formula in t; give a formula for the k-th diagonal as --l-entry or --g-entry");
      }
      if (variable_ == Variable::diagonal && word.name != "k") {
        fail("an entry is a formula in k, the number of the diagonal; give a formula in t as --l or --g");
      }
      if (!spelling_.empty() && spelling_ != word.name) {
        fail(fmt::format("the formula has two variables, {} and {}; use one", spelling_, word.name));
      }
      spelling_ = word.name;
    }
    add(word.kind).function = word.function;
  }

  void add_word(std::string_view name) { add_word(*find_word(name)); }

  void name() {
    for (const std::string_view module : modules) {
      if (take(module)) break;
    }
    std::string_view letters = take_letters();
    if (const Word* word = find_word(letters)) return add_word(*word);
    const std::size_t first = start_;
    const bool imaginary = letters == "i" || letters == "j" || letters == "it" || letters == "itheta";
    do {  // words run together, as in cost or pit
      const Word* word = leading_word(letters);
      if (word == nullptr || (word->name == "t" && letters.starts_with("ta"))) unknown_name(first, imaginary);
      add_word(*word);
      letters.remove_prefix(word->name.size());
      start_ = position_ - letters.size();
    } while (!letters.empty());
  }

  [[noreturn]] void unknown_name(std::size_t first, bool imaginary) const {
    const std::string_view advice = variable_ == Variable::diagonal
                                        ? "an entry has k, numbers, pi, e, cos, sin, exp, log, sqrt and abs"
                                    : imaginary ? "a symbol is real, so write e^(it) + e^(-it) as 2cos(t)"
                                                : "a formula has t, numbers, pi, e, cos, sin, exp, log, sqrt and abs";
    syntax_error(text_, first,
                 fmt::format("unknown name {}; {}", in_quotes(text_.substr(first, position_ - first)), advice));
  }

  /// What follows a backslash.
  void command() {
    const std::string_view name = take_letters();
    if (name.empty()) {
      if (take("[theta]")) return add_word("theta");  // as Mathematica copies them
      if (take("[omega]")) return add_word("omega");
      if (take("[pi]")) return add_word("pi");
      if (rest().starts_with('{') || rest().starts_with('}')) return;
      if (rest().empty() || std::string_view(",;:! ()[]").find(rest().front()) == npos) {
        fail("a backslash must start a LaTeX command such as \\cos");
      }
      ++position_;
      spaced_ = true;
    } else if (name == "frac" || name == "dfrac" || name == "tfrac") {
      add(TokenKind::fraction);
    } else if (name == "cdot" || name == "times") {
      add(TokenKind::times);
    } else if (name == "lvert" || name == "rvert" || name == "vert") {
      add(TokenKind::bar);
    } else if (name == "sqrt" && rest().starts_with('[')) {
      fail("write a higher root as a power, such as x^(1/3)");
    } else if (const Word* word = find_word(name == "vartheta" ? "theta" : name)) {
      add_word(*word);
    } else if (std::ranges::find(decorations, name) == decorations.end()) {
      unknown_name(start_, false);
    } else if (name == "operatorname" || name == "mathrm" || name == "text") {
      upright_word();
    }
  }

  /// The braces of \mathrm{cos} group nothing.
  void upright_word() {
    const std::size_t close = rest().substr(0, 8).find('}');
    if (!rest().starts_with('{') || close == npos) return;
    if (const Word* word = find_word(rest().substr(1, close - 1))) {
      position_ += close + 1;
      add_word(*word);
    }
  }

  void superscript(std::size_t digit) {
    if (tokens_.empty() || tokens_.back().kind != TokenKind::superscript || spaced_) add(TokenKind::superscript);
    tokens_.back().text += static_cast<char>('0' + digit);
  }

  [[nodiscard]] std::optional<TokenKind> punctuation(char32_t c) {
    switch (c) {
      case U'+':
        return TokenKind::plus;
      case U'-':
        return TokenKind::minus;
      case U'*':
        return take("*") ? TokenKind::caret : TokenKind::times;
      case U'/':
        return TokenKind::slash;
      case U'^':
        return TokenKind::caret;
      case U'|':
        return TokenKind::bar;
      case U',':
        return TokenKind::comma;
      case U'(':
      case U'[':
      case U'{':
        return TokenKind::open;
      case U')':
      case U']':
      case U'}':
        return TokenKind::close;
      default:
        return std::nullopt;
    }
  }

  void sign(char32_t c) {
    const auto among = [c](std::u32string_view set) { return set.find(c) != std::u32string_view::npos; };
    const bool elementwise = c == U'.' && rest().find_first_of("*/^") == 0;  // MATLAB's .* ./ .^
    if (const auto kind = punctuation(c)) {
      add(*kind).text = static_cast<char>(c);
    } else if (is_space(c) || c == U'$' || elementwise || (c == U';' && trimmed(rest()).empty())) {
      spaced_ = true;
    } else if (c == U'\\') {
      command();
    } else if (among(U"θϑΘ𝜃")) {
      add_word("theta");
    } else if (among(U"ωΩ𝜔")) {
      add_word("omega");
    } else if (among(U"πΠ𝜋")) {
      add_word("pi");
    } else if (among(U"𝑡𝑥𝑘")) {
      add_word(c == U'𝑡' ? "t" : c == U'𝑥' ? "x" : "k");
    } else if (c == U'√') {
      add_word("sqrt");
    } else if (among(raised_digits)) {
      superscript(raised_digits.find(c));
    } else {
      fail(fmt::format("unexpected character {}", in_quotes(text_.substr(start_, position_ - start_))));
    }
  }

  std::string_view text_;
  std::string lower_;
  Variable variable_;
  std::size_t position_;
  std::size_t start_ = 0;
  bool spaced_ = false;
  std::string_view spelling_;  ///< the variable's name, once seen
  std::vector<Token> tokens_;
};

}  // namespace

std::vector<Token> tokenize(std::string_view text, Variable variable) { return Scanner(text, variable).run(); }

void syntax_error(std::string_view text, std::size_t position, std::string_view message) {
  throw BadInput(fmt::format("syntax error: {}\n{}", message, caret_under(text, position)));
}

}  // namespace toepeig::generator
