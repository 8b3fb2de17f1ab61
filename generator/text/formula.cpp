// sum     = product {("+" | "-") product}
// product = signed {["*" | "/"] signed}
// signed  = ("+" | "-") signed | atom ["!"] ["^" signed]
// atom    = number | name | "(" sum ")" | "|" sum "|" | function ["^" signed] arguments | fraction
#include "text/formula.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "numeric/failure.hpp"
#include "text/characters.hpp"
#include "text/number.hpp"
#include "text/print.hpp"
#include "text/tokens.hpp"

namespace toepeig::generator {
namespace {

/// What is known of a node without evaluating it exactly.
struct Estimate {
  std::optional<double> constant;
  double power = 1;  ///< the largest product of exponents on a path to a leaf
};

double approximate(Operation operation, double a, double b) {
  switch (operation) {
    case Operation::add:
      return a + b;
    case Operation::subtract:
      return a - b;
    case Operation::multiply:
      return a * b;
    case Operation::divide:
      return a / b;
    case Operation::power:
      return std::pow(a, b);
    case Operation::negate:
      return -a;
    case Operation::cos:
      return std::cos(a);
    case Operation::sin:
      return std::sin(a);
    case Operation::exp:
      return std::exp(a);
    case Operation::log:
      return std::log(a);
    case Operation::sqrt:
      return std::sqrt(a);
    case Operation::abs:
      return std::abs(a);
    default:
      return std::nan("");  // no limit is checked on it
  }
}

// NOLINTBEGIN(misc-no-recursion): the depth is bounded by max_formula_nesting.
class Parser {
 public:
  Parser(std::string_view text, Variable variable) : text_(text), tokens_(tokenize(text, variable)) {}

  std::vector<Node> run() {
    if (at(TokenKind::end)) fail("the formula is empty");
    sum();
    if (at(TokenKind::close)) fail("this bracket closes nothing");
    if (!at(TokenKind::end)) unexpected();
    return std::move(nodes_);
  }

 private:
  using Index = std::size_t;

  [[nodiscard]] const Token& peek(std::size_t ahead = 0) const {
    return tokens_[std::min(next_ + ahead, tokens_.size() - 1)];
  }
  [[nodiscard]] bool at(TokenKind kind) const { return peek().kind == kind; }
  [[nodiscard]] bool is_literal(Index node) const { return nodes_[node].operation == Operation::number; }
  [[noreturn]] void fail(std::string_view message) const { syntax_error(text_, peek().position, message); }

  [[noreturn]] void unexpected() const {
    if (at(TokenKind::comma)) {
      fail("a formula has no comma here; write decimals with a point, and give a first row as --l-row or --g-row");
    }
    fail(at(TokenKind::end) ? "the formula ends where a number, a name or a bracket should follow"
                            : "a number, a name or an opening bracket should stand here");
  }

  bool take(TokenKind kind) {
    if (!at(kind)) return false;
    ++next_;
    return true;
  }

  Index leaf(Operation operation, Rational value, std::optional<double> constant) {
    nodes_.push_back({operation, std::move(value), 0, 0});
    estimates_.push_back({constant});
    return nodes_.size() - 1;
  }

  Index literal(std::string_view digits) {
    const Rational value = read_number(digits).value_or(0);
    return leaf(Operation::number, value, mpq_get_d(value.backend().data()));
  }

  Index apply(Operation operation, Index left, std::optional<Index> right = std::nullopt) {
    const Estimate a = estimates_[left];
    const Estimate b = estimates_[right.value_or(left)];
    Estimate estimate{std::nullopt, std::max(a.power, b.power)};
    if (a.constant && b.constant) estimate.constant = approximate(operation, *a.constant, *b.constant);
    if (operation == Operation::power && b.constant) {
      estimate.power = std::max(b.power, a.power * std::max(1.0, std::abs(*b.constant)));
    }
    if (estimate.power > max_power) {
      throw BadInput(fmt::format("the exponent is past the limit of {}, which also bounds a power of a power\n{}",
                                 max_power, caret_under(text_, tokens_[next_ - 1].position)));
    }
    nodes_.push_back({operation, 0, left, right.value_or(0)});
    estimates_.push_back(estimate);
    return nodes_.size() - 1;
  }

