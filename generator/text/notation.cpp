#include "text/notation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "numeric/failure.hpp"

namespace toepeig::generator {
namespace {

/// LaTeX commands that only change the look.
constexpr auto decorations =
    std::to_array<std::string_view>({"left", "right", "big", "bigl", "bigr", "bigg", "biggl", "biggr", "quad", "qquad",
                                     "mathrm", "text", "operatorname", "mathit", "displaystyle"});
constexpr auto modules = std::to_array<std::string_view>(
    {"np.", "numpy.", "math.", "sp.", "sympy.", "scipy.", "jnp.", "torch.", "std::", "m_", "special."});
/// The characters that stand for each name.
constexpr auto glyphs = std::to_array<std::pair<std::string_view, std::string_view>>({{"θϑΘ𝜃", "theta"},
                                                                                      {"ωΩ𝜔", "omega"},
                                                                                      {"πΠ𝜋", "pi"},
                                                                                      {"𝑡", "t"},
                                                                                      {"𝑥", "x"},
                                                                                      {"𝑘", "k"},
                                                                                      {"Γ", "gamma"},
                                                                                      {"√", "sqrt"}});
constexpr auto raised_digits = std::to_array<std::string_view>({"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"});

/// Takes a name off the front, with its modules. Gives its words, several for `cost` or `pit`; none if it is unknown.
std::vector<const Word*> take_words(Tokens& rest) {
  for (const auto& [characters, name] : glyphs) {
    if (rest[0].size > 1 && characters.find(rest[0].text()) != npos && rest.take(rest[0].text()))
      return {find_word(name)};
  }
  const auto take_module = [&rest](std::string_view module) {
    const std::string_view typed = rest.text().substr(0, module.size());
    return lower_case(typed) == module && rest.take(typed);
  };
  while (std::ranges::any_of(modules, take_module)) {
  }
  const std::string name = lower_case(rest.take_first(1).text());
  // j0 is a name anywhere, but log2 and k0 only before a bracket: log2 is also a logarithm of 2.
  const Word* numbered = rest[0].blanks == 0 ? find_word(name + std::string(rest[0].text())) : nullptr;
  const bool called = rest[1].opens() || rest[1].among("\\") || (name != "log" && name != "k");
  if (numbered != nullptr && rest[0].kind == Token::number && called && rest.take(rest[0].text())) return {numbered};
  if (const Word* word = find_word(name)) return {word};
  // Too many other names have an e, an i, a j or an n in them for those to count in a run of words.
  std::vector<const Word*> words;
  for (std::string_view letters = name; !letters.empty(); letters.remove_prefix(words.back()->name.size())) {
    std::size_t length = std::min(letters.size(), longest_word);
    while (length > 0 && find_word(letters.substr(0, length)) == nullptr) --length;
    if (length == 0 || (length == 1 && (is_among(letters[0], "eijn") || letters.starts_with("ta")))) return {};
    words.push_back(find_word(letters.substr(0, length)));
  }
  return words;
}

bool is_variable(const Word& word) {
  return word.operation == Operation::variable || word.operation == Operation::row ||
         word.operation == Operation::column;
}

/// Without an opening `f(t) =`, `@(t)` or `lambda t:`, which only names the formula.
Tokens without_heading(Tokens tokens) {
  constexpr std::array<std::string_view, 7> functions = {"cos", "sin", "exp", "log", "ln", "sqrt", "abs"};
  const Tokens label = tokens.first(tokens.find("="));
  const std::string name = lower_case(label.text());
  // Any other is one side of an equation.
  if (label.size() < tokens.size() && !label.empty() && label[0].kind != Token::number && !label.has("+-*/^<>!") &&
      std::ranges::count(name, '(') <= std::ranges::count(name, ')') &&
      std::ranges::none_of(functions, [&name](std::string_view function) { return name.find(function) != npos; }))
    tokens = tokens.from(label.size() + 1);
  const std::string start = lower_case(tokens.text().substr(0, 7));
  const std::size_t end = start.starts_with("@(") ? tokens.find(")") : start == "lambda " ? tokens.find(":") : npos;
  return end < tokens.size() ? tokens.from(end + 1) : tokens;
}

class Scanner {
 public:
  Scanner(const Lexed& lexed, Variable variable) : text_(lexed.text()), variable_(variable), rest_(lexed.all()) {}

  std::vector<Lexeme> run() {
    if (variable_ != Variable::none) rest_ = without_heading(rest_);
    for (;;) {
      start_ = rest_;
      spaced_ = spaced_ || rest_[0].blanks > 0;
      if (rest_.empty()) break;
      if (rest_[0].kind == Token::number) {
        // The suffix of 2L could be meant as a name.
        if (rest_[0].text().find_first_of("Lf") != npos) fail("write this number with no letter after it");
        add(Role::number).text = rest_.take_first(1)[0].decimal();
      } else if (rest_.take("\\")) {
        command();
      } else if (!mark()) {
        name();
      }
    }
    add(Role::end);
    return std::move(parts_);
  }

