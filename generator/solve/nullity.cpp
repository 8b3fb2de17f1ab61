// Between the corners a null vector obeys a recurrence of order 2m. So its last entries follow from its first, through
// a power of z modulo the recurrence's polynomial, and only the rows at the two ends are left to satisfy.
#include "solve/nullity.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <utility>
#include <vector>

namespace toepeig::generator {
namespace {

using Residues = std::vector<Integer>;

/// Of no special form, so that no root of an ordinary recurrence has a short period.
const Integer& prime() {
  static const Integer value = [] {
    Integer next = pow(Integer(1'000'003), 20) + pow(Integer(977), 31);
    mpz_nextprime(next.backend().data(), next.backend().data());
    return next;
  }();
  return value;
}

Integer inverse(const Integer& x) {
  Integer result;
  mpz_invert(result.backend().data(), x.backend().data(), prime().backend().data());
  return result;
}

Integer residue(const Rational& x) { return numerator(x) * inverse(denominator(x)) % prime(); }

/// to += factor * from.
void add_multiple(Residues& to, std::size_t offset, const Integer& factor, const Residues& from) {
  for (std::size_t k = 0; k < from.size() && factor != 0; ++k)
    to[offset + k] = (to[offset + k] + factor * from[k]) % prime();
}

std::size_t rank_of(std::vector<Residues> rows) {
  std::size_t rank = 0;
  for (std::size_t k = 0; k < rows.size(); ++k) {
    const auto pivot = std::ranges::find_if(rows[k], [](const Integer& x) { return x != 0; });
    if (pivot == rows[k].end()) continue;
    ++rank;
    const auto column = static_cast<std::size_t>(pivot - rows[k].begin());
    const Integer scale = -inverse(*pivot);
    for (std::size_t i = k + 1; i < rows.size(); ++i)
      add_multiple(rows[i], 0, rows[i][column] * scale % prime(), rows[k]);
  }
  return rank;
}

/// Powers of z, where z^(2m) = sum_k lower[k] z^k.
class Shifts {
 public:
  explicit Shifts(const Residues& row) : lower_(2 * (row.size() - 1)) {
    const std::size_t m = row.size() - 1;
    const Integer scale = -inverse(row[m]);
    for (std::size_t k = 0; k < 2 * m; ++k) lower_[k] = row[std::max(k, m) - std::min(k, m)] * scale % prime();
  }

  [[nodiscard]] Residues power(std::uint64_t exponent) const {
    Residues result = reduced({1});
    for (auto bit = static_cast<unsigned>(std::bit_width(exponent)); bit-- > 0;) {
      Residues square(2 * result.size());
      for (std::size_t k = 0; k < result.size(); ++k)
        add_multiple(square, k + ((exponent >> bit) & 1U), result[k], result);
      result = reduced(std::move(square));
    }
    return result;
  }

  [[nodiscard]] Residues next(Residues power) const {
    power.insert(power.begin(), 0);
    return reduced(std::move(power));
  }

 private:
  [[nodiscard]] Residues reduced(Residues p) const {
    for (; p.size() > lower_.size(); p.pop_back())
      add_multiple(p, p.size() - 1 - lower_.size(), Integer(p.back()), lower_);
    p.resize(lower_.size());
    return p;
  }

  Residues lower_;
};

}  // namespace

std::uint64_t nullity(const Pencil& pencil, std::uint64_t n) {
  Residues row;
  for (const Rational& entry : pencil.l.row()) row.push_back(residue(entry));
  const std::size_t m = row.size() - 1;
  // The rows from `top` up to the last `bottom` are those of the recurrence.
  const std::size_t top = std::max(pencil.corners[0].size(), m);
  const std::size_t bottom = std::max(pencil.corners[1].size(), m);
  const std::size_t size = std::min<std::uint64_t>(n, top + bottom);
  const std::uint64_t skipped = n - size;

  // The matrix without those rows: column c of the rest is entry c of the vector in a top row, and c + skipped in a
  // bottom row.
  std::vector<Residues> rows(size, Residues(size));
  for (std::size_t a = 0; a < size; ++a) {
    for (std::size_t b = a > m ? a - m : 0; b < std::min(size, a + m + 1); ++b)
      rows[a][b] = row[std::max(a, b) - std::min(a, b)];
  }
  for (std::size_t end = 0; end < 2; ++end) {
    const Block& change = pencil.corners.at(end).l;
    for (std::size_t a = 0; a < change.size(); ++a) {
      for (std::size_t b = 0; b < change.size(); ++b) {
        Integer& entry = end == 0 ? rows[a][b] : rows[size - 1 - a][size - 1 - b];
        entry = (entry + residue(change[a][b])) % prime();
      }
    }
  }
  if (m == 0) return size - rank_of(rows) + (row[0] == 0 ? skipped : 0);
  if (skipped == 0) return size - rank_of(rows);

  // The 2m columns about the gap are shared: in the bottom rows they stand `skipped` steps of the recurrence later.
  const Shifts shifts(row);
  std::vector<Residues> later{shifts.power(skipped)};
  while (later.size() < 2 * m) later.push_back(shifts.next(later.back()));
  for (std::size_t a = top; a < size; ++a) {
    Residues shared(2 * m);
    for (std::size_t k = 0; k < 2 * m; ++k) add_multiple(shared, 0, rows[a][top - m + k], later[k]);
    std::ranges::copy(shared, rows[a].begin() + static_cast<std::ptrdiff_t>(top - m));
  }
  return size - rank_of(rows);
}

}  // namespace toepeig::generator
