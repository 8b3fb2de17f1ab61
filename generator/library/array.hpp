// A matrix from the numbers that a program holds. docs/python.md has the rule for their rounding.
#pragma once

#include <cstddef>
#include <vector>

#include "structure/matrix.hpp"

namespace toepeig::generator {

struct Array {
  /// It is real + rest + i imaginary, which holds a 64-bit integer or a long double exactly. Each part is finite.
  struct Value {
    double real = 0;
    double rest = 0;
    double imaginary = 0;
  };

  std::size_t height = 0;
  std::size_t width = 0;
  std::vector<Value> values{};          ///< each once
  std::vector<Matrix::Place> places{};  ///< within the size and the values, in any order
  double epsilon = 0;                   ///< of the type that they were held in; 0 for integers
};

Matrix matrix_of(Array array);

}  // namespace toepeig::generator
