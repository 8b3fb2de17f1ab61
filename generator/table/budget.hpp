// How the bound is shared out, and how large a patch may be.
#pragma once

#include <cstdint>

#include "table/goal.hpp"

namespace toepeig::generator {

/// Shares are in the measure of `Goal::bound`.
class Budget {
 public:
  /// For a source that is off by `source_error`.
  explicit Budget(const Goal& goal, double source_error = 0);

  /// The most that the source may be off by.
  double source;
  /// The most that a patch may differ from the source, before it is rounded.
  double fit;
  /// The most that the rows which `brief` skips may add up to.
  double skipped;
  /// q31: how many more fraction bits the terms of a patch have than its constant.
  int guard;

  /// The usual blocks of a patch in x and y. One in x alone may have twice as many.
  int blocks;
  /// The most powers of y.
  int depth;
  /// Smaller sizes are stored.
  std::uint64_t least_fitted;

  /// How large the terms of a patch may be in all, beside its value, in a piece with this power of u.
  [[nodiscard]] double variation(int power) const;
  /// The most powers of y in this block of so many.
  [[nodiscard]] int depth_of(int block, int count) const;
  /// Whether the roundings of this power are within their share.
  [[nodiscard]] bool affords(int power) const;

 private:
  bool fixed_;
  bool firmware_;
  double epsilon_;
  double terms_;
  double power_;
};

}  // namespace toepeig::generator