  template <class Rule>
  Index nested(Rule rule) {
    if (++depth_ > max_formula_nesting) {
      throw BadInput(fmt::format("the formula is nested past the limit of {} levels; flatten it\n{}",
                                 max_formula_nesting, caret_under(text_, peek().position)));
    }
    const Index result = rule();
    --depth_;
    return result;
  }

  Index sum() {
    Index left = product();
    while (at(TokenKind::plus) || at(TokenKind::minus)) {
      const Operation operation = at(TokenKind::plus) ? Operation::add : Operation::subtract;
      ++next_;
      left = apply(operation, left, product());
    }
    return left;
  }

  [[nodiscard]] bool at_factor() const {
    switch (peek().kind) {
      case TokenKind::number:
      case TokenKind::variable:
      case TokenKind::pi:
      case TokenKind::euler:
      case TokenKind::function:
      case TokenKind::fraction:
      case TokenKind::open:
        return true;
      default:
        return at(TokenKind::bar) && !between_bars_;
    }
  }

  Index product() {
    Index left = signed_power();
    for (;;) {
      if (take(TokenKind::slash)) {
        const bool plain_numerator = tokens_[next_ - 2].kind == TokenKind::number;
        const Index right = signed_power();
        if (at_factor()) check_factor_after_quotient(plain_numerator && is_literal(right));
        left = apply(Operation::divide, left, right);
      } else if (take(TokenKind::times)) {
        left = apply(Operation::multiply, left, signed_power());
      } else if (at_factor()) {
        check_juxtaposition();
        left = apply(Operation::multiply, left, signed_power());
      } else {
        return left;
      }
    }
  }

  /// 8/3cos(t) and 1/2 (1 + t) have a fraction for a coefficient; in t/2pi the last factor could be on either side.
  void check_factor_after_quotient(bool plain_fraction) const {
    if (plain_fraction && (at(TokenKind::function) || (peek().spaced && !at(TokenKind::pi)))) return;
    fail("this factor could be above or below the line; write (a/b)*c or a/(b*c)");
  }

  void check_juxtaposition() const {
    if (at(TokenKind::number)) fail("an operator is missing before this number");
    if (tokens_[next_ - 1].kind != TokenKind::number) return;
    if (at(TokenKind::euler) && peek(1).kind != TokenKind::caret) {
      fail("this e could start an exponent or be Euler's number; write 2e-3 with no space, or 2*e");
    }
    if (!at(TokenKind::fraction)) return;
    if (peek(1).kind == TokenKind::number || (peek(2).kind == TokenKind::number && peek(3).kind == TokenKind::close)) {
      fail("this could be a mixed number or a product; write + or * before the fraction");
    }
  }

  Index signed_power() {
    return nested([this] {
      if (take(TokenKind::plus)) return signed_power();
      if (take(TokenKind::minus)) return apply(Operation::negate, signed_power());
      if (at(TokenKind::euler) && peek(1).kind == TokenKind::caret) {
        ++next_;
        return apply(Operation::exp, exponent());
      }
      Index base = atom();
      if (take(TokenKind::bang)) base = factorial(base);
      if (at(TokenKind::bang))
        fail("write the factorial of a factorial with brackets, and a double factorial by gamma");
      return at(TokenKind::caret) || at(TokenKind::superscript) ? apply(Operation::power, base, exponent()) : base;
    });
  }

  Index exponent() {
    if (take(TokenKind::superscript)) return literal(tokens_[next_ - 1].text);
    ++next_;
    const Index result = signed_power();
    if (tokens_[next_ - 1].kind == TokenKind::number && !peek().spaced &&
        (at(TokenKind::variable) || at(TokenKind::pi))) {
      fail("this factor could be in the exponent or after it; write a^(b*c) or a^b*c");
    }
    return result;
  }

