// Whether a formula in t is a valid symbol, and where it is not smooth.
#pragma once

#include "symbol/form.hpp"

namespace toepeig::generator {

struct Survey {
  Terrain terrain;
  bool analytic = true;
  bool rational = true;  ///< made of sines, cosines and constants by + - * /, abs and whole powers alone
  Real mean_size;        ///< the mean of the absolute value, to a digit or so
};

/// Throws BadInput unless the formula is real, finite and even on [-pi, pi].
Survey survey(const Expression& formula);

}  // namespace toepeig::generator
