// A formula is analytic except where a denominator, a base, or the argument of abs, sqrt, log or a Bessel function
// vanishes, at the poles of tan and gamma, where the operands of min or max cross, at the steps of comb and choose, and
// where its period joins up. Those points are found first, and then each is looked at very closely.
#include "symbol/survey.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <initializer_list>
#include <optional>

#include "symbol/calculator.hpp"
#include "symbol/cosine_polynomial.hpp"
#include "symbol/samples.hpp"

namespace toepeig::generator {
namespace {

/// Limits the grid's size times the number of functions and powers in the formula.
constexpr std::size_t most_function_calls = 1'000'000;

RealFunction as_function(const Expression& formula, const Accuracy& accuracy) {
  return [&formula, accuracy](const Real& t) {
    return t < pi<Real>() ? calculate<Real>(formula, t, accuracy)
                          : calculate<Real>(formula, Quad(0), accuracy, Origin::pi);
  };
}

bool is_any(const Node& node, std::initializer_list<Operation> operations) {
  return std::ranges::count(operations, node.operation) != 0;
}

/// Whether it can change steeply where its operand is near 0, though it is not singular there.
bool is_step_or_peak(const Node& node) {
  return is_any(node, {Operation::exp, Operation::atan, Operation::cosh, Operation::sinh, Operation::tanh,
                       Operation::erf, Operation::bessel_i, Operation::bessel_k});
}

bool oscillates(const Node& node) {
  return is_any(node, {Operation::cos, Operation::sin, Operation::tan, Operation::bessel_j, Operation::choose});
}

bool is_arithmetic(const Node& node) {
  return operand_count(node.operation) == 0 ||
         is_any(node, {Operation::negate, Operation::abs, Operation::add, Operation::subtract, Operation::multiply,
                       Operation::divide, Operation::min, Operation::max});
}

/// A function's only operand, or the one that follows its order.
std::size_t argument_of(const Node& node) { return operand_count(node.operation) == 2 ? node.right : node.left; }

/// Sixteen points to half a period of the fastest sine or cosine.
std::size_t resolving_intervals(const Expression& formula, const std::vector<bool>& varies) {
  constexpr int steps = 11;
  double frequency = 0;
  std::size_t calls = 1;
  for (const Node& node : formula.nodes) {
    if (!is_arithmetic(node) && node.operation != Operation::sqrt) ++calls;
    if (!oscillates(node) || !varies[argument_of(node)]) continue;
    const Expression angle = subformula(formula, argument_of(node));
    double last = std::nan("");
    for (int i = 0; i <= steps; ++i) {
      const auto value = calculate<Quad>(angle, Quad(0.01 + 3.13 * i / steps), {30, -30}).convert_to<double>();
      frequency = std::fmax(frequency, std::abs(value - std::exchange(last, value)) * steps / 3.13);
    }
  }
  const double intervals = std::max(256.0, 16 * std::round(frequency));
  if (intervals * static_cast<double>(calls) > most_function_calls) {
    throw BadInput(fmt::format(
        "the formula is too costly for a dense symbol: its highest frequency, {:.3g}, times its {} functions and "
        "powers must be at most {}; simplify it, or give the first row",
        frequency, calls, most_function_calls / 16));
  }
  return std::bit_ceil(static_cast<std::size_t>(intervals));
}

bool is_whole(const Node& node) { return node.operation == Operation::number && denominator(node.value) == 1; }

bool has_rational_form(const Expression& formula, const std::vector<bool>& varies) {
  return std::ranges::all_of(formula.nodes, [&](const Node& node) {
    if (node.operation == Operation::power && (varies[node.left] || varies[node.right])) {
      const Node& exponent = formula.nodes[node.right];
      return is_whole(exponent.operation == Operation::negate ? formula.nodes[exponent.left] : exponent);
    }
    return is_arithmetic(node) || is_any(node, {Operation::cos, Operation::sin, Operation::tan}) ||
           !(varies[node.left] || varies[argument_of(node)]);
  });
}

/// `formula` as the operand of one more operation.
Expression applied(Operation operation, Expression formula) {
  formula.nodes.push_back({operation, 0, formula.nodes.size() - 1});
  return formula;
}

/// Formulas at whose zeros node `index` may be singular.
std::vector<Expression> critical_parts(const Expression& formula, std::size_t index) {
  const Node& node = formula.nodes[index];
  const auto difference = [&] {
    Expression result = subformula(formula, index);
    result.nodes.back().operation = Operation::subtract;
    return result;
  };
  const auto times_pi = [&](std::size_t operand) {
    Expression angle = subformula(formula, operand);
    const std::size_t a = angle.nodes.size() - 1;
    angle.nodes.insert(angle.nodes.end(), {{Operation::pi, 0}, {Operation::multiply, 0, a, a + 1}});
    return angle;
  };
  switch (node.operation) {
    case Operation::power:
      if (is_whole(formula.nodes[node.right]) && formula.nodes[node.right].value >= 0) return {};
      return {subformula(formula, node.left)};
    case Operation::bessel_j:
    case Operation::bessel_i:
      if (is_whole(formula.nodes[node.left])) return {};
      [[fallthrough]];
    case Operation::bessel_k:
    case Operation::divide:
    case Operation::abs:
    case Operation::log:
    case Operation::sqrt:
      return {subformula(formula, argument_of(node))};
    case Operation::tan:
      return {applied(Operation::cos, subformula(formula, node.left))};
    case Operation::min:
    case Operation::max:
      return {difference()};
    case Operation::gamma:
    case Operation::binomial:  // sin(pi a) vanishes at the poles, among other places
      return {applied(Operation::sin, times_pi(node.left))};
    case Operation::comb:
      return {subformula(formula, node.right), difference()};
    case Operation::choose:  // a polynomial in a, for each whole b
      return {applied(Operation::cos, times_pi(node.right))};
    default:
      return {};
  }
}

/// Ascending. A point has y == 0 if the formula may be singular there, and is otherwise a narrow peak.
std::vector<Point> critical_points(const Expression& formula, const std::vector<bool>& varies, const Terrain& terrain) {
  const std::vector<Real> grid = terrain.grid();
  const Real step = pi<Real>() / terrain.intervals;
  std::vector<Point> points;
  for (std::size_t index = 0; index < formula.nodes.size(); ++index) {
    if (!varies[index]) continue;
    const Node& node = formula.nodes[index];
    std::vector<Expression> parts = critical_parts(formula, index);
    const bool regular = parts.empty() && is_step_or_peak(node);
    if (regular) parts = {subformula(formula, argument_of(node))};
    for (const Expression& part : parts) {
      if (!part.has(Operation::variable)) continue;
      const RealFunction function = as_function(part, {330, -1600});
      for (const Point& point : near_zeros(function, grid)) {
        if (point.t < 1e-20 || point.t > pi<Real>() - 1e-20) continue;
        if (!regular) {
          points.push_back(point);
        } else if (abs(function(point.t - step)) + abs(function(point.t + step)) > 0.5) {
          points.push_back({point.t, 1});
        }
      }
    }
  }
  std::ranges::sort(points, [](const Point& a, const Point& b) { return a.t < b.t; });
  std::vector<Point> distinct;
  for (const Point& point : points) {
    if (distinct.empty() || point.t - distinct.back().t > 1e-30) distinct.push_back(point);
    if (point.y == 0) distinct.back().y = 0;
  }
  return distinct;
}

[[noreturn]] void refuse_infinite(const Real& t) {
  throw BadInput(fmt::format(
      "the formula is not finite at t = {:.6g}; a symbol must be bounded on [-pi, pi]: give a denominator that "
      "vanishes as g, or give the diagonals as an entry formula",
      t.convert_to<double>()));
}

[[noreturn]] void refuse_undefined(const Real& t) {
  throw BadInput(fmt::format(
      "the formula is not a finite real number at t = {:.6g}; keep what is under a root, a logarithm or a fractional "
      "power from going negative, with abs() if that is meant, and keep values below 1e4900",
      t.convert_to<double>()));
}

/// Approaches `centre` from the side `side`: a pole or a logarithm keeps growing.
void check_bounded(const RealFunction& function, const Real& centre, int side) {
  std::array<Real, 3> sizes;
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    sizes[i] = abs(function(centre + ldexp(Real(side), -(40 << i))));
    if (isnan(sizes[i]) && isnan(function(centre + ldexp(Real(side), -12)))) refuse_undefined(centre + side * 1e-3);
    if (isnan(sizes[i])) refuse_infinite(centre);
  }
  if (sizes[1] > 1.2 * sizes[0] && sizes[2] > 1.2 * sizes[1]) refuse_infinite(centre);
}

void check_even(const Expression& formula, const Samples& samples, const Terrain& terrain, const Real& largest) {
  const Accuracy accuracy{200, binary_exponent(largest) - 200.0};
  const std::size_t stride = 1 + 2 * (samples.t.size() / 1024);
  std::optional<Point> worst;
  for (std::size_t i = 1; i + 1 < samples.t.size(); i += stride) {
    // At a jump either side's value will do.
    if (std::ranges::binary_search(terrain.landmarks, samples.t[i])) continue;
    const Real mirrored = calculate<Real>(formula, Real(-samples.t[i]), accuracy);
    if (isnan(mirrored)) {
      throw BadInput(
          "the formula is not even: it has no real value for some negative t; a symmetric matrix needs "
          "f(-t) = f(t) on [-pi, pi], so write abs(t) for t");
    }
    const Real gap = abs(mirrored - samples.y[i]);
    if (gap > 1e-50 * largest && (!worst || gap > worst->y)) worst = {samples.t[i], gap};
  }
  if (!worst) return;
  throw BadInput(fmt::format(
      "the formula is not even: its values at t = {0:.6g} and t = -{0:.6g} differ by {1}; a symmetric matrix needs "
      "f(-t) = f(t) on [-pi, pi], so write abs(t) for t if that is meant. Odd terms, such as sin(t), make the matrix "
      "complex Hermitian, which is served only if it is tridiagonal, as in `l_row=2,1i`",
      worst->t.convert_to<double>(), worst->y.str(3)));
}

/// A difference of order K and step d across a point shrinks as d^K if the function is analytic there, as d^a at a
/// term |t|^a, and faster than any power at one like exp(-1/t^2). Beyond 0 and pi the function is reflected.
bool analytic_at(const Expression& formula, const Real& centre) {
  constexpr int order = 32;
  constexpr int coarse = 64;
  constexpr int fine = 72;
  constexpr int bits = order * fine + 400;
  const Accuracy accuracy{bits, -2.0 * bits};
  const bool at_pi = centre == pi<Real>();
  const auto difference = [&](int octaves) {
    Constant sum = 0;
    Constant size = 0;
    Constant binomial = 1;
    for (int i = 0; i <= order; ++i) {
      const Constant d = ldexp(Constant(i - order / 2.0 + 0.25), -octaves);
      const auto value = at_pi ? calculate<Constant>(formula, Constant(-abs(d)), accuracy, Origin::pi)
                               : calculate<Constant>(formula, Constant(abs(to_float<Constant>(centre) + d)), accuracy);
      sum += binomial * value;
      size += abs(binomial * value);
      binomial = -binomial * (order - i) / (i + 1);
    }
    return abs(sum) <= ldexp(size, 40 - bits) ? Constant(0) : abs(sum);
  };
  const Constant narrow = difference(fine);
  return narrow == 0 || narrow < ldexp(difference(coarse), 2 - order * (fine - coarse));
}

/// Whether the argument of a function such as exp or cos runs off to infinity, which no difference would show.
bool essential_at(const Expression& formula, const std::vector<bool>& varies, const Real& centre) {
  const Real beside = centre + (centre == 0 ? 1e-40 : -1e-40);
  return std::ranges::any_of(formula.nodes, [&](const Node& node) {
    const bool essential = oscillates(node) || (is_step_or_peak(node) && node.operation != Operation::atan) ||
                           node.operation == Operation::gamma;
    return essential && varies[argument_of(node)] &&
           abs(calculate<Quad>(subformula(formula, argument_of(node)), beside, {30, 0})) > 1e18;
  });
}

}  // namespace

