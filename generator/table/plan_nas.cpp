#include <fmt/format.h>

#include "expansion/extrapolation.hpp"
#include "table/plan.hpp"

namespace toepeig::generator {
namespace {

constexpr std::uint64_t dense_reach = 2048;

struct Measurement {
  std::uint64_t n;
  double error;
};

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

/// The error at sizes that span the range. For a dense symbol the last entry may be an estimate: an error that still
/// grows at the largest size in reach is taken to grow by as much again, twice over.
std::vector<Measurement> measure(const Model& model, const Solver& solver, const Goal& goal, bool banded, bool smooth,
                                 Plan& plan, const Progress& progress) {
  const std::uint64_t last = banded ? goal.last : std::min(goal.last, dense_reach);
  std::vector<Measurement> result;
  for (std::uint64_t n = last == goal.last ? plan.first() : std::min(plan.first(), last / 2);;) {
    if (progress) progress("measuring NAS", 0, 1);
    result.push_back({n, banded ? banded_error(model, solver, goal, n) : dense_error(model, solver, goal, n, smooth)});
    plan.checked_up_to = n;
    if (n >= last) break;
    n = banded ? std::min(last, n < 8192 ? n + n / 2 + 1 : 64 * n) : (3 * n > last ? last : 2 * n);
  }
  if (last < goal.last) {
    const double growth = std::max(0.0, result.back().error - result[result.size() - 2].error);
    result.back().error += 2 * growth;
  }
  return result;
}

}  // namespace

Plan plan_nas(const Pencil& pencil, const Profile& profile, const Solver& solver, const Request& request, Goal& goal,
              const Progress& progress) {
  const int n1 = request.n1.value_or(default_n1);
  const std::shared_ptr<const Model> model =
      nas_model(pencil, profile, solver, n1, request.levels.value_or(default_levels), progress);
  Plan plan = plain_plan(profile, goal, {std::max(goal.first, static_cast<std::uint64_t>(n1) + 1), model});
  if (plan.first() > goal.last) return plan;

  const std::vector<Measurement> errors =
      measure(*model, solver, goal, pencil.banded(), profile.kind != SymbolClass::rough, plan, progress);
  const double base = std::min(goal.bound, goal.default_bound);
  const double allowed = base / 8 + 0.75 * (goal.bound - base);
  const double worst = std::ranges::max(errors, {}, &Measurement::error).error;
  if (worst <= allowed) {
    goal.fit_share = base / 16 + 0.6 * std::max(0.0, goal.bound - base - worst);
    return plan;
  }
  std::string message =
      fmt::format("{}NAS is off by {:.2g}, and the bound is {:.2g}. ",
                  profile.kind == SymbolClass::rough ? "f is not smooth, so only NAS serves it. " : "",
                  worst * goal.unit(), goal.bound * goal.unit());
  if (!(worst < 0.45)) throw Unservable(message + "No tolerance would help; use --sizes for exact values, or eval");
  message += fmt::format("It can meet --tolerance {} --min-n {} for n up to {}", goal.tolerance_for(worst), goal.min_n,
                         goal.max_n);
  if (plan.checked_up_to < goal.last) message += fmt::format(" (measured up to n = {})", plan.checked_up_to);
  auto good = errors.end();
  while (good != errors.begin() && std::prev(good)->error <= allowed / 2) --good;
  if (good != errors.end()) message += fmt::format(", or the present bound with --min-n {}", good->n + goal.zeros);
  throw Unservable(message + ". For exact values at chosen n, use --sizes");
}

}  // namespace toepeig::generator
