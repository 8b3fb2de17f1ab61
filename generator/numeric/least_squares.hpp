// The polynomials in x and y that come nearest to some samples, with more and more terms.
#pragma once

#include <cstddef>
#include <vector>

#include "numeric/real.hpp"

namespace toepeig::generator {

struct Term {
  int x_power;
  int y_power;
};

/// The error at a sample is weight * |polynomial - value|.
struct Sample {
  Quad x;
  Quad y;
  Quad value;
  Quad weight;
};

struct Approximation {
  Quad constant;
  std::vector<double> coefficients;  ///< of the leading terms, with 0 in place of the constant
  double variation = 0;  ///< the largest weighted sum of the magnitudes of the terms other than the constant
};

/// The fits by the first 0, `step`, 2 `step`, ... terms, as far as they are within `tolerance` at every sample. The
/// first term is the constant. Directions that the samples leave open are kept small.
std::vector<Approximation> approximate(const std::vector<Sample>& samples, const std::vector<Term>& terms,
                                       std::size_t step, double tolerance);

}  // namespace toepeig::generator