  Index atom() {
    const Token& token = peek();
    if (take(TokenKind::number)) return literal(token.text);
    if (take(TokenKind::variable)) return leaf(token.word.operation, 0, std::nullopt);
    if (take(TokenKind::pi)) return leaf(Operation::pi, 0, std::acos(-1.0));
    if (take(TokenKind::euler)) return apply(Operation::exp, literal("1"));
    if (take(TokenKind::function)) return call(token.word);
    if (take(TokenKind::fraction)) {
      const Index top = fraction_part();
      return apply(Operation::divide, top, fraction_part());
    }
    if (take(TokenKind::open)) {
      const Index inner = enclosed(false);
      close(token);
      return inner;
    }
    if (!take(TokenKind::bar)) unexpected();
    const Index inner = enclosed(true);
    if (!take(TokenKind::bar)) syntax_error(text_, token.position, "this bar is never closed");
    return apply(Operation::abs, inner);
  }

  Index enclosed(bool by_bars) {
    const bool outer = std::exchange(between_bars_, by_bars);
    const Index inner = sum();
    between_bars_ = outer;
    return inner;
  }

  void close(const Token& opening) {
    const std::string_view wanted = opening.text == "(" ? ")" : opening.text == "[" ? "]" : "}";
    if (at(TokenKind::end)) fail(fmt::format("a closing '{}' is missing", wanted));
    if (at(TokenKind::comma)) unexpected();
    if (!at(TokenKind::close) || peek().text != wanted) fail(fmt::format("a closing '{}' should stand here", wanted));
    ++next_;
  }

  /// A LaTeX argument is a group or a single character: \frac12 is a half.
  Index fraction_part() {
    if (!at(TokenKind::number) || peek().text.size() == 1) return nested([this] { return atom(); });
    Token& token = tokens_[next_];
    if (!std::ranges::all_of(token.text, is_digit)) fail("put braces around this part of the fraction");
    const Index digit = literal(token.text.substr(0, 1));
    token.text.erase(0, 1);
    ++token.position;
    return digit;
  }

  /// min and max take any number of operands from two, and LaTeX's binom takes two groups.
  Index call_with_two(const Word& word) {
    const Operation operation = word.operation;
    const std::string advice = fmt::format("write {}({})", word.name,
                                           operation == Operation::power     ? "base, exponent"
                                           : operation < Operation::bessel_j ? "a, b"
                                           : word.call == Call::order_last   ? "x, order"
                                                                             : "order, x");
    if (operation == Operation::binomial && peek().text == "{") {
      const Index top = fraction_part();
      return apply(operation, top, fraction_part());
    }
    const Token& opening = peek();
    if (!take(TokenKind::open)) fail(advice);
    Index result = enclosed(false);
    if (word.call == Call::order_last && is_literal(result) && nodes_[result].value == 0) {
      fail(fmt::format("with this capital, the order comes last, as in R; for the order 0, write {}(0, x)", word.name));
    }
    if (!take(TokenKind::comma)) fail(advice);
    do {
      const Index next = enclosed(false);
      result = word.call == Call::order_last ? apply(operation, next, result) : apply(operation, result, next);
    } while ((operation == Operation::min || operation == Operation::max) && take(TokenKind::comma));
    if (at(TokenKind::comma)) fail(advice);
    close(opening);
    return result;
  }

  Index factorial(Index argument) { return apply(Operation::gamma, apply(Operation::add, argument, literal("1"))); }

  /// sin(x)/x, which shows what was read where it is printed. The nodes of x start at `first`.
  Index sinc(Index first, Index x) {
    if (2 * x - first > max_formula_bytes) fail("with each sinc written out, the formula is too long");
    const Index shift = x + 1 - first;
    for (Index k = first; k <= x; ++k) {
      const Node node = nodes_[k];
      nodes_.push_back({node.operation, node.value, node.left + shift, node.right + shift});
      estimates_.push_back(estimates_[k]);
    }
    return apply(Operation::divide, apply(Operation::sin, x), x + shift);
  }

