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
#include "text/notation.hpp"
#include "text/number.hpp"
#include "text/print.hpp"

namespace toepeig::generator {
namespace {

/// What is known of a node without evaluating it exactly.
struct Estimate {
  std::optional<double> constant;
  double power = 1;   ///< the largest product of exponents on a path to a leaf
  bool whole = true;  ///< whether it has no quotient and no number with a fraction
};

double approximate(Operation operation, double a, double b) {
  if (operation == Operation::add) return a + b;
  if (operation == Operation::subtract) return a - b;
  if (operation == Operation::multiply) return a * b;
  if (operation == Operation::divide) return a / b;
  if (operation == Operation::power) return std::pow(a, b);
  if (operation == Operation::negate) return -a;
  if (operation == Operation::cos) return std::cos(a);
  if (operation == Operation::sin) return std::sin(a);
  if (operation == Operation::exp) return std::exp(a);
  if (operation == Operation::log) return std::log(a);
  if (operation == Operation::sqrt) return std::sqrt(a);
  return operation == Operation::abs ? std::abs(a) : std::nan("");  // no limit is checked on the others
}

// NOLINTBEGIN(misc-no-recursion): the depth is bounded by max_formula_nesting.
class Parser {
 public:
  Parser(const Lexed& lexed, Variable variable) : text_(lexed.text()), parts_(formula_parts(lexed, variable)) {}

  /// Without its text.
  Expression run() {
    if (at(Role::end)) fail("the formula is empty");
    sum();
    if (at(Role::close)) fail("this bracket closes nothing");
    if (!at(Role::end)) unexpected();
    return {.nodes = std::move(nodes_), .text = {}, .doubts = std::move(doubts_)};
  }

 private:
  using Index = std::size_t;

  [[nodiscard]] const Lexeme& peek(std::size_t ahead = 0) const {
    return parts_[std::min(next_ + ahead, parts_.size() - 1)];
  }
  [[nodiscard]] bool at(Role role) const { return peek().role == role; }
  [[nodiscard]] bool is_literal(Index node) const { return nodes_[node].operation == Operation::number; }
  [[noreturn]] void fail(std::string_view message) const { syntax_error(text_, peek().position, message); }

  [[nodiscard]] bool is_constant(Index node) const { return estimates_[node].constant.has_value(); }
  /// For a form that is taken in one way, and that some mean in another.
  void doubt(const char* other) { doubts_.assign(1, other); }

  [[noreturn]] void unexpected() const {
    if (at(Role::comma)) {
      fail("a formula has no comma here; write decimals with a point, and give a first row as `l_row` or `g_row`");
    }
    fail(at(Role::end) ? "the formula ends where a number, a name or a bracket should follow"
                       : "a number, a name or an opening bracket should stand here");
  }

  bool take(Role role) {
    if (!at(role)) return false;
    ++next_;
    return true;
  }

  Index leaf(Operation operation, Rational value, std::optional<double> constant) {
    estimates_.push_back({constant, 1, denominator(value) == 1});
    nodes_.push_back({operation, std::move(value), 0, 0});
    return nodes_.size() - 1;
  }

  Index literal(std::string_view digits) {
    const Rational value = read_number(digits).value_or(0);
    return leaf(Operation::number, value, truncated(value));
  }