 private:
  [[nodiscard]] std::size_t position() const { return static_cast<std::size_t>(start_.begin()->start - text_.data()); }
  /// What has been taken of the part that is being read.
  [[nodiscard]] std::string_view typed() const { return Tokens(start_.begin(), rest_.begin()).text(); }
  [[noreturn]] void fail(std::string_view message) const { syntax_error(text_, position(), message); }

  Lexeme& add(Role role) {
    return parts_.emplace_back(Lexeme{role, position(), std::exchange(spaced_, false), std::string(typed())});
  }

  void check_variable(const Word& word) {
    const bool is_index = word.operation != Operation::variable;
    if (variable_ == Variable::none)
      fail(fmt::format("a list holds no formula in {}; use `l` or `l_entry`", word.name));
    if (variable_ == Variable::angle && is_index) unknown_name(true);
    if (variable_ == Variable::angle && word.name == "k")
      fail("a symbol is a formula in t; give a formula for the k-th diagonal as `l_entry` or `g_entry`");
    if (variable_ == Variable::diagonal && !is_index && word.name != "k")
      fail("an entry is a formula in k, the number of the diagonal; give a formula in t as `l` or `g`");
    const std::string_view name = is_index ? "i - j" : word.name;
    if (!spelling_.empty() && spelling_ != name)
      fail(fmt::format("the formula has two variables, {} and {}; use one", spelling_, name));
    spelling_ = name;
  }

  /// Languages differ on what some names mean. The letter case, the module and the bracket tell which is spoken.
  [[nodiscard]] Call call_of(const Word& word) const {
    const std::string_view name = typed();
    const bool square = rest_[0].among("[");
    if (word.call == Call::sinc) {
      if (name.ends_with("Sinc") != square || name.starts_with("sp.sinc"))
        fail("this could be either sinc; write sinc(x) for sin(pi x)/(pi x), or Sinc[x] for sin(x)/x");
      return square || name.starts_with("sympy.") ? Call::sinc_of_angle : Call::sinc;
    }
    if (word.name == "jn" && (name.starts_with("sympy.") || name == "sp.jn"))
      fail(
          "SymPy's jn is the spherical function; write it as sqrt(pi/(2x)) besselj(order + 1/2, x), and SciPy's as jv");
    if (name.size() == 7 && name.starts_with("BESSEL"))
      fail("a spreadsheet has the order last, and most languages first; write besselj(order, x), in lower case");
    if (name == "\\sqrt") return Call::one_group;
    return (name == "besselJ" || name == "besselI" || name == "besselK") && !square ? Call::order_last : word.call;
  }

  void add_word(const Word& word) {
    if (is_variable(word)) check_variable(word);
    const Role role = word.is_function()                ? Role::function
                      : word.call == Call::euler        ? Role::euler
                      : word.operation == Operation::pi ? Role::pi
                                                        : Role::variable;
    add(role).word = {word.name, word.operation, call_of(word)};
  }

  void name() {
    const std::vector<const Word*> words = take_words(rest_);
    if (words.empty() && start_[0].kind != Token::word) fail("unexpected character " + in_quotes(typed()));
    if (words.empty()) unknown_name(typed() == "it" || typed() == "itheta");
    for (const Word* word : words) add_word(*word);
  }

  [[noreturn]] void unknown_name(bool imaginary) const {
    fail(fmt::format("unknown name {}; {}", in_quotes(typed()),
                     imaginary && variable_ == Variable::angle
                         ? "a symbol is real, so write e^(it) + e^(-it) as 2cos(t)"
                         : fmt::format("{} numbers, pi, e, n, and the functions cos, sin, tan, atan, cosh, sinh, tanh, "
                                       "exp, log, log2, log10, sqrt, abs, erf, gamma, factorial, binomial, besselj, "
                                       "besseli, besselk, sinc, min and max",
                                       variable_ == Variable::angle      ? "a formula has t,"
                                       : variable_ == Variable::diagonal ? "an entry has k or i - j,"
                                                                         : "a constant has")));
  }

  /// Takes a word between these brackets: those of \mathrm{cos} and of Mathematica's \[Theta] group nothing.
  bool enclosed_word(std::string_view opening) {
    const std::size_t size = rest_[0].among(opening) ? rest_.first(4).group_size() : 0;
    const Word* word = size > 2 ? find_word(lower_case(rest_.first(size - 1).from(1).text())) : nullptr;
    if (word == nullptr || (opening == "[" && word->name.size() < 2)) return false;
    rest_.take_first(size);
    add_word(*word);
    return true;
  }

