// The polynomial of a patch, for each of a sequence of growing shapes.
#pragma once

#include <cstddef>
#include <toepeig/detail/format.hpp>
#include <vector>

namespace toepeig::generator {

/// Rows of four terms, in the order of their expected size. Shape k is made of rows 0 to k.
class Ladder {
 public:
  struct Row {
    int block;
    int y_power;
  };

  /// A block further in x weighs as much as `slope` more powers of y.
  Ladder(int blocks, int depth, double slope);

  [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }
  [[nodiscard]] std::size_t top() const { return rows_.size() - 1; }
  [[nodiscard]] detail::format1::shape shape(std::size_t step) const;

 private:
  std::vector<Row> rows_;
};

/// The error at a sample is weight * |polynomial - value|.
struct Sample {
  long double x = 0;
  long double y = 0;
  long double value = 0;
  long double weight = 0;
};

struct Approximation {
  std::vector<long double> coefficients;  ///< four for each row of the ladder
  double error = 0;
  double variation = 0;  ///< the largest weighted sum of the magnitudes of the terms other than the constant
};

/// One for each step of the ladder. Directions that the samples leave open to within `noise` are kept small.
std::vector<Approximation> fit_ladder(const Ladder& ladder, const std::vector<Sample>& samples, double noise);

}  // namespace toepeig::generator
