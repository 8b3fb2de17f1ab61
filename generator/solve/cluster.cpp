#include "solve/cluster.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <optional>

#include "solve/end_rows.hpp"
#include "solve/matrices.hpp"

namespace toepeig::generator {
namespace {

Quad power_of_ten(int exponent) { return pow(Quad(10), exponent); }

/// The eigenvalues of one size, each to as many digits as it has been asked for.
class Neighbours {
 public:
  Neighbours(const Solver& solver, std::uint64_t n, std::span<const std::optional<Rational>> estimates)
      : solver_(solver), n_(n), estimates_(estimates) {}

  const Rational& value(std::uint64_t index, int digits) {
    if (digits > max_digits) {
      throw Unservable(
          fmt::format("eigenvalue {} at n = {} is so near another that its vector needs it to more than {} digits; "
                      "use a smaller n, or `eval` with fewer `digits`",
                      index, n_, max_digits));
    }
    Known& known = known_[index];
    if (known.digits == 0 && !estimates_.empty() && estimates_[index])
      known = {*estimates_[index], Clusters::estimate_digits};
    if (known.digits < digits) {
      std::optional<Hint> hint;
      if (known.value != 0) hint = Hint{known.value, std::pow(10.0, 1 - std::min(known.digits, 300))};
      known = {solver_.eigenvalue(n_, index, digits, hint), digits};
    }
    return known.value;
  }

  /// From eigenvalue `index` up to the next, to a few digits. It is 0 if that is below about `fraction` of the two, and
  /// of `scale`.
  Quad gap_above(std::uint64_t index, const Quad& scale, const Quad& fraction, int digits) {
    for (;; digits = std::min(2 * digits, std::max(digits + 1, max_digits))) {
      const Rational low = value(index, digits);
      const Rational& high = value(index + 1, digits);
      const auto size = to_float<Quad>(std::max(abs(low), abs(high)));
      const Quad least = std::min(size, scale) * fraction;
      const Quad doubt = size * power_of_ten(3 - digits);
      const auto gap = to_float<Quad>(high - low);
      if (gap > doubt || doubt <= least) return gap > least ? gap : Quad(0);
    }
  }

  /// To within `error`.
  const Rational& value_within(std::uint64_t index, const Quad& error) {
    const long size = exponent_of(to_float<Quad>(value(index, 3)));
    return value(index, std::max(3, digits_of(std::max(0L, size - exponent_of(error))) + 1));
  }

 private:
  struct Known {
    Rational value;
    int digits = 0;
  };

  const Solver& solver_;
  std::uint64_t n_;
  std::span<const std::optional<Rational>> estimates_;
  std::map<std::uint64_t, Known> known_;
};

/// Takes in the neighbours that have no gap, and sets the gap to the rest. False if they are over `most`.
bool gather(Cluster& cluster, Neighbours& neighbours, const Quad& scale, const Quad& fraction, std::uint64_t most,
            int digits) {
  for (const bool upward : {false, true}) {
    while (upward ? cluster.first + cluster.count < cluster.n : cluster.first > 0) {
      const Quad gap = neighbours.gap_above(cluster.first + (upward ? cluster.count : 0) - 1, scale, fraction, digits);
      if (gap > 0) {
        cluster.gap = std::min(cluster.gap, gap);
        break;
      }
      if (++cluster.count > most) return false;
      if (!upward) --cluster.first;
    }
  }
  return true;
}

int spacing_order(const Pencil& pencil, const Profile& profile) {
  if (profile.kind != SymbolClass::nonmonotone && profile.kind != SymbolClass::entries) {
    return std::max(profile.ends[0].flatness, profile.ends[1].flatness);
  }
  // A flatter extreme than this only costs a round more in `find`.
  return pencil.banded() ? static_cast<int>(std::clamp<std::size_t>(2 * pencil.bandwidth(), 2, 8)) : 2;
}

}  // namespace

int Cluster::working_digits() const {
  return digits + 6 +
         digits_of(norm - g_floor - exponent_of(to_float<Quad>(offset)) + static_cast<long>(std::bit_width(n)));
}

Clusters::Clusters(const Pencil& pencil, const Profile& profile)
    : pencil_(pencil), solver_(pencil, profile), order_(spacing_order(pencil, profile)) {}

Cluster Clusters::find(std::uint64_t n, std::uint64_t index, int digits,
                       std::span<const std::optional<Rational>> estimates) const {
  Neighbours neighbours(solver_, n, estimates);
  const int length = digits_of(static_cast<long>(std::bit_width(n)));
  const int rough_digits = length + 6;
  const long size = exponent_of(to_float<Quad>(neighbours.value(index, rough_digits)));
  const Matrices matrices = matrices_at(pencil_, n, 24);
  const bool all_zero = matrices.l_norm == exponent_of(Quad(0));  // then any scale will do
  const long magnitude = all_zero ? 0 : matrices.l_norm - matrices.g_norm;
  const Quad scale = ldexp(Quad(1), static_cast<int>(magnitude));
  const std::uint64_t most = std::max<std::uint64_t>(
      any_multiplicity_up_to, pencil_.changed_rows() + 2 * std::min<std::size_t>(matrices.l.size(), 64));

  // Each round lets more digits part the neighbours, until those that are left together lie far from the rest.
  const int step = 2 * digits + 3 * length + 10;
  for (int parting = step; parting <= max_digits + step; parting += step) {
    Cluster cluster{n, index, 1, digits, {}, {}, ldexp(Quad(1), static_cast<int>(std::max(magnitude, size)))};
    const int alike_to = order_ * length + parting;
    if (!gather(cluster, neighbours, scale, power_of_ten(-alike_to), most, rough_digits)) {
      if (alike_to + step + 4 > max_digits) break;
      continue;
    }
    // The end rows hold about 1/n of a vector. Vectors of a cluster may differ there by a further 1/n each, as the
    // powers of the row do that a free end leaves at 0, and the resolvent has the squares of those differences.
    const int alike = static_cast<int>(std::min<std::uint64_t>(cluster.count, order_ / 2 + 1));
    const Quad offset =
        cluster.gap * power_of_ten(-digits - 2 - (2 * alike - 1) * length) * (cluster.count == 1 ? 1 : least_load);
    const Quad error = offset * power_of_ten(-digits - 1);
    cluster.offset = to_rational(offset);
    cluster.value = neighbours.value_within(cluster.first, error);
    if (neighbours.value_within(cluster.first + cluster.count - 1, error) - cluster.value > to_rational(4 * error))
      continue;
    cluster.norm = std::max(magnitude, size) + matrices.g_norm + 1;
    cluster.g_floor = solver_.g_exponent(n);
    return cluster;
  }
  throw Unservable(fmt::format(
      "eigenvalue {} at n = {} is one of more than {} that cannot be told apart, which leaves its vector open; "
      "use a smaller n",
      index, n, most));
}

}  // namespace toepeig::generator
