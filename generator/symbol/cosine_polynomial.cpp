#include "symbol/cosine_polynomial.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <map>
#include <utility>

#include "symbol/calculator.hpp"
#include "symbol/cosine_series.hpp"
#include "symbol/symbol.hpp"

namespace toepeig::generator {
namespace {

/// Frequencies are counted in fractions of 1 that allow t/2 to t/16, and decimals to three places.
constexpr std::int64_t frequency_unit = std::int64_t{720720} * 25;
/// Numbers that agree to this many bits, about 608 digits, are the same number rounded in two ways.
constexpr long agreeing_bits = 2020;
/// In products of short coefficients; some tenths of a second.
constexpr double most_work = 1e6;

long bit_length(const Integer& x) { return static_cast<long>(mpz_sizeinbase(x.backend().data(), 2)); }
long bit_length(const Rational& x) {
  const auto* q = x.backend().data();
  return static_cast<long>(mpz_sizeinbase(mpq_numref(q), 2) + mpz_sizeinbase(mpq_denref(q), 2));
}
long exponent(const Rational& x) { return bit_length(numerator(x)) - bit_length(denominator(x)); }
bool negligible(const Rational& x, const Rational& scale) {
  return x == 0 || (scale != 0 && exponent(x) < exponent(scale) - agreeing_bits);
}

Rational shortened(const Rational& x) {
  Constant value = to_float<Constant>(x);
  const int shift = static_cast<int>(constant_bits - exponent(x));
  return to_rational(Constant(ldexp(round(ldexp(value, shift)), -shift)));
}

/// The fraction of at most 360 digits in all that agrees with x, if there is one: a convergent of x.
std::optional<Rational> simple_fraction(const Rational& x) {
  Integer top = numerator(abs(x));
  Integer bottom = denominator(x);
  std::array<Integer, 2> p{0, 1};
  std::array<Integer, 2> q{1, 0};
  while (bottom != 0) {
    const Integer term = top / bottom;
    Integer next_p = term * p[1] + p[0];
    Integer next_q = term * q[1] + q[0];
    if (bit_length(next_p) + bit_length(next_q) > 1200) break;
    p = {std::move(p[1]), std::move(next_p)};
    q = {std::move(q[1]), std::move(next_q)};
    top = std::exchange(bottom, top - term * bottom);
  }
  if (q[1] == 0) return std::nullopt;
  const Rational fraction = Rational(p[1] * x.sign()) / q[1];
  return negligible(x - fraction, x) ? std::optional(fraction) : std::nullopt;
}

struct Coefficient {
  Rational re;
  Rational im;
};

/// c_0 plus the sum over frequencies w > 0 of c_w e^(i w t) and its conjugate. No coefficient is zero.
using Series = std::map<std::int64_t, Coefficient>;

struct Value {
  enum class Kind { series, other, too_large };
  Kind kind = Kind::series;
  Series series;
  Rational slope;  ///< of a term in t itself

  [[nodiscard]] bool periodic() const { return kind == Kind::series && slope == 0; }
  [[nodiscard]] bool linear() const { return kind == Kind::series && (series.empty() || series.rbegin()->first == 0); }
  [[nodiscard]] bool constant() const { return linear() && slope == 0; }
  [[nodiscard]] Rational offset() const { return series.empty() ? Rational(0) : series.begin()->second.re; }
};

Value number(const Rational& x) { return {Value::Kind::series, x == 0 ? Series{} : Series{{0, {x, 0}}}, 0}; }
Value marked(Value::Kind kind) { return {kind, {}, 0}; }

class Expander {
 public:
  explicit Expander(const Expression& formula) : formula_(formula) {}

  Value root() {
    std::vector<Value> values;
    values.reserve(formula_.nodes.size());
    for (const Node& node : formula_.nodes) {
      // The formula is a tree, so each operand is used once.
      Value a = operand_count(node.operation) > 0 ? std::move(values[node.left]) : Value{};
      const Value b = operand_count(node.operation) > 1 ? std::move(values[node.right]) : Value{};
      values.push_back(apply(values.size(), std::move(a), b));
    }
    return std::move(values.back());
  }

  [[nodiscard]] bool exact() const { return exact_; }

