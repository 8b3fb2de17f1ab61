// NAS as a model for the table fitter.
#include <algorithm>
#include <array>

#include "expansion/end_layer.hpp"
#include "expansion/extrapolation.hpp"

namespace toepeig::generator {
namespace {

/// Whether taking rho_k = 0 at this end would leave the eigenvalues next to it without a correct digit.
bool shifts_phase(const End& end) { return end.flatness > 2 || end.power < 0 || (end.shared > 0 && end.power > 0); }

class NasModel final : public Model {
 public:
  NasModel(const NestedSpectra& spectra, bool rising, bool layered)
      : rising_(rising), interior_(spectra, {true, !layered, nas_scheme.extra_points}) {
    if (layered) layers_ = {EndLayer::fit(spectra, interior_, 0), EndLayer::fit(spectra, interior_, 1)};
  }

  [[nodiscard]] Quad eigenvalue(const Place& place) const override {
    const std::size_t end = (place.side == 0) == rising_ ? 0 : 1;
    const auto u = to_float<Real>(place.u);
    const auto h = to_float<Real>(place.h);
    const Real theta = pi<Real>() * (end == 0 ? u : 1 - u);
    const std::optional<EndLayer>& layer = layers_[end];
    const Real correction =
        layer && u < EndLayer::width ? layer->correction(u, h) : interior_.corrections(theta, h).back();
    return to_float<Quad>(interior_.eigenvalue(theta, correction));
  }

 private:
  bool rising_;
  Extrapolation interior_;
  std::array<std::optional<EndLayer>, 2> layers_;
};

}  // namespace

std::unique_ptr<Model> nas_model(const Pencil& pencil, const Profile& profile, const Solver& solver, int n1, int levels,
                                 const Progress& progress) {
  const bool layered = profile.kind == SymbolClass::rough || std::ranges::any_of(profile.ends, shifts_phase);
  return std::make_unique<NasModel>(NestedSpectra(pencil, profile, solver, n1, levels, progress), profile.rising,
                                    layered);
}

}  // namespace toepeig::generator
