// What stands behind a Symbol: a row, a formula in t, or a formula for the diagonals.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "symbol/symbol.hpp"

namespace toepeig::generator {

/// Where a function has to be sampled for nothing to be missed.
struct Terrain {
  /// This many equal intervals of [0, pi] resolve it, away from the ends and the landmarks. A power of two.
  std::size_t intervals = 256;
  /// Angles inside (0, pi), ascending, at which it may have a corner or a narrow peak.
  std::vector<Real> landmarks;

  /// Ascending angles from 0 to pi: the equal intervals, and points that close in on each end and landmark.
  [[nodiscard]] std::vector<Real> grid() const;
};

class Symbol::Form {
 public:
  explicit Form(std::string formula) : formula_(std::move(formula)) {}
  virtual ~Form() = default;

  /// Null unless banded.
  [[nodiscard]] virtual const std::vector<Rational>* row() const { return nullptr; }
  [[nodiscard]] virtual std::vector<Rational> entries(std::size_t count, int digits) const = 0;
  /// Why the symbol has entries alone, as a clause; empty if it has a function.
  [[nodiscard]] virtual std::string obstacle() const { return {}; }
  [[nodiscard]] virtual bool analytic() const { return true; }
  [[nodiscard]] virtual bool may_be_rational() const { return true; }
  /// Keeps its relative accuracy near a zero at an end. The angle pi<Real>() stands for pi itself.
  [[nodiscard]] virtual Real value(const Real& t) const = 0;
  [[nodiscard]] virtual Terrain terrain() const = 0;
  [[nodiscard]] const std::string& formula() const { return formula_; }

 private:
  std::string formula_;
};

/// With an empty `formula`, the row is written out as a sum of cosines.
std::shared_ptr<const Symbol::Form> banded_form(std::vector<Rational> row, std::string formula = {});

}  // namespace toepeig::generator