 private:
  Value apply(std::size_t index, Value a, const Value& b) {
    const Node& node = formula_.nodes[index];
    if (a.kind == Value::Kind::other || b.kind == Value::Kind::other) return marked(Value::Kind::other);
    if (a.kind == Value::Kind::too_large || b.kind == Value::Kind::too_large) {
      const bool polynomial = node.operation == Operation::negate ||
                              (operand_count(node.operation) == 2 && node.operation <= Operation::power &&
                               (node.operation != Operation::divide || b.constant()));
      return marked(polynomial ? Value::Kind::too_large : Value::Kind::other);
    }
    switch (node.operation) {
      case Operation::number:
        return number(node.value);
      case Operation::variable:
        return {Value::Kind::series, {}, 1};
      case Operation::add:
        return sum(std::move(a), b, 1);
      case Operation::subtract:
        return sum(std::move(a), b, -1);
      case Operation::negate:
        return sum({}, a, -1);
      case Operation::multiply:
        return product(a, b);
      case Operation::divide:
        return quotient(std::move(a), b);
      case Operation::power:
        return power(index, a, b);
      case Operation::cos:
      case Operation::sin:
        return a.linear() ? wave(index, a) : marked(Value::Kind::other);
      default:
        if (!a.constant() || !b.constant()) return marked(Value::Kind::other);
        return number(node.operation == Operation::abs ? abs(a.offset()) : at_zero(subformula(formula_, index)));
    }
  }

  /// The value of a part of the formula at t = 0.
  Rational at_zero(const Expression& part) {
    const auto value = calculate<Constant>(part, Quad(0), {constant_bits, -2.0 * constant_bits});
    if (isnan(value) || (value != 0 && std::abs(binary_exponent(value)) > max_exponent)) {
      throw BadInput(
          "a constant in the formula is not a finite real number between 1e-4900 and 1e4900 in size; look for a "
          "division by zero, a logarithm or a root of a negative number, a pole of gamma, or a huge power or argument");
    }
    if (value == 0) return 0;
    if (const std::optional<Rational> fraction = simple_fraction(to_rational(value))) return *fraction;
    exact_ = false;
    return shortened(to_rational(value));
  }

  void accumulate(Rational& total, const Rational& term) const {
    if (term == 0) return;
    total += term;
    if (exact_) return;
    if (negligible(total, term)) total = 0;
    if (bit_length(total) > 16 * constant_bits) total = shortened(total);
  }

  void accumulate(Series& series, std::int64_t frequency, const Rational& re, const Rational& im) const {
    const auto place = series.try_emplace(frequency).first;
    accumulate(place->second.re, re);
    if (frequency != 0) accumulate(place->second.im, im);
    if (place->second.re == 0 && place->second.im == 0) series.erase(place);
  }

  Value sum(Value a, const Value& b, const Rational& factor) const {
    for (const auto& [frequency, c] : b.series) accumulate(a.series, frequency, c.re * factor, c.im * factor);
    accumulate(a.slope, b.slope * factor);
    return a;
  }

  /// Whether there is work left for multiplying the two.
  bool afford(const Series& a, const Series& b) {
    const auto weight = [](const Series& series) {
      double total = 0;
      for (const auto& [frequency, c] : series) {
        total += 1 + std::pow(static_cast<double>(bit_length(c.re) + bit_length(c.im)) / 800, 0.75);
      }
      return total;
    };
    const double work = 2 * weight(a) * weight(b);
    if (work_ + work > most_work) return false;
    work_ += work;
    return true;
  }

  void add_product(Series& result, const Series& a, const Series& b) const {
    for (const auto& [v, c] : a) {
      for (const auto& [w, d] : b) {
        const Rational reals = c.re * d.re;
        const bool cosines = c.im == 0 && d.im == 0;
        const Rational imaginaries = cosines ? c.im : c.im * d.im;
        const Rational left = cosines ? c.im : c.im * d.re;
        const Rational right = cosines ? c.im : c.re * d.im;
        accumulate(result, v + w, reals - imaginaries, left + right);
        if (v == 0 || w == 0) continue;
        accumulate(result, std::abs(v - w), (reals + imaginaries) * (v == w ? 2 : 1),
                   v > w ? left - right : right - left);
      }
    }
  }

  Value product(const Value& a, const Value& b) {
    if (a.kind != Value::Kind::series) return a;
    if (b.kind != Value::Kind::series) return b;
    if (!(a.constant() || b.constant() || (a.periodic() && b.periodic()))) return marked(Value::Kind::other);
    if (!afford(a.series, b.series)) return marked(Value::Kind::too_large);
    if (a.constant()) return sum({}, b, a.offset());
    if (b.constant()) return sum({}, a, b.offset());
    if (a.series.rbegin()->first + b.series.rbegin()->first > std::int64_t{max_bandwidth} * frequency_unit) {
      return marked(Value::Kind::too_large);
    }
    Value result;
    add_product(result.series, a.series, b.series);
    return result;
  }

