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

/// LaTeX commands that only change the look.
constexpr std::array<std::string_view, 15> decorations = {"left",   "right", "big",          "bigl",   "bigr",
                                                          "bigg",   "biggl", "biggr",        "quad",   "qquad",
                                                          "mathrm", "text",  "operatorname", "mathit", "displaystyle"};
constexpr auto modules = std::to_array<std::string_view>(
    {"np.", "numpy.", "math.", "sp.", "sympy.", "scipy.", "jnp.", "torch.", "std::", "m_", "special."});
constexpr std::u32string_view raised_digits = U"⁰¹²³⁴⁵⁶⁷⁸⁹";

/// The longest function, variable or pi that `letters` starts with.
const Word* leading_word(std::string_view letters) {
  for (std::size_t length = std::min(letters.size(), longest_word); length > 0; --length) {
    const Word* word = find_word(letters.substr(0, length));
    if (word != nullptr && word->call != Call::euler) return word;
  }
  return nullptr;
}

/// Whether `text` is a name such as `f`, `l(\theta)` or `gamma(k)`, rather than one side of an equation.
bool is_label(std::string_view text) {
  constexpr std::array<std::string_view, 7> functions = {"cos", "sin", "exp", "log", "ln", "sqrt", "abs"};
  return !text.empty() && !is_digit(text.front()) && text.find_first_of("+-*/^<>!") == npos &&
         std::ranges::count(text, '(') <= std::ranges::count(text, ')') &&
         std::ranges::none_of(functions, [text](std::string_view name) { return text.find(name) != npos; });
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
      : text_(text),
        lower_(lower_case(text)),
        variable_(variable),
        position_(variable == Variable::none ? 0 : heading_length(lower_)) {}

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
    tokens_.push_back({kind, start_, spaced_, {}});
    spaced_ = false;
    return tokens_.back();
  }

  void check_variable(const Word& word) {
    const bool is_index = word.operation != Operation::variable;
    if (variable_ == Variable::none)
      fail(fmt::format("a list holds no formula in {}; use --l or --l-entry", word.name));
    if (variable_ == Variable::angle && is_index) unknown_name(start_, true);
    if (variable_ == Variable::angle && word.name == "k") {
      fail("a symbol is a formula in t; give a formula for the k-th diagonal as --l-entry or --g-entry");
    }
    if (variable_ == Variable::diagonal && !is_index && word.name != "k") {
      fail("an entry is a formula in k, the number of the diagonal; give a formula in t as --l or --g");
    }
    const std::string_view name = is_index ? "i - j" : word.name;
    if (!spelling_.empty() && spelling_ != name) {
      fail(fmt::format("the formula has two variables, {} and {}; use one", spelling_, name));
    }
    spelling_ = name;
  }

  /// `typed` is the name in its own letter case, with its module. Languages differ on what two of them mean.
  [[nodiscard]] Call call_of(const Word& word, std::string_view typed) const {
    const bool square = trimmed(rest()).starts_with('[');
    if (word.call == Call::sinc) {
      if (typed.ends_with("Sinc") != square || typed.starts_with("sp.sinc")) {
        fail("this could be either sinc; write sinc(x) for sin(pi x)/(pi x), or Sinc[x] for sin(x)/x");
      }
      return square || typed.starts_with("sympy.") ? Call::sinc_of_angle : Call::sinc;
    }
    if (typed == "BESSELJ" || typed == "BESSELI") {
      fail("a spreadsheet has the order last, and most languages first; write besselj(order, x) or besseli(order, x)");
    }
    return (typed == "besselJ" || typed == "besselI") && !square ? Call::order_last : word.call;
  }

  void add_word(const Word& word, std::string_view typed = {}) {
    const Operation operation = word.operation;
    if (operation == Operation::variable || operation == Operation::row || operation == Operation::column)
      check_variable(word);
    const TokenKind kind = word.is_function()           ? TokenKind::function
                           : word.call == Call::euler   ? TokenKind::euler
                           : operation == Operation::pi ? TokenKind::pi
                                                        : TokenKind::variable;
    const Call call = call_of(word, typed);
    add(kind).word = {word.name, operation, call};
  }

  void add_word(std::string_view name) { add_word(*find_word(name)); }

  void name() {
    const auto take_module = [this](std::string_view module) { return take(module); };
    while (std::ranges::any_of(modules, take_module)) {
    }
    std::string_view letters = take_letters();
    const std::string_view numbered(letters.data(), letters.size() + (rest().empty() ? 0 : 1));
    if (!rest().empty() && is_digit(rest().front()) && find_word(numbered) != nullptr) {  // j0
      letters = numbered;
      ++position_;
    }
    if (const Word* word = find_word(letters)) return add_word(*word, text_.substr(start_, position_ - start_));
    const std::size_t first = start_;
    // Words run together, as in cost or pit. Too many other names have an i, a j or an n in them for those to count.
    do {
      const Word* word = leading_word(letters);
      if (word == nullptr || (word->name == "t" && letters.starts_with("ta")) ||
          word->name.find_first_not_of("ijn") == npos) {
        unknown_name(first, letters == "it" || letters == "itheta");
      }
      add_word(*word);
      letters.remove_prefix(word->name.size());
      start_ = position_ - letters.size();
    } while (!letters.empty());
  }

  [[noreturn]] void unknown_name(std::size_t first, bool imaginary) const {
    const std::string advice =
        imaginary && variable_ == Variable::angle
            ? "a symbol is real, so write e^(it) + e^(-it) as 2cos(t)"
            : fmt::format(
                  "{} numbers, pi, e, n, and the functions cos, sin, tan, atan, cosh, sinh, tanh, exp, log, sqrt, "
                  "abs, erf, gamma, factorial, binomial, besselj, besseli, sinc, min and max",
                  variable_ == Variable::angle      ? "a formula has t,"
                  : variable_ == Variable::diagonal ? "an entry has k or i - j,"
                                                    : "a constant has");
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
    const std::size_t close = rest().substr(0, longest_word + 2).find('}');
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
      case U'!':
        return TokenKind::bang;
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
    } else if (c == U'Γ') {
      add_word("gamma");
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
