#include "library/array.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <string>
#include <utility>

#include "numeric/parallel.hpp"
#include "text/collector.hpp"
#include "text/number.hpp"

namespace toepeig::generator {
namespace {

/// A computed number has so few digits less than once in a thousand times.
constexpr std::size_t typed_double_digits = 12;
/// Likewise for a narrower type, whose value must be that decimal exactly.
constexpr std::size_t typed_float_digits = 6;

/// The shortest that reads back as the same double.
std::string shortest_text(double x) { return fmt::format("{}", x); }

}  // namespace

Matrix matrix_of(Array array) {
  const bool narrow = array.epsilon > std::numeric_limits<double>::epsilon();
  const auto is_short = [narrow](double x) {
    return spelling_of(shortest_text(x)).digits <= (narrow ? typed_float_digits : typed_double_digits);
  };
  const auto is_long = [&](const Array::Value& value) {
    return value.rest != 0 || !is_short(value.real) || !is_short(value.imaginary);
  };
  const auto first_long = std::ranges::find_if(array.values, is_long);
  const bool typed = array.epsilon > 0 && first_long == array.values.end();
  const auto number = [typed](double x) { return typed ? read_number(shortest_text(x)).value_or(0) : Rational(x); };
  const double radius = typed || array.epsilon == 0 ? 0 : std::max(array.epsilon, arithmetic_radius);

  // Floats that were widened may as well be meant, so their rounding only draws warnings.
  const auto is_float = [](const Array::Value& value) {
    return std::abs(value.real) <= std::numeric_limits<float>::max() && static_cast<float>(value.real) == value.real;
  };
  const bool widened = radius > 0 && std::ranges::all_of(array.values, is_float);
  const double leeway = std::max<double>(radius, widened ? std::numeric_limits<float>::epsilon() : 0);

  Matrix matrix{array.height, array.width, {}, std::move(array.places)};
  matrix.values.reserve(array.values.size());
  for (const auto& [real, rest, imaginary] : array.values) {
    check_stop();
    matrix.values.push_back({number(real) + Rational(rest), number(imaginary), radius, leeway, radius == 0});
  }
  if (typed) assign_leeway(matrix);
  if (radius > 0) {
    const bool summed = !narrow && std::any_of(first_long + 1, array.values.end(), is_long);
    matrix.precision = {.doubles = true, .full = !narrow, .floats = narrow, .summed = summed};
  }
  matrix.tidy();
  return matrix;
}

}  // namespace toepeig::generator
