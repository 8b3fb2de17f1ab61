// The real roots of an exact polynomial in v = 2 - 2 cos(t) that lie inside (0, 4).
#pragma once

#include <cstddef>
#include <vector>

#include "numeric/polynomial.hpp"

namespace toepeig::generator {

/// Every distinct root, in ascending order, whatever its multiplicity.
class InteriorRoots {
 public:
  /// Holds one root. Either low == high is the root, or the root is strictly between them. Brackets are disjoint.
  struct Bracket {
    Rational low;
    Rational high;
    [[nodiscard]] Rational middle() const { return (low + high) / 2; }
  };

  /// Of a nonzero polynomial.
  explicit InteriorRoots(const Polynomial& p);

  [[nodiscard]] std::size_t size() const { return roots_.size(); }
  [[nodiscard]] bool empty() const { return roots_.empty(); }
  /// Root i, to within 2^-bits of its distance from the nearer of 0 and 4.
  Bracket narrowed(std::size_t i, unsigned bits);

 private:
  struct Root {
    Bracket bracket;
    int sign_below = 0;
  };
  void bisect(Root& root) const;

  std::vector<Integer> squarefree_;
  std::vector<Root> roots_;
};

}  // namespace toepeig::generator
