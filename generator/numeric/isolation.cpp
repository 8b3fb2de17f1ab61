#include "numeric/isolation.hpp"

#include <algorithm>
#include <utility>

namespace toepeig::generator {
namespace {

using Coefficients = std::vector<Integer>;

/// p(x + 1).
Coefficients shifted(Coefficients p) {
  for (std::size_t done = 0; done < p.size(); ++done) {
    for (std::size_t k = p.size() - 1; k-- > done;) p[k] += p[k + 1];
  }
  return p;
}

/// Descartes' bound on the number of roots in (0, 1), exact when it is 0 or 1.
int sign_changes(const Coefficients& p) {
  int changes = 0;
  int last = 0;
  for (const Integer& c : shifted({p.rbegin(), p.rend()})) {
    if (c.sign() * last < 0) ++changes;
    if (c != 0) last = c.sign();
  }
  return changes;
}

}  // namespace

InteriorRoots::InteriorRoots(const Polynomial& p)
    : squarefree_(primitive_part(divide(p, common_factor(p, derivative(p))))) {
  struct Piece {
    Coefficients p;  // with the bracket mapped onto (0, 1)
    Bracket bracket;
  };
  std::vector<Piece> pending{{squarefree_, {0, 4}}};
  for (std::size_t k = 0; k < squarefree_.size(); ++k) pending[0].p[k] <<= 2 * k;
  while (!pending.empty()) {
    Piece piece = std::move(pending.back());
    pending.pop_back();
    const int changes = sign_changes(piece.p);
    if (changes == 1) {
      Root root{piece.bracket, (piece.p[0] != 0 ? piece.p[0] : piece.p[1]).sign()};
      // The piece's ends may be other roots.
      while (root.bracket.low == piece.bracket.low || root.bracket.high == piece.bracket.high) bisect(root);
      roots_.push_back(std::move(root));
    } else if (changes > 1) {
      for (std::size_t k = 0; k < piece.p.size(); ++k) piece.p[k] <<= piece.p.size() - 1 - k;
      const Rational middle = piece.bracket.middle();
      Coefficients right = shifted(piece.p);
      if (right[0] == 0) roots_.push_back({{middle, middle}, 0});
      pending.push_back({std::move(right), {middle, piece.bracket.high}});
      pending.push_back({std::move(piece.p), {piece.bracket.low, middle}});
    }
  }
  std::ranges::sort(roots_, [](const Root& a, const Root& b) { return a.bracket.low < b.bracket.low; });
}

void InteriorRoots::bisect(Root& root) const {
  const Rational middle = root.bracket.middle();
  const Integer top = numerator(middle);
  const std::size_t shift = msb(denominator(middle));
  Integer sum = 0;
  for (std::size_t k = squarefree_.size(), scale = 0; k-- > 0; scale += shift) {
    sum = sum * top + (squarefree_[k] << scale);
  }
  if (sum.sign() != -root.sign_below) root.bracket.low = middle;
  if (sum.sign() != root.sign_below) root.bracket.high = middle;
}

InteriorRoots::Bracket InteriorRoots::narrowed(std::size_t i, unsigned bits) {
  const Bracket& bracket = roots_[i].bracket;
  const Rational scale(Integer(1) << bits);
  while ((bracket.high - bracket.low) * scale > std::min(bracket.low, 4 - bracket.high)) bisect(roots_[i]);
  return bracket;
}

}  // namespace toepeig::generator
