#include <fmt/format.h>

#include <iterator>

#include "expansion/extrapolation.hpp"
#include "table/forecast.hpp"
#include "table/plan.hpp"
#include "table/shortfall.hpp"

namespace toepeig::generator {
namespace {

constexpr std::uint64_t dense_reach = 2048;

double banded_error(const Model& model, const Solver& solver, const Goal& goal, std::uint64_t n) {
  return std::ranges::max(model_errors(model, solver, goal, n, probe_indices(n, {0, 0}, 64)));
}

double dense_error(const Model& model, const Solver& solver, const Goal& goal, std::uint64_t n, bool smooth) {
  const int digits = smooth ? 8 : 5;  // the solver gives one more
  const std::vector<Rational> exact = solver.spectrum(n, digits);
  std::vector<double> errors(n);
  parallel_for(n, [&](std::size_t i) {
    errors[i] = goal.error(to_long_double(model.eigenvalue(place_of(n, i))), to_long_double(exact[i]));
  });
  return std::ranges::max(errors) + std::pow(10.0, -digits - 1);
}

/// The error at sizes that span the range, or for a dense symbol as much of it as is in reach.
std::vector<SizeError> measure(const Model& model, const Solver& solver, const Goal& goal, bool banded, bool smooth,
                               std::uint64_t first, const Progress& progress) {
  const std::uint64_t last = banded ? goal.last : std::min(goal.last, dense_reach);
  std::vector<SizeError> result;
  for (std::uint64_t n = last == goal.last ? first : std::min(first, last / 2);;) {
    if (progress) progress("measuring NAS", 0, 1);
    result.push_back({n, banded ? banded_error(model, solver, goal, n) : dense_error(model, solver, goal, n, smooth)});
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

Shortfall shortfall_of(const std::vector<SizeError>& errors, std::uint64_t checked, double allowed,
                       const Profile& profile, const Goal& goal) {
  const double measured = worst_up_to(errors, checked);
  const double worst = worst_up_to(errors, goal.last);
  std::string cause = fmt::format("{}NAS is off by {:.2g}",
                                  profile.kind == SymbolClass::rough ? "f is not smooth, so only NAS serves it. " : "",
                                  measured * goal.unit());
  if (worst > 1.5 * measured || (measured <= allowed && worst > measured)) {
    cause += fmt::format(" up to n = {}, and by an estimated {:.2g} beyond", checked + goal.zeros, worst * goal.unit());
  }
  cause += fmt::format(", and the bound is {:.2g}", goal.bound * goal.unit());
  auto good = errors.end();
  while (good != errors.begin() && std::prev(good)->error <= allowed / 2) --good;
  if (good != errors.end()) cause += fmt::format(", which it is within from n = {}", good->n + goal.zeros);

  // A tolerance that is already met gives up range. Otherwise the range is kept, unless that costs over a digit.
  constexpr double hopeless = 0.45;
  const double limit = measured <= allowed ? allowed : std::min(30 * measured, hopeless);
  std::uint64_t last = holds_up_to(errors, limit);
  if (last < goal.last && measured > allowed) last = holds_up_to(errors, std::min(2 * measured, hopeless));
  if (last < goal.first && worst < hopeless) last = goal.last;
  Remedy remedy;
  if (last < goal.first) return {cause, remedy};
  if (last < goal.last) remedy.max_n = last + goal.zeros;
  if (const double error = worst_up_to(errors, last); error > allowed) remedy.tolerance = goal.tolerance_for(error);
  return {cause, remedy};
}

}  // namespace

Plan plan_nas(const Pencil& pencil, const Profile& profile, const Solver& solver, const Request& request, Goal& goal,
              const Progress& progress) {
  const int n1 = request.n1.value_or(default_n1);
  const std::shared_ptr<const Model> model =
      nas_model(pencil, profile, solver, n1, request.levels.value_or(default_levels), progress);
  Plan plan = plain_plan(profile, goal, {std::max(goal.first, static_cast<std::uint64_t>(n1) + 1), model});
  if (plan.first() > goal.last) return plan;

  std::vector<SizeError> errors =
      measure(*model, solver, goal, pencil.banded(), profile.kind != SymbolClass::rough, plan.first(), progress);
  plan.checked_up_to = errors.back().n;
  if (plan.checked_up_to < goal.last) {
    for (const SizeError& at : forecast_errors(*model, pencil, profile, goal, errors, progress)) errors.push_back(at);
  }
  const double base = std::min(goal.bound, goal.default_bound);
  const double allowed = base / 8 + 0.75 * (goal.bound - base);
  const double worst = worst_up_to(errors, goal.last);
  if (worst > allowed) throw shortfall_of(errors, plan.checked_up_to, allowed, profile, goal);
  goal.fit_share = base / 16 + 0.6 * std::max(0.0, goal.bound - base - worst);
  return plan;
}

}  // namespace toepeig::generator