  /// What follows a backslash.
  void command() {
    if (rest_.begin()->blanks > 0 || rest_[0].among("{}") || enclosed_word("[")) return;
    if (rest_[0].kind != Token::word && !rest_[0].among(",;:!()[]"))
      fail("a backslash must start a LaTeX command such as \\cos");
    const std::string name = lower_case(rest_.take_first(1).text());
    if (name.size() == 1 && !is_letter(name[0])) {
      spaced_ = true;
    } else if (name == "frac" || name == "dfrac" || name == "tfrac") {
      add(Role::fraction);
    } else if (name == "cdot" || name == "times") {
      add(Role::times);
    } else if (name == "lvert" || name == "rvert" || name == "vert") {
      add(Role::bar);
    } else if (name == "sqrt" && rest_[0].among("[")) {
      fail("write a higher root as a power, such as x^(1/3)");
    } else if (const Word* word = find_word(name == "vartheta" ? "theta" : name)) {
      add_word(*word);
    } else if (std::ranges::count(decorations, name) == 0) {
      unknown_name(false);
    } else if (name == "operatorname" || name == "mathrm" || name == "text") {
      enclosed_word("{");
    }
  }

  bool mark() {
    if (rest_[0].among("$") || (rest_[0].among(";") && rest_.size() == 1)) {
      spaced_ = !rest_.take_first(1).empty();
      return true;
    }
    if (const auto* digit = std::ranges::find(raised_digits, rest_[0].text()); digit != raised_digits.end()) {
      if (parts_.empty() || parts_.back().role != Role::superscript || spaced_) add(Role::superscript);
      parts_.back().text += static_cast<char>('0' + (digit - raised_digits.begin()));
      return rest_.take(*digit);
    }
    if (rest_[0].among(".") && rest_[1].among("*/^") && rest_[1].blanks == 0) rest_.take(".");  // MATLAB's
    const Token token = rest_[0];
    if (!token.among("+-*/^|!,") && !token.opens() && !token.closes()) return false;
    const bool power = rest_.take("**");
    // Julia's fraction, where no operator before it could take its numerator.
    const bool ratio = parts_.size() > 1 && parts_.back().role == Role::number && all_digits(parts_.back().text) &&
                       parts_.end()[-2].role == Role::open && variable_ == Variable::none && rest_.take("//");
    if (!power && !ratio) rest_.take_first(1);
    add(power ? Role::caret : token.opens() ? Role::open : token.closes() ? Role::close : Role{token.sign});
    return true;
  }

  std::string_view text_;
  Variable variable_;
  Tokens rest_;
  Tokens start_;  ///< `rest_` as it was before the part that is being read
  bool spaced_ = false;
  std::string_view spelling_;  ///< the variable's name, once seen
  std::vector<Lexeme> parts_;
};

}  // namespace

std::vector<Lexeme> formula_parts(const Lexed& lexed, Variable variable) { return Scanner(lexed, variable).run(); }

TermKind term_of(Tokens tokens) {
  constexpr std::array elementary = {Operation::pi,  Operation::cos,  Operation::sin, Operation::exp,
                                     Operation::log, Operation::sqrt, Operation::abs, Operation::power};
  if (tokens.text().size() > max_formula_bytes || tokens[0].among("[{") ||
      (tokens[0].among("+-") && tokens[1].among("-")))
    return TermKind::none;
  enum { operand, function, other } last = other;
  TermKind term = TermKind::elementary;
  std::string brackets;  // those that are open; an f for one that holds a function's arguments
  for (Tokens rest = tokens; !rest.empty();) {
    const Token token = rest[0];
    const bool gap = tokens.has_gap(tokens.size() - rest.size());
    const bool raised = std::ranges::count(raised_digits, token.text()) != 0;
    // A list could stand in round or bare square brackets, and a sign after a gap could start an entry.
    if ((gap && (token.among("+-") || brackets.ends_with('(') || brackets.ends_with('f'))) ||
        (token.among("[") && last != function) ||
        (token.among(",") && !brackets.ends_with('f') && !brackets.ends_with('[')) ||
        (token.closes() && brackets.empty()) || (token.kind == Token::number && last == operand && !gap) ||
        (last == function && token.among("+-*/,)]}")) || (token.among("/") && rest[1].among("/") && brackets.empty()))
      return TermKind::none;
    if (token.kind == Token::number || raised || token.among("+-*/^!,.([{)]}")) {
      if (token.opens()) brackets += token.among("(") && last == function ? 'f' : token.sign;
      if (token.closes()) brackets.pop_back();
      last = token.kind == Token::number || raised || token.among("!)]}") ? operand : other;
      rest.take_first(1);
    } else if (rest.take("\\")) {
      const Word* word = find_word(rest.take_first(1).text());
      last = word == nullptr ? other : word->is_function() ? function : operand;
    } else {
      const std::vector<const Word*> words = take_words(rest);
      if (words.empty() || std::ranges::any_of(words, [](const Word* word) { return is_variable(*word); }))
        return TermKind::none;
      if (std::ranges::count(elementary, words.front()->operation) == 0 || words.front()->call > Call::euler)
        term = TermKind::other;
      last = words.back()->is_function() ? function : operand;
    }
  }
  return last == operand && brackets.empty() ? term : TermKind::none;
}

void syntax_error(std::string_view text, std::size_t position, std::string_view message) {
  throw BadInput(fmt::format("syntax error: {}\n{}", message, caret_under(text, position)));
}

}  // namespace toepeig::generator
