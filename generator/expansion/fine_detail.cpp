// A central difference of high order, with step pi / n, passes the frequencies near n and no others.
#include "expansion/fine_detail.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "numeric/parallel.hpp"

namespace toepeig::generator {
namespace {

/// The finest step is pi over 2 to this power.
constexpr std::size_t finest_octave = 64;
constexpr int sharp_order = 128;
/// A difference of this order is cheap, and shows where the symbol is too smooth to need a sharper one.
constexpr int quick_order = 16;

/// Into [0, pi], for an even function with period 2 pi.
Real folded_angle(const Real& t) { return abs(t - 2 * pi<Real>() * round(t / (2 * pi<Real>()))); }

/// Scaled so that a lone spike gives about its height. The nodes are off centre, so that a jump shows too.
Real central_difference(const Symbol& symbol, const Real& centre, const Real& step, int order) {
  Real sum = 0;
  Real binomial = 1;
  for (int i = 0; i <= order; ++i) {
    sum += binomial * symbol(folded_angle(centre + step * (i - order / 2.0 + 0.25)));
    binomial = -binomial * (order - i) / (i + 1);
  }
  return ldexp(abs(sum), 4 - order);
}

struct Scale {
  std::array<Real, 2> value;      ///< the magnitudes of l and g a step from the centre
  std::array<Real, 2> roughness;  ///< their differences
};

Scale scale_at(const Pencil& pencil, const Real& centre, std::size_t octave) {
  const Real step = ldexp(pi<Real>(), -static_cast<int>(octave));
  Scale scale;
  for (std::size_t k = 0; k < 2; ++k) {
    const Symbol& symbol = k == 0 ? pencil.l : pencil.g;
    scale.value.at(k) = abs(symbol(folded_angle(centre + step)));
    if (central_difference(symbol, centre, step, quick_order) <= 1e-36 * scale.value.at(k)) continue;
    scale.roughness.at(k) = central_difference(symbol, centre, step, sharp_order);
  }
  return scale;
}

/// To first order, what changes of this size in l and g do to l/g.
double relative_move(const std::array<Real, 2>& value, const std::array<Real, 2>& change, const Real& floor) {
  const auto& [l, g] = value;
  const Real moved = change[0] + change[1] * l / g;
  return moved == 0 ? 0 : (moved / std::max(l, floor * g)).convert_to<double>();
}

std::size_t octave_of(std::uint64_t n) { return static_cast<std::size_t>(std::bit_width(n - 1)); }

}  // namespace

FineDetail::FineDetail(const Pencil& pencil, const Real& angle, const Real& floor)
    : angle_(angle.convert_to<double>()), sizes_(finest_octave + 1, HUGE_VAL), felt_(sizes_) {
  constexpr std::size_t coarsest_octave = 3;
  std::vector<Scale> scales(sizes_.size());
  parallel_for(scales.size() - coarsest_octave,
               [&](std::size_t k) { scales[coarsest_octave + k] = scale_at(pencil, angle, coarsest_octave + k); });
  std::array<Real, 2> roughness;
  for (std::size_t octave = finest_octave; octave >= coarsest_octave; --octave) {
    // A peak that falls between the nodes counts by its area.
    for (std::size_t k = 0; k < 2; ++k) roughness.at(k) = std::max(scales[octave].roughness.at(k), roughness.at(k) / 2);
    sizes_[octave] = relative_move(scales[octave].value, roughness, floor);
    felt_[octave] = relative_move(scales[octave].value, scales[octave].roughness, floor);
  }
}

double FineDetail::size(std::uint64_t n) const { return sizes_.at(octave_of(n)); }

bool FineDetail::emerges(std::uint64_t checked, std::uint64_t n, double tolerance) const {
  const auto first = felt_.begin() + static_cast<std::ptrdiff_t>(octave_of(std::min(checked, n)));
  const double least = *std::min_element(first, felt_.begin() + static_cast<std::ptrdiff_t>(octave_of(n)) + 1);
  // An expansion that held in spite of plain detail does not feel it: so it is with the peak of an AR(1) spectrum.
  constexpr double plain = 1e3;
  return size(n) > tolerance && size(n) > 4 * least && least < plain * tolerance;
}

std::vector<FineDetail> fine_details(const Pencil& pencil, const Profile& profile, const Real& floor) {
  std::vector<FineDetail> details{{pencil, 0, floor}, {pencil, pi<Real>(), floor}};
  for (const Real& landmark : profile.landmarks) details.emplace_back(pencil, landmark, floor);
  return details;
}

}  // namespace toepeig::generator