  /// Long division from the highest frequency down.
  Value quotient(Value rest, const Value& b) {
    if (b.constant() && b.offset() == 0) throw BadInput("the formula divides by zero; check its denominators");
    if (b.constant()) return sum({}, rest, 1 / b.offset());
    if (!rest.periodic() || !b.periodic()) return marked(Value::Kind::other);
    const auto& [w, d] = *b.series.rbegin();
    const Rational norm = d.re * d.re + d.im * d.im;
    Value result;
    while (!rest.series.empty()) {
      const auto [v, c] = *rest.series.rbegin();
      const Coefficient q{(c.re * d.re + c.im * d.im) / norm, (c.im * d.re - c.re * d.im) / norm};
      const Series term{{v - w, {-q.re, -q.im}}};
      if (v < w || (v == w && q.im != 0 && (exact_ || !negligible(q.im, q.re))) || !afford(term, b.series)) {
        return marked(Value::Kind::other);
      }
      accumulate(result.series, v - w, q.re, q.im);
      add_product(rest.series, term, b.series);
      rest.series.erase(v);
    }
    return result;
  }

  Value power(std::size_t index, const Value& base, const Value& exponent) {
    if (!exponent.constant()) return marked(Value::Kind::other);
    const Rational p = exponent.offset();
    const bool whole = denominator(p) == 1;
    if (base.constant() && (!whole || abs(p) * bit_length(base.offset()) > 4 * max_exponent)) {
      return number(at_zero(subformula(formula_, index)));
    }
    if (!whole || (p < 0 && !base.constant())) return marked(Value::Kind::other);
    if (abs(p) > 4 * max_exponent) return marked(Value::Kind::too_large);
    Value result = number(1);
    Value square = p < 0 ? quotient(number(1), base) : base;
    for (auto rest = abs(numerator(p)).convert_to<unsigned>(); rest > 0; rest /= 2) {
      if (rest % 2 == 1) result = product(result, square);
      if (rest > 1) square = product(square, square);
    }
    return result;
  }

  /// cos(a t + b) = Re(e^(i b) e^(i a t)), and sin(a t + b) is the same with -i e^(i b).
  Value wave(std::size_t index, const Value& angle) {
    if (abs(angle.slope) > max_bandwidth) {
      throw BadInput(fmt::format("the formula has the frequency {}, and the limit is {}; use a smaller multiple of t",
                                 to_decimal(abs(angle.slope), 6), max_bandwidth));
    }
    const Rational frequency = abs(angle.slope) * frequency_unit;
    if (denominator(frequency) != 1) return marked(Value::Kind::other);
    Coefficient phase{1, 0};
    if (angle.offset() != 0) {
      Expression part = subformula(formula_, index);
      part.nodes.back().operation = Operation::cos;
      phase.re = at_zero(part);
      part.nodes.back().operation = Operation::sin;
      phase.im = at_zero(part);
    }
    if (formula_.nodes[index].operation == Operation::sin) phase = {phase.im, -phase.re};
    if (frequency == 0) return number(phase.re);
    const Coefficient half{phase.re / 2, phase.im * angle.slope.sign() / 2};
    return {Value::Kind::series, {{numerator(frequency).convert_to<std::int64_t>(), half}}, 0};
  }

  const Expression& formula_;
  bool exact_ = true;
  double work_ = 0;
};

}  // namespace

std::optional<RecognisedRow> expand_into_row(const Expression& formula) {
  Expander expander(formula);
  const Value value = expander.root();
  if (value.kind == Value::Kind::too_large) {
    throw BadInput(fmt::format(
        "the formula is too large to multiply out (the limits are a bandwidth of {}, and products of about 300 by 300 "
        "terms); use lower powers, or give the first row",
        max_bandwidth));
  }
  if (!value.periodic()) return std::nullopt;
  std::vector<Rational> row(1);
  for (const auto& [frequency, c] : value.series) {
    if (frequency % frequency_unit != 0 || c.im != 0) return std::nullopt;
    row.resize(static_cast<std::size_t>(frequency / frequency_unit) + 1);
    row.back() = c.re;
  }
  return expander.exact() ? RecognisedRow{std::move(row), true} : restored(std::move(row));
}

RecognisedRow restored(std::vector<Rational> row) {
  std::vector<Rational> fractions;
  for (const Rational& a : row) {
    const std::optional<Rational> fraction = simple_fraction(a);
    if (!fraction) break;
    fractions.push_back(*fraction);
  }
  if (fractions.size() == row.size()) return {std::move(fractions), true};
  const Rational tolerance = Rational(1) / Rational(Integer(1) << agreeing_bits);
  const std::vector<Rational> given = row;
  const std::array zeros{deflate(row, 0, tolerance), deflate(row, 1, tolerance)};
  for (int k = 0; k < zeros[0]; ++k) inflate(row, 0);
  for (int k = 0; k < zeros[1]; ++k) inflate(row, 1);
  // Where the entries grow by hundreds of digits, a zero of their sum is beyond telling, and the repair swamps the
  // first.
  Rational first = 0;
  for (std::size_t k = 0; k < given.size() && first == 0; ++k) first = given[k];
  const Rational change = row.front() - given.front();
  return {change == 0 || exponent(change) < exponent(first) - agreeing_bits / 2 ? row : given, false};
}

}  // namespace toepeig::generator
