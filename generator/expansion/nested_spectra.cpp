#include "expansion/nested_spectra.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "numeric/search.hpp"

namespace toepeig::generator {
namespace {

/// What the paper advises.
constexpr int node_digits = 60;
constexpr int angle_bits = 216;
/// Up to these, a dense solve in double is enough, and most of its values have 13 digits. Vouching for more in the
/// smallest eigenvalues would take ten times as long, and NAS has only four or five on a rough symbol.
constexpr int whole_digits = 8;
constexpr int rough_digits = 5;

bool solved_whole(const Pencil& pencil) { return !pencil.banded() || pencil.bandwidth() > max_expansion_bandwidth; }

void check_grids(const Pencil& pencil, int n1, int levels) {
  if (n1 < least_n1 || n1 > most_n1) throw BadInput(fmt::format("`n1` must be from {} to {}", least_n1, most_n1));
  if (levels < 1 || levels > most_levels) throw BadInput(fmt::format("`levels` must be from 1 to {}", most_levels));
  const std::uint64_t finest = (static_cast<std::uint64_t>(n1 + 1) << static_cast<unsigned>(levels - 1)) - 1;
  if (solved_whole(pencil) && finest > most_dense_nested_size) {
    throw BadInput(fmt::format(
        "`n1={}` with `levels={}` needs the spectrum at n = {}, and for a dense symbol the limit is {}; lower either",
        n1, levels, finest, most_dense_nested_size));
  }
}

}  // namespace

NestedSpectra::NestedSpectra(const Pencil& pencil, const Profile& profile, Solver solver, int n1, int levels,
                             const Progress& progress)
    : f_(pencil), rising_(profile.rising), solver_(std::move(solver)) {
  check_grids(pencil, n1, levels);
  nodes_.assign(static_cast<std::size_t>(n1), std::vector<Eigenpoint>(static_cast<std::size_t>(levels)));
  for (std::size_t level = 0; solved_whole(pencil) && level < this->levels(); ++level) {
    const int digits = profile.kind == SymbolClass::rough ? rough_digits : whole_digits;
    whole_.push_back(solver_.spectrum(intervals(level) - 1, digits, progress));
  }
  const auto solve_node = [&](std::size_t i) {
    const Real theta = pi<Real>() * (i + 1) / intervals(0);
    std::optional<Hint> hint;
    for (std::size_t level = 0; level < this->levels(); ++level) {
      nodes_[i][level] = solve((i + 1) << level, level, node_digits, hint);
      // Halving h halves s - theta, to within about h^2.
      const Real next = (theta + nodes_[i][level].angle) / 2;
      const Real value = f_(next);
      const Real radius = abs(f_(next + Real(1) / intervals(level) / intervals(level)) / value - 1);
      hint = isfinite(radius) ? std::optional(Hint{to_rational(value), radius.convert_to<double>()}) : std::nullopt;
    }
  };
  parallel_for(nodes_.size(), solve_node, progress, "solving the nested grids");
}

Eigenpoint NestedSpectra::at(std::uint64_t j, std::size_t level, int digits) const {
  return j % (std::uint64_t{1} << level) == 0 ? at_node(j >> level, level) : solve(j, level, digits, std::nullopt);
}

Eigenpoint NestedSpectra::solve(std::uint64_t j, std::size_t level, int digits, const std::optional<Hint>& hint) const {
  const std::uint64_t n = intervals(level) - 1;
  const std::uint64_t index = rising_ ? j - 1 : n - j;
  const auto value = to_float<Real>(whole_.empty() ? solver_.eigenvalue(n, index, digits, hint) : whole_[level][index]);
  const Real step = pi<Real>() / (n + 1);
  return {value, angle_of(value, step * j, step)};
}

Real NestedSpectra::angle_of(const Real& value, const Real& guess, const Real& step) const {
  const RealFunction excess = [&](const Real& t) { return rising_ ? f_(t) - value : value - f_(t); };
  Point near{guess, excess(guess)};
  const Real end = near.y > 0 ? Real(0) : pi<Real>();
  // Walks toward the end without reaching it, since f may have a pole there.
  for (Real stride = step; near.y != 0 && abs(end - near.t) > 1e-30; stride *= 2) {
    const Real t = abs(end - near.t) > 2 * stride ? near.t - near.y.sign() * stride : (near.t + end) / 2;
    const Point far{t, excess(t)};
    if (far.y.sign() == -near.y.sign()) {
      return t < near.t ? crossing(excess, far, near, angle_bits) : crossing(excess, near, far, angle_bits);
    }
    near = far;
  }
  return near.t;
}

}  // namespace toepeig::generator