  Index apply(Operation operation, Index left, std::optional<Index> right = std::nullopt) {
    const Estimate a = estimates_[left];
    const Estimate b = estimates_[right.value_or(left)];
    Estimate estimate{std::nullopt, std::max(a.power, b.power), a.whole && b.whole && operation != Operation::divide};
    if (a.constant && b.constant) estimate.constant = approximate(operation, *a.constant, *b.constant);
    if (operation == Operation::power && b.constant) {
      estimate.power = std::max(b.power, a.power * std::max(1.0, std::abs(*b.constant)));
    }
    if (estimate.power > max_power) {
      throw BadInput(fmt::format("the exponent is past the limit of {}, which also bounds a power of a power\n{}",
                                 max_power, caret_under(text_, parts_[next_ - 1].position)));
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
    while (at(Role::plus) || at(Role::minus)) {
      const Operation operation = at(Role::plus) ? Operation::add : Operation::subtract;
      ++next_;
      left = apply(operation, left, product());
    }
    return left;
  }

  [[nodiscard]] bool at_factor() const {
    return peek().role < Role::superscript || at(Role::open) || (at(Role::bar) && !between_bars_);
  }

  Index product() {
    Index left = signed_power();
    for (;;) {
      if (take(Role::slash)) {
        const bool plain_numerator = parts_[next_ - 2].role == Role::number;
        const Index right = signed_power();
        left = apply(Operation::divide, left, right);
        if (at_factor()) left = factor_after_quotient(left, plain_numerator && is_literal(right));
      } else if (take(Role::times)) {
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
  /// In 1/2sqrt(3) it is taken to be above the line.
  Index factor_after_quotient(Index quotient, bool plain_fraction) {
    const Lexeme& first = peek();
    if (!plain_fraction || !(at(Role::function) || (first.spaced && !at(Role::pi))))
      fail("this factor could be above or below the line; write (a/b)*c or a/(b*c)");
    check_juxtaposition();
    const Index factor = signed_power();
    const bool wave = first.word.operation == Operation::cos || first.word.operation == Operation::sin;
    if (is_constant(factor) || first.word.operation == Operation::sqrt || !(wave || first.spaced))
      doubt("the factor after the fraction is below its line, write a/(b*c)");
    return apply(Operation::multiply, quotient, factor);
  }

  void check_juxtaposition() const {
    // Mathematica prints 1.5 10^-6.
    if (at(Role::number) && !(peek().spaced && peek(1).role == Role::caret))
      fail("an operator is missing before this number");
    if (parts_[next_ - 1].role != Role::number) return;
    if (at(Role::euler) && peek(1).role != Role::caret) {
      fail("this e could start an exponent or be Euler's number; write 2e-3 with no space, or 2*e");
    }
    if (!at(Role::fraction)) return;
    if (peek(1).role == Role::number || (peek(2).role == Role::number && peek(3).role == Role::close)) {
      fail("this could be a mixed number or a product; write + or * before the fraction");
    }
  }

  Index signed_power() {
    return nested([this] {
      if (take(Role::plus)) return signed_power();
      if (take(Role::minus)) return apply(Operation::negate, signed_power());
      if (at(Role::euler) && peek(1).role == Role::caret) {
        ++next_;
        return apply(Operation::exp, exponent(std::nullopt));
      }
      Index base = atom();
      if (take(Role::bang)) base = factorial(base);
      if (at(Role::bang)) fail("write the factorial of a factorial with brackets, and a double factorial by gamma");
      return at(Role::caret) || at(Role::superscript) ? apply(Operation::power, base, exponent(base)) : base;
    });
  }

  /// With no base, that of e.
  Index exponent(std::optional<Index> base) {
    if (take(Role::superscript)) return literal(parts_[next_ - 1].text);
    const std::size_t sign = next_++;
    const Index result = signed_power();
    const Role last = parts_[next_ - 1].role;
    if (last == Role::number && !peek().spaced && (at(Role::variable) || at(Role::pi)))
      fail("this factor could be in the exponent or after it; write a^(b*c) or a^b*c");
    std::size_t first = sign + 1;
    while (parts_[first].role == Role::minus || parts_[first].role == Role::plus) ++first;
    const bool bare = next_ == first + 1 || last != Role::close;
    const bool after_gap = peek().spaced && (base || !is_constant(result));
    if (bare && at_factor() && !after_gap && (!base || is_constant(*base)))
      doubt("the factor after the exponent belongs in it, write a^(b*c)");
    const auto is_caret = [](const Lexeme& part) { return part.role == Role::caret && part.text != "**"; };
    if (base && is_caret(parts_[sign]) && is_caret(parts_[after_operand(first)]))
      doubt("a^b^c is (a^b)^c, as in MATLAB, write it so");
    return result;
  }

  /// The part after the number, name, call or group that starts at `first`.
  [[nodiscard]] std::size_t after_operand(std::size_t first) const {
    std::size_t k = first + (parts_[first].role == Role::function ? 1 : 0);
    for (int depth = 0; k < next_;) {
      depth += parts_[k].role == Role::open ? 1 : parts_[k].role == Role::close ? -1 : 0;
      if (++k, depth == 0) break;
    }
    return std::min(k, next_ - 1);
  }

  Index atom() {
    const Lexeme& part = peek();
    if (take(Role::number)) return literal(part.text);
    if (take(Role::variable)) return leaf(part.word.operation, 0, std::nullopt);
    if (take(Role::pi)) return leaf(Operation::pi, 0, std::acos(-1.0));
    if (take(Role::euler)) return apply(Operation::exp, literal("1"));
    if (take(Role::function)) return call(part.word);
    if (take(Role::fraction)) {
      const Index top = fraction_part();
      return apply(Operation::divide, top, fraction_part());
    }
    if (take(Role::open)) {
      const Index inner = enclosed(false);
      close(part);
      return inner;
    }
    if (!take(Role::bar)) unexpected();
    const Index inner = enclosed(true);
    if (!take(Role::bar)) syntax_error(text_, part.position, "this bar is never closed");
    return apply(Operation::abs, inner);
  }

  Index enclosed(bool by_bars) {
    const bool outer = std::exchange(between_bars_, by_bars);
    const Index inner = sum();
    between_bars_ = outer;
    return inner;
  }

  void close(const Lexeme& opening) {
    const std::string_view wanted = opening.text == "(" ? ")" : opening.text == "[" ? "]" : "}";
    if (at(Role::end)) fail(fmt::format("a closing '{}' is missing", wanted));
    if (at(Role::comma)) unexpected();
    if (!at(Role::close) || peek().text != wanted) fail(fmt::format("a closing '{}' should stand here", wanted));
    ++next_;
  }

  /// A LaTeX argument is a group or a single character: \frac12 is a half.
  Index fraction_part() {
    if (!at(Role::number) || peek().text.size() == 1) return nested([this] { return atom(); });
    Lexeme& part = parts_[next_];
    if (!std::ranges::all_of(part.text, is_digit)) fail("put braces around this part of the fraction");
    const Index digit = literal(part.text.substr(0, 1));
    part.text.erase(0, 1);
    ++part.position;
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
    const Lexeme& opening = peek();
    if (!take(Role::open)) fail(advice);
    Index result = enclosed(false);
    if (word.call == Call::order_last && is_literal(result) && nodes_[result].value == 0) {
      fail(fmt::format("with this capital, the order comes last, as in R; for the order 0, write {}(0, x)", word.name));
    }
    if (!take(Role::comma)) fail(advice);
    do {
      const Index next = enclosed(false);
      result = word.call == Call::order_last ? apply(operation, next, result) : apply(operation, result, next);
    } while ((operation == Operation::min || operation == Operation::max) && take(Role::comma));
    if (at(Role::comma)) fail(advice);
    if (operation == Operation::comb && !estimates_[result].whole)
      doubt("comb(a, b) goes on where b is not from 0 to a, where SciPy's is 0, write binomial(a, b)");
    if (operation == Operation::choose && !estimates_[nodes_[result].right].whole)
      doubt("choose(a, b) does not round b, as R's does, write binomial(a, b)");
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
    const bool bracketed = at(Role::open) || (at(Role::bar) && !between_bars_);
    const bool grouped = bracketed || (word.call == Call::one_group && at_factor() && !at(Role::function));
    if (!bracketed && at(Role::number) &&
        ((grouped && peek().text.size() > 1) ||
         (word.name == "log" && !peek().spaced && (peek().text == "2" || peek().text == "10"))))
      doubt("the digits after the function's name are not all its argument, add brackets");
    const Index argument = nested([&] { return grouped ? atom() : bare_argument(word); });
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
      case Call::base_two:
      case Call::base_ten: {
        const Index top = apply(Operation::log, argument);
        return apply(Operation::divide, top, apply(Operation::log, literal(word.call == Call::base_two ? "2" : "10")));
      }
      default:
        return apply(word.operation, argument);
    }
  }

  /// The digits of the power in cos^2(t), cos^{2}(t) or cos²(t), if there is one.
  std::optional<std::string> function_power() {
    if (take(Role::superscript)) return parts_[next_ - 1].text;
    if (!take(Role::caret)) return std::nullopt;
    const Lexeme& opening = peek();
    const bool bracketed = take(Role::open);
    if (!take(Role::number)) {
      fail("only a positive number may stand here, as in cos^2(t); write other powers as cos(t)^(p)");
    }
    std::string digits = parts_[next_ - 1].text;
    if (bracketed) close(opening);
    if (!bracketed && digits.size() > 1 && !at(Role::open) && !peek().spaced)
      doubt("only the first digit after the function's ^ is its power, add brackets");
    return digits;
  }

  Index call(const Word& word) {
    const auto power = function_power();
    const bool two = operand_count(word.operation) == 2 && (word.call == Call::plain || word.call == Call::order_last);
    const Index value = two ? call_with_two(word) : call_with_one(word);
    return power ? apply(Operation::power, value, literal(*power)) : value;
  }

  /// The 2t of cos 2t. Whatever could either continue the argument or follow it is refused.
  Index bare_argument(const Word& word) {
    const auto at_name = [this] { return at(Role::variable) || at(Role::pi); };
    if (!at_name() && !at(Role::number) && !at(Role::fraction)) {
      fail("the function needs an argument in brackets");
    }
    Index argument = atom();
    if (word.operation == Operation::sqrt && at_name()) doubt("the root covers only its first factor, add brackets");
    while (at_name()) argument = apply(Operation::multiply, argument, atom());
    const bool next_term = at(Role::times) && peek(1).role == Role::function;
    if ((at(Role::times) && !next_term) || at(Role::bang) || at(Role::slash) || at(Role::caret) ||
        at(Role::superscript) || at(Role::fraction) || (is_constant(argument) && at(Role::open))) {
      fail("it is not clear where the function's argument ends; put it in brackets, as in cos(2t)");
    }
    return argument;
  }

  std::string_view text_;
  std::vector<Lexeme> parts_;
  std::size_t next_ = 0;
  std::size_t depth_ = 0;
  bool between_bars_ = false;
  std::vector<Node> nodes_;
  std::vector<Estimate> estimates_;  ///< one for each node
  std::vector<std::string> doubts_;
};
// NOLINTEND(misc-no-recursion)

Expression parse_nodes(std::string_view text, Variable variable) {
  if (text.size() > max_formula_bytes) {
    throw BadInput(fmt::format("the formula is {} bytes long, and the limit is {}; give a long cosine series as a row",
                               text.size(), max_formula_bytes));
  }
  return Parser(Lexed(text), variable).run();
}

}  // namespace

Expression parse_formula(std::string_view text, Variable variable) {
  // A header's command quotes the printed form, so that form must be within the limits too.
  const Expression typed = parse_nodes(text, variable);
  const std::string printed = print_formula(typed.nodes, variable);
  Expression result{parse_nodes(printed, variable).nodes, printed};
  for (const std::string& other : typed.doubts)
    result.doubts.push_back(fmt::format("{} is read as {}; if {}", in_quotes(text), printed, other));
  return result;
}

}  // namespace toepeig::generator
