#include "solve/matrices.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <utility>

#include "solve/shifted.hpp"

namespace toepeig::generator {
namespace {

/// A matrix with an eigenvalue this many bits below its diagonal counts as singular.
constexpr long singular_drop = 2048;

long exponent_of_rational(const Rational& x) { return exponent_of(to_float<Quad>(x)); }

std::vector<Rational> leading_row(const Symbol& symbol, std::uint64_t n, int digits) {
  if (symbol.banded()) {
    const std::vector<Rational>& row = symbol.row();
    return {row.begin(), row.begin() + static_cast<std::ptrdiff_t>(std::min<std::uint64_t>(row.size(), n))};
  }
  // A whole power of two, so that neighbouring sizes share the symbol's cached entries.
  std::vector<Rational> row = symbol.entries(std::bit_ceil(n), digits);
  row.resize(n);
  long largest = exponent_of_rational(0);
  for (const Rational& entry : row) largest = std::max(largest, exponent_of_rational(entry));
  while (row.size() > 1 && exponent_of_rational(row.back()) < largest - bits_of(digits)) row.pop_back();
  return row;
}

Quad sum_of_magnitudes(const std::vector<Rational>& row) {
  Quad sum = 0;
  for (const Rational& entry : row) sum += abs(to_float<Quad>(entry));
  return sum;
}

long norm_exponent(const std::vector<Rational>& row, const std::array<Corner, 2>& corners, Block Corner::*matrix) {
  Quad added = 0;
  for (const Corner& corner : corners) {
    for (const std::vector<Rational>& change : corner.*matrix) added = std::max(added, sum_of_magnitudes(change));
  }
  return exponent_of(Quad(2 * sum_of_magnitudes(row) + added));
}

/// Whether the pencil, whose g is 1, has no eigenvalue below about 2^exponent, which is `lost` bits below its entries.
bool all_above(const Pencil& pencil, std::uint64_t n, long exponent, long lost, const std::optional<Filter>& filter) {
  const int digits = 20 + digits_of(lost + (filter ? 2 * filter->gain : 0));
  return with_digits(digits, [&]<class F>(std::type_identity<F>) {
    const F shift = ldexp(pi<F>(), static_cast<int>(exponent - 1));  // irrational, so that no pivot is zero
    const Matrices matrices = matrices_at(pencil, n, digits, filter);
    const auto inertia = Shifted<F>(matrices).inertia(shift);
    return inertia && inertia->negatives == 0;
  });
}

void add_filtered(Matrices& matrices, const Filter& filter, int digits) {
  Matrices::Filtered rows{filter, filter.applied(matrices.l, matrices.n, matrices.l_norm + 1 - bits_of(digits)),
                          filter.applied(matrices.g, matrices.n, matrices.g_norm + 1 - bits_of(digits))};
  const std::size_t length = std::max({rows.l.size(), rows.g.size(), filter.taps.size()});
  if (4 * length > std::max(matrices.l.size(), matrices.g.size())) return;
  rows.l.resize(length);
  rows.g.resize(length);
  matrices.filtered = std::move(rows);
  matrices.entry_error += filter.gain + 2;  // for the tails that were dropped
}

}  // namespace

Matrices matrices_at(const Pencil& pencil, std::uint64_t n, int digits, const std::optional<Filter>& filter) {
  constexpr int digit_step = 12;
  digits = (digits + digit_step - 1) / digit_step * digit_step;
  Matrices result;
  result.n = n;
  result.l = leading_row(pencil.l, n, digits);
  result.g = leading_row(pencil.g, n, digits);
  result.corners = pencil.corners;
  result.g_is_diagonal = result.g.size() == 1 && !pencil.g_has_corners();
  result.l_norm = norm_exponent(result.l, pencil.corners, &Corner::l);
  result.g_norm = norm_exponent(result.g, pencil.corners, &Corner::g);
  result.entry_error =
      pencil.banded() ? -bits_of(2 * max_working_digits) : static_cast<long>(std::bit_width(n)) + 2 - bits_of(digits);
  if (filter && digits <= most_filtered_digits) add_filtered(result, *filter, digits);
  result.l.resize(std::max(result.l.size(), result.g.size()));
  result.g.resize(result.l.size());
  return result;
}

long smallest_eigenvalue_exponent(const Symbol& g, std::uint64_t n, const std::optional<Filter>& filter) {
  const long diagonal = exponent_of_rational(leading_row(g, 1, 24)[0]) - 1;
  if (n == 1 || (g.banded() && g.row().size() == 1)) return diagonal;
  const auto holds = [&](long drop) { return all_above({g, Symbol()}, n, diagonal - drop, drop, filter); };
  long too_little = 0;
  long drop = 4;
  for (; !holds(drop); drop *= 2) {
    too_little = drop;
    if (!g.has_function() && drop >= singular_drop) {
      throw BadInput(
          fmt::format("g's entries make T_n(g) indefinite, singular or within 1e-600 of singular at n = {}; g must be "
                      "positive definite: use a smaller n, or raise its main diagonal",
                      n));
    }
  }
  while (drop - too_little > std::max(4L, drop / 16)) {
    const long middle = (too_little + drop) / 2;
    (holds(middle) ? drop : too_little) = middle;
  }
  return diagonal - drop;
}

long smallest_eigenvalue_exponent(const Pencil& pencil, std::uint64_t n, long without_corners) {
  Pencil g{pencil.g, Symbol()};
  for (std::size_t end = 0; end < 2; ++end) {
    const Corner& corner = pencil.corners.at(end);
    g.corners.at(end) = {corner.g, Block(corner.size(), std::vector<Rational>(corner.size()))};
  }
  const long norm = norm_exponent(pencil.g.row(), pencil.corners, &Corner::g);
  for (long drop = 8; drop <= singular_drop; drop *= 2) {
    if (all_above(g, n, without_corners - drop, norm - without_corners + drop, {})) return without_corners - drop;
  }
  throw BadInput(fmt::format(
      "its corners make the matrix of g indefinite or singular at n = {}; it must be positive definite, as a mass "
      "matrix is. Check `g_top` and `g_bottom`; if it is definite at a smaller n, keep to that with `max_n`; if the "
      "matrix of l is definite, exchange the two and take reciprocals",
      n));
}

}  // namespace toepeig::generator
