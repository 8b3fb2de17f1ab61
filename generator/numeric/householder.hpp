// Least squares by Householder reflections, for every leading set of a matrix's columns at once.
//
// Eigen's QR rounds differently with the machine's cache and vector width. Here every sum has one fixed order.
#pragma once

#include <cstddef>
#include <vector>

namespace toepeig::generator {

class Householder {
 public:
  /// Columns of equal length. Column k may be nonzero in its first `height + k + 1` entries only, which suits a ridge
  /// below `height` rows of data.
  Householder(std::vector<std::vector<double>> columns, std::size_t height);

  /// The weights of the first `used` columns that bring their sum nearest to `target`.
  [[nodiscard]] std::vector<double> solve(std::vector<double> target, std::size_t used) const;

 private:
  void reflect(std::size_t k, std::vector<double>& column) const;

  /// R above the diagonal; from the diagonal down, the normal of each mirror.
  std::vector<std::vector<double>> columns_;
  std::vector<double> diagonal_;
  std::size_t height_;
};

}  // namespace toepeig::generator