Survey survey(const Expression& formula) {
  const std::vector<bool> varies = nodes_with(formula, Operation::variable);
  Survey result;
  result.rational = has_rational_form(formula, varies);
  result.terrain.intervals = resolving_intervals(formula, varies);
  std::vector<Real> suspects{Real(0), pi<Real>()};
  for (const Point& point : critical_points(formula, varies, result.terrain)) {
    result.terrain.landmarks.push_back(point.t);
    if (point.y == 0) suspects.push_back(point.t);
  }

  const RealFunction function = as_function(formula, {200, -1600});
  for (const Real& centre : suspects) {
    if (centre > 0) check_bounded(function, centre, -1);
    if (centre < pi<Real>()) check_bounded(function, centre, 1);
  }
  const RealFunction checked = [&](const Real& t) {
    Real value = function(t);
    if (isnan(value) || abs(value) > ldexp(Real(1), max_exponent)) refuse_undefined(t);
    return value;
  };
  const Samples samples(checked, result.terrain.grid());
  Real largest = 0;
  for (std::size_t i = 1; i < samples.t.size(); ++i) {
    const Real size = (abs(samples.y[i - 1]) + abs(samples.y[i])) / 2;
    largest = std::max(largest, size);
    result.mean_size += size * (samples.t[i] - samples.t[i - 1]) / pi<Real>();
  }
  if (largest != 0 && binary_exponent(largest) < -max_exponent) {
    throw BadInput("the formula's values are all below 1e-4900 in size; scale it up");
  }
  check_even(formula, samples, result.terrain, largest == 0 ? Real(1) : largest);
  result.analytic = std::ranges::all_of(suspects, [&](const Real& centre) {
    return !essential_at(formula, varies, centre) && analytic_at(formula, centre);
  });
  return result;
}

}  // namespace toepeig::generator
