// NAS has an error that no size removes, so it is measured over the whole range.
#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <memory>
#include <utility>

#include "expansion/extrapolation.hpp"
#include "expansion/forecast.hpp"
#include "expansion/source_steps.hpp"

namespace toepeig::generator {
namespace {

/// A whole dense spectrum of this size takes seconds.
constexpr std::uint64_t dense_reach = 2048;

/// NAS knows no corners. But D'D has `order` zero eigenvalues, and then those of DD', which is Toeplitz and smaller by
/// `order`.
class PenaltyModel final : public Model {
 public:
  PenaltyModel(std::shared_ptr<const Model> toeplitz, unsigned order) : toeplitz_(std::move(toeplitz)), order_(order) {}

  [[nodiscard]] Quad eigenvalue(const Place& place) const override {
    const Quad lost = place.h * order_;
    const Quad u = place.side == 0 ? place.u - lost : place.u;
    return toeplitz_->eigenvalue({place.side, u / (1 - lost), place.h / (1 - lost), place.parity ^ (order_ % 2)});
  }

 private:
  std::shared_ptr<const Model> toeplitz_;
  unsigned order_;
};

double dense_error(const Model& model, const Subject& subject, std::uint64_t n) {
  const int digits = subject.profile.kind == SymbolClass::rough ? 5 : 8;  // the solver gives one more
  const std::vector<Rational> exact = subject.solver.spectrum(n, digits);
  std::vector<double> errors(n);
  parallel_for(n, [&](std::size_t i) {
    errors[i] = subject.demand.accuracy.error(model.eigenvalue(place_of({n, i})), to_float<Quad>(exact[i]));
  });
  return std::ranges::max(errors) + std::pow(10.0, -digits - 1);
}

/// The error at sizes that span the range, or for a dense symbol as much of it as is in reach.
std::vector<SizeError> measure(const Model& model, const Source& source, const Subject& subject, std::uint64_t first) {
  const bool banded = subject.pencil.banded();
  const std::uint64_t last = banded ? source.last : std::min(source.last, dense_reach);
  std::vector<SizeError> result;
  for (std::uint64_t n = last == source.last ? first : std::min(first, last / 2);;) {
    subject.progress("measuring NAS", 0, 1);
    result.push_back(
        {n, banded ? subject.error_at(model, spread_spots(n, source.singles, 64), subject.demand.accuracy.floor)
                   : dense_error(model, subject, n)});
    if (n >= last) break;
    n = banded ? std::min(last, n < 8192 ? n + n / 2 + 1 : 64 * n) : (3 * n > last ? last : 2 * n);
  }
  return result;
}

/// The largest size up to which no error is above `limit`; 0 if there is none.
std::uint64_t holds_up_to(const std::vector<SizeError>& errors, double limit) {
  const auto miss = std::ranges::find_if(errors, [&](const SizeError& at) { return !(at.error <= limit); });
  return miss == errors.begin() ? 0 : std::prev(miss)->n;
}

double worst_up_to(const std::vector<SizeError>& errors, std::uint64_t n) {
  double worst = 0;
  for (const SizeError& at : errors) worst = std::max(worst, at.n <= n ? at.error : 0);
  return worst;
}

std::string describe(const std::vector<SizeError>& errors, std::uint64_t checked, const Subject& subject) {
  const Demand& demand = subject.demand;
  const double measured = worst_up_to(errors, checked);
  const double worst = worst_up_to(errors, demand.max_n);
  std::string cause = subject.profile.kind == SymbolClass::rough ? "f is not smooth, so only NAS serves it. " : "";
  cause += fmt::format("NAS is off by {:.2g}", measured * demand.unit);
  if (worst > 1.5 * measured || (measured <= demand.accuracy.tolerance && worst > measured)) {
    cause += fmt::format(" up to n = {}, and by an estimated {:.2g} beyond", checked, worst * demand.unit);
  }
  cause += ", which is too much for the bound";
  auto good = errors.end();
  while (good != errors.begin() && std::prev(good)->error <= demand.accuracy.tolerance / 2) --good;
  return good == errors.end() ? cause : fmt::format("{} below n = {}", cause, good->n);
}

/// A tolerance that is met where it was measured gives up range. Otherwise the range is kept, unless that costs well
/// over a digit.
std::uint64_t range_to_offer(const std::vector<SizeError>& errors, std::uint64_t checked, const Demand& demand) {
  constexpr double hopeless = 0.45;  // a tolerance of twice this is still below 1
  const double measured = worst_up_to(errors, checked);
  const bool met = measured <= demand.accuracy.tolerance;
  std::uint64_t last = holds_up_to(errors, met ? demand.accuracy.tolerance : std::min(30 * measured, hopeless));
  if (last < demand.max_n && !met) last = holds_up_to(errors, std::min(2 * measured, hopeless));
  return last < demand.min_n && worst_up_to(errors, demand.max_n) < hopeless ? demand.max_n : last;
}

}  // namespace

void add_nas(Source& source, const Subject& subject) {
  const auto& [pencil, profile, solver, demand, progress] = subject;
  source.method = "nas";
  const NasSettings settings = demand.nas.value_or(NasSettings{});
  std::shared_ptr<const Model> model =
      nas_model(pencil.toeplitz(), profile, pencil.penalty == 0 ? solver : Solver(pencil.toeplitz(), profile),
                settings.n1, settings.levels, progress);
  if (pencil.penalty != 0) {
    model = std::make_shared<PenaltyModel>(model, pencil.penalty);
    source.singles[0] = pencil.penalty;
    source.factors[0].front().halves -= 2 * static_cast<int>(pencil.penalty);
  }
  const std::uint64_t first = std::max(demand.min_n, static_cast<std::uint64_t>(settings.n1) + 1 + pencil.penalty);
  if (first > demand.max_n) return;
  source.stretches = {{first, 0, model}};

  std::vector<SizeError> errors = measure(*model, source, subject, first);
  source.checked_up_to = errors.back().n;
  if (source.checked_up_to < demand.max_n) {
    for (const SizeError& at : forecast_errors(*model, subject, errors)) errors.push_back(at);
  }
  if (!(worst_up_to(errors, demand.max_n) <= demand.accuracy.tolerance)) {
    source.shortfall = describe(errors, source.checked_up_to, subject);
    source.last = range_to_offer(errors, source.checked_up_to, demand);
  }
  source.error = worst_up_to(errors, source.last);
}

}  // namespace toepeig::generator
