#include "table/generate.hpp"

#include <fmt/format.h>

#include <numbers>

#include "table/attempt.hpp"
#include "table/shortfall.hpp"

namespace toepeig::generator {
namespace {

void check_method(const Profile& profile, const Request& request) {
  if (!request.sizes.empty()) {
    if (request.method == Method::automatic && !request.n1 && !request.levels) return;
    throw BadInput("--sizes stores exact eigenvalues and uses no expansion; drop --method, --n1 and --levels");
  }
  const std::string ways = "Use --sizes to store the exact eigenvalues of chosen n, or toepeig eval to print them";
  if (profile.kind == SymbolClass::nonmonotone) {
    const double turn = profile.turn.value_or(0);
    throw Unservable(
        fmt::format("{} at t = {:.6g} ({:.4g} pi), so no expansion covers every n. {}",
                    profile.g_vanishes_at_turn ? "g vanishes" : "f = l/g is not strictly monotone: it turns", turn,
                    turn / std::numbers::pi, ways));
  }
  if (profile.kind == SymbolClass::entries) {
    throw Unservable(profile.obstacle + ", so no expansion covers every n. " + ways);
  }
  if (profile.kind == SymbolClass::rough && request.method == Method::phase) {
    throw Unservable("f is not smooth, so the phase equation does not hold; drop --method phase. " + ways);
  }
  if (profile.kind == SymbolClass::dense && request.method != Method::nas &&
      profile.ends[0].shared + profile.ends[1].shared > 1) {
    throw Unservable(
        "l and g are not banded, and share more than one zero of order 2, which only a banded pencil may. " + ways);
  }
  if ((request.n1 || request.levels) && request.method != Method::nas && profile.kind != SymbolClass::rough) {
    throw BadInput("--n1 and --levels are settings of NAS; add --method nas, or drop them");
  }
}

/// The flags by which `served` differs from `asked`, and the range that they give.
std::string describe_remedy(const Request& asked, const Request& served, const VerifiedTable& table) {
  const detail::format1::layout& layout = table.table.layout;
  const bool looser = served.tolerance != asked.tolerance;
  std::string text =
      looser ? fmt::format("It can meet --tolerance {}", *served.tolerance) : "It can meet the bound with";
  if (looser || served.min_n != asked.min_n) text += fmt::format(" --min-n {}", layout.min_n);
  text += fmt::format(" {} {}", served.max_n != asked.max_n ? "--max-n" : "for n up to", layout.max_n);
  if (table.exact_up_to < layout.max_n) text += fmt::format(" (measured up to n = {})", table.exact_up_to);
  return text;
}

/// Follows one remedy after another until a table comes of them.
std::optional<std::string> find_remedy(const Pencil& pencil, const Profile& profile, const Solver& solver,
                                       const Request& asked, Remedy remedy, const Progress& progress) {
  Progress trying;
  if (progress) {
    trying = [&](std::string_view stage, std::size_t done, std::size_t total) {
      progress(fmt::format("trying other settings: {}", stage), done, total);
    };
  }
  Request request = asked;
  const bool quick = profile.kind == SymbolClass::regular || profile.kind == SymbolClass::degenerate;
  for (int tries = quick ? 12 : 4; tries > 0 && (remedy.tolerance || remedy.min_n || remedy.max_n); --tries) {
    if (remedy.max_n) request = asked;  // a shorter range may need none of what was given up so far
    if (remedy.tolerance) request.tolerance = remedy.tolerance;
    if (remedy.min_n) request.min_n = remedy.min_n;
    if (remedy.max_n) request.max_n = remedy.max_n;
    try {
      return describe_remedy(asked, request, attempt_table(pencil, profile, solver, request, trying));
    } catch (const Shortfall& shortfall) {
      remedy = shortfall.remedy();
    } catch (const Unservable&) {
      break;
    } catch (const BadInput&) {  // the remedies have left no range, or no bound
      break;
    }
  }
  return std::nullopt;
}

}  // namespace

VerifiedTable generate(const Pencil& pencil, const Profile& profile, const Request& request, const Progress& progress) {
  check_method(profile, request);
  const Solver solver(pencil, profile);
  try {
    return attempt_table(pencil, profile, solver, request, progress);
  } catch (const Shortfall& shortfall) {
    const std::optional<std::string> remedy =
        find_remedy(pencil, profile, solver, request, shortfall.remedy(), progress);
    throw Unservable(fmt::format("{}. {}. For exact values at chosen n, use --sizes or eval", shortfall.what(),
                                 remedy.value_or("No other range or tolerance was found to help")));
  }
}

}  // namespace toepeig::generator
