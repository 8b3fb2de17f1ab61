// A costly smooth function, replaced piece by piece, as it is asked for, with Chebyshev series.
#pragma once

#include <functional>
#include <memory>

#include "numeric/real.hpp"

namespace toepeig::generator {

/// Good to about 1e-21 of max(|value|, floor) on [least, pi]. Safe to share between threads, and the same whatever the
/// order of the calls.
class Interpolant {
 public:
  /// The function need not exist at 0 or pi.
  Interpolant(std::function<Quad(const Quad&)> function, Quad least, Quad floor);
  ~Interpolant();

  [[nodiscard]] Quad operator()(const Quad& x) const;

 private:
  struct Piece;
  void build(Piece& piece) const;

  std::function<Quad(const Quad&)> function_;
  Quad least_;
  Quad floor_;
  std::unique_ptr<Piece> root_;
};

}  // namespace toepeig::generator
