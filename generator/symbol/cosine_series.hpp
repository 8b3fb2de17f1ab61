// Summing a0 + 2 a1 cos(t) + 2 a2 cos(2t) + ... quickly, however many terms it has.
#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <mutex>
#include <vector>

#include "numeric/even_stencil.hpp"
#include "numeric/real.hpp"
#include "symbol/form.hpp"

namespace toepeig::generator {

/// Divides the row's symbol by 2 - 2 cos(t) (end 0) or 2 + 2 cos(t) (end 1) for as long as its value at that end is
/// at most `tolerance` times the sum of the entries' sizes, and returns how often that was.
int deflate(std::vector<Rational>& row, int end, const Rational& tolerance);
/// Multiplies by that factor once.
void inflate(std::vector<Rational>& row, int end);

/// Zeros at the ends are split off as factors, so values near them keep their relative accuracy.
class CosineSeries {
 public:
  /// `tolerance` is as for `deflate`: 0 for an exact row.
  explicit CosineSeries(std::vector<Rational> row, const Rational& tolerance = 0);

  [[nodiscard]] Real operator()(const Real& t) const;
  /// Where late terms grow again after the row has died down, they add a narrow peak, which is a landmark.
  [[nodiscard]] Terrain terrain() const;

 private:
  [[nodiscard]] Real clenshaw(const Real& t) const;
  [[nodiscard]] Real interpolated(const Real& t) const;
  void tabulate() const;

  std::array<int, 2> zeros_{};
  std::vector<Real> row_;
  Real rounding_;              ///< a smaller sum has no correct digit, not even its sign, and counts as 0
  std::size_t intervals_ = 0;  ///< of [0, pi], that resolve the sum; a power of two
  mutable std::once_flag tabulated_;
  mutable std::vector<Real> samples_;
  mutable std::unique_ptr<const EvenStencil<Real>> stencil_;
};

}  // namespace toepeig::generator
