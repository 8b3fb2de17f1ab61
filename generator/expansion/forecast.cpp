// NAS carries the shifts that it saw at small sizes over to every size, which is right only if f keeps its shape as a
// larger matrix looks closer: t^2 + 1e-9 |t| does not. The phase equation is taken from f at every scale. Next to a
// corner it is itself off by some percent, but by nearly the same at each n, so the change in the gap between the two
// is the change in the error of NAS.
#include "expansion/forecast.hpp"

#include <array>
#include <limits>
#include <numbers>

#include "expansion/fine_detail.hpp"
#include "expansion/phase_model.hpp"

namespace toepeig::generator {
namespace {

/// Covers the change in the phase equation's own error.
constexpr double drift_margin = 1.5;
/// Far below any error of NAS at a corner.
constexpr double phase_tolerance = 1e-8;
constexpr std::array<std::uint64_t, 2> watched_ranks{1, 3};

struct Gap {
  double shift = 0;    ///< NAS less the phase equation, in spacings of the eigenvalues
  double spacing = 0;  ///< as an error
};

Gap gap_at(const Model& nas, const PhaseModel& phase, const ErrorLimit& accuracy, std::uint64_t n, int side,
           std::uint64_t j) {
  const Place place = place_of(spot_of(n, side, j));
  const Quad here = nas.eigenvalue(place);
  const Quad next = nas.eigenvalue(place_of(spot_of(n, side, j + 1)));
  const double spacing = accuracy.error(next, here);
  if (spacing < std::numeric_limits<double>::epsilon()) return {};  // no shift would show
  return {static_cast<double>((here - phase.direct(place)) / (next - here)), spacing};
}

/// For each size but the first, how far the gaps have moved from those at the first.
std::vector<double> drifts(const Model& nas, const PhaseModel& phase, const ErrorLimit& accuracy,
                           const std::vector<std::uint64_t>& sizes, const Progress& progress) {
  constexpr std::size_t places = 2 * watched_ranks.size();
  std::vector<Gap> gaps(sizes.size() * places);
  const auto job = [&](std::size_t k) {
    gaps[k] =
        gap_at(nas, phase, accuracy, sizes[k / places], static_cast<int>(k % 2), watched_ranks.at(k % places / 2));
  };
  parallel_for(gaps.size(), job, progress, "following NAS to large n");
  std::vector<double> result(sizes.size());
  for (std::size_t k = places; k < gaps.size(); ++k) {
    const double drift = std::abs(gaps[k].shift - gaps[k % places].shift) * gaps[k].spacing;
    result[k / places] = std::max(result[k / places], std::isnan(drift) ? HUGE_VAL : drift);
  }
  return result;
}

/// What corners, steps and narrow peaks inside (0, pi) can add. One within some steps of an end shows in the drift.
double inner_error(const std::vector<FineDetail>& details, std::uint64_t n) {
  constexpr double clear_of_the_ends = 40;
  double error = 0;
  for (const FineDetail& detail : details) {
    const double u = detail.angle() / std::numbers::pi;
    if (std::min(u, 1 - u) * static_cast<double>(n) > clear_of_the_ends) error = std::max(error, detail.size(n));
  }
  return error;
}

}  // namespace

std::vector<SizeError> forecast_errors(const Model& nas, const Subject& subject,
                                       const std::vector<SizeError>& measured) {
  const auto& [pencil, profile, solver, demand, progress] = subject;
  const SizeError& known = measured.back();
  std::vector<std::uint64_t> sizes{known.n};
  while (sizes.back() < demand.max_n) sizes.push_back(std::min(4 * sizes.back(), demand.max_n));
  const std::vector<double> drift =
      drifts(nas, PhaseModel(pencil, profile, phase_tolerance), demand.accuracy, sizes, progress);
  std::vector<FineDetail> details;
  for (const Real& landmark : profile.landmarks) details.emplace_back(pencil, landmark, demand.accuracy.floor);

  // An error that still grows at the last size is taken to grow by as much again, twice over.
  double error = known.error + 2 * std::max(0.0, known.error - measured[measured.size() - 2].error);
  std::vector<SizeError> result;
  for (std::size_t k = 1; k < sizes.size(); ++k) {
    error = std::max({error, known.error + drift_margin * drift[k], inner_error(details, sizes[k])});
    result.push_back({sizes[k], error});
  }
  return result;
}

}  // namespace toepeig::generator