  Index call_with_one(const Word& word) {
    const Index first = nodes_.size();
    const bool bracketed = at(TokenKind::open) || (at(TokenKind::bar) && !between_bars_);
    const Index argument = bracketed ? atom() : nested([this] { return bare_argument(); });
    switch (word.call) {
      case Call::plus_one:
        return factorial(argument);
      case Call::sinc:
        return sinc(first, apply(Operation::multiply, leaf(Operation::pi, 0, std::acos(-1.0)), argument));
      case Call::sinc_of_angle:
        return sinc(first, argument);
      case Call::order_zero:
      case Call::order_one:
        return apply(word.operation, literal(word.call == Call::order_zero ? "0" : "1"), argument);
      default:
        return apply(word.operation, argument);
    }
  }

  /// The digits of the power in cos^2(t), cos^{2}(t) or cos²(t), if there is one.
  std::optional<std::string> function_power() {
    if (take(TokenKind::superscript)) return tokens_[next_ - 1].text;
    if (!take(TokenKind::caret)) return std::nullopt;
    const Token& opening = peek();
    const bool bracketed = take(TokenKind::open);
    if (!take(TokenKind::number)) {
      fail("only a positive number may stand here, as in cos^2(t); write other powers as cos(t)^(p)");
    }
    std::string digits = tokens_[next_ - 1].text;
    if (bracketed) close(opening);
    return digits;
  }

  Index call(const Word& word) {
    const auto power = function_power();
    const bool two = operand_count(word.operation) == 2 && (word.call == Call::plain || word.call == Call::order_last);
    const Index value = two ? call_with_two(word) : call_with_one(word);
    return power ? apply(Operation::power, value, literal(*power)) : value;
  }

  /// The 2t of cos 2t. Whatever could either continue the argument or follow it is refused.
  Index bare_argument() {
    const auto at_name = [this] { return at(TokenKind::variable) || at(TokenKind::pi); };
    if (!at_name() && !at(TokenKind::number) && !at(TokenKind::fraction)) {
      fail("the function needs an argument in brackets");
    }
    Index argument = atom();
    while (at_name()) argument = apply(Operation::multiply, argument, atom());
    const bool next_term = at(TokenKind::times) && peek(1).kind == TokenKind::function;
    const bool constant = estimates_[argument].constant.has_value();
    if ((at(TokenKind::times) && !next_term) || at(TokenKind::bang) || at(TokenKind::slash) || at(TokenKind::caret) ||
        at(TokenKind::superscript) || at(TokenKind::fraction) || (constant && at(TokenKind::open))) {
      fail("it is not clear where the function's argument ends; put it in brackets, as in cos(2t)");
    }
    return argument;
  }

  std::string_view text_;
  std::vector<Token> tokens_;
  std::size_t next_ = 0;
  std::size_t depth_ = 0;
  bool between_bars_ = false;
  std::vector<Node> nodes_;
  std::vector<Estimate> estimates_;  ///< one for each node
};
// NOLINTEND(misc-no-recursion)

std::vector<Node> parse_nodes(std::string_view text, Variable variable) {
  if (text.size() > max_formula_bytes) {
    throw BadInput(fmt::format("the formula is {} bytes long, and the limit is {}; give a long cosine series as a row",
                               text.size(), max_formula_bytes));
  }
  return Parser(plain_text(text), variable).run();
}

}  // namespace

Expression parse_formula(std::string_view text, Variable variable) {
  // A header's command quotes the printed form, so that form must be within the limits too.
  std::string printed = print_formula(parse_nodes(text, variable), variable);
  return {parse_nodes(printed, variable), std::move(printed)};
}

}  // namespace toepeig::generator
