// Every eigenvalue of a pencil of moderate size, by tridiagonal reduction.
#pragma once

#include <vector>

#include "solve/matrices.hpp"

namespace toepeig::generator {

struct DenseSpectrum {
  std::vector<Rational> values;  ///< ascending; empty if T_n(g) is not positive definite at this precision
  long precision = 0;            ///< the bits that the arithmetic had
};

/// Works in `double` or `DoubleDouble` if they have the working digits.
DenseSpectrum dense_spectrum(const Matrices& matrices, int working_digits);

}  // namespace toepeig::generator
