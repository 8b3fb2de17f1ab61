// The names that a formula may use, as NumPy, SciPy, MATLAB, R, Julia and Mathematica spell them.
#pragma once

#include <cstddef>
#include <string_view>

#include "text/expression.hpp"

namespace toepeig::generator {

/// How what is typed after a name becomes the operands of its operation.
enum class Call {
  plain,
  euler,          ///< e, which is exp(1)
  plus_one,       ///< factorial(x) is gamma(x + 1)
  sinc,           ///< sin(pi x)/(pi x)
  sinc_of_angle,  ///< sin(x)/x
  order_last,     ///< R's besselJ(x, nu)
  order_zero,
  order_one,
  base_two,
  base_ten,
  one_group  ///< LaTeX's root, which covers one group or one character
};

struct Word {
  std::string_view name;  ///< in lower case
  Operation operation;
  Call call = Call::plain;

  [[nodiscard]] bool is_function() const { return call != Call::euler && operand_count(operation) > 0; }
};

inline constexpr std::size_t longest_word = 9;

/// Null if there is none.
const Word* find_word(std::string_view name);
/// The name under which a function, or a leaf other than the variable, is printed.
std::string_view name_of(Operation operation);

}  // namespace toepeig::generator
