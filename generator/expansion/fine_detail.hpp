// A matrix of size n feels its symbol down to a width of about pi / n. A dense symbol's expansion is checked at small
// sizes only, so a corner or a peak that is too slight to show there can still spoil it at a larger one.
#pragma once

#include <cstdint>
#include <vector>

#include "symbol/profile.hpp"

namespace toepeig::generator {

/// What a pencil has about one angle that is narrower than a matrix resolves.
class FineDetail {
 public:
  /// Sizes are relative to max(|f|, floor).
  FineDetail(const Pencil& pencil, const Real& angle, const Real& floor);

  [[nodiscard]] double angle() const { return angle_; }
  /// About how far the detail moves the eigenvalues next to it at size n.
  [[nodiscard]] double size(std::uint64_t n) const;
  /// Whether it can put an expansion that was within `tolerance` at size `checked` beyond that at size n.
  [[nodiscard]] bool emerges(std::uint64_t checked, std::uint64_t n, double tolerance) const;

 private:
  double angle_;
  std::vector<double> sizes_;  ///< at n = 2^k
  /// The same without what finer scales add by their area: a matrix is sure to have felt only this.
  std::vector<double> felt_;
};

/// At both ends and at each landmark.
std::vector<FineDetail> fine_details(const Pencil& pencil, const Profile& profile, const Real& floor);

}  // namespace toepeig::generator
