#include "structure/scaling.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <string_view>
#include <utility>
#include <vector>

#include "numeric/failure.hpp"

namespace toepeig::generator {
namespace {

/// Of l and of g.
template <class Part>
using Both = std::array<Part, 2>;

constexpr Both<const char*> letters = {"l", "g"};

Entry conjugate(const Entry& a) { return {a.real, -a.imaginary}; }

/// With the radii of `a`.
Entry product(const Entry& a, const Entry& b) {
  return {a.real * b.real - a.imaginary * b.imaginary, a.real * b.imaginary + a.imaginary * b.real, a.radius, a.leeway,
          a.exact};
}

Entry inverse(const Entry& a) {
  const Rational norm = a.real * a.real + a.imaginary * a.imaginary;
  return {a.real / norm, -a.imaginary / norm};
}

bool is_complex(const Entry& a) { return a.imaginary != 0; }

bool has_complex_block(const Band& band) {
  const auto in_row = [](const std::vector<Entry>& row) { return std::ranges::any_of(row, is_complex); };
  return std::ranges::any_of(band.blocks, [&](const Square& block) { return std::ranges::any_of(block, in_row); });
}

bool is_tridiagonal(const Band& band) {
  for (const Square& block : band.blocks) {
    for (std::size_t i = 0; i < block.size(); ++i) {
      for (std::size_t j = i + 2; j < block.size(); ++j) {
        if (!block[i][j].is_zero() || !block[j][i].is_zero()) return false;
      }
    }
  }
  return band.bandwidth() <= 1;
}

[[noreturn]] void refuse_two_scalings() {
  throw BadInput(
      "the pencil is not symmetric, and no one diagonal scaling makes both l and g so; each pair of mirrored entries "
      "must have the same ratio in g as in l, or be 0");
}

void check_tridiagonal(const Both<Band*>& bands, std::size_t culprit) {
  if (is_tridiagonal(*bands[0]) && is_tridiagonal(*bands[1])) return;
  const Band& band = *bands.at(culprit);
  if (is_tridiagonal(band)) refuse_two_scalings();
  const bool complex = has_complex_block(band) || std::ranges::any_of(band.stencil, is_complex);
  throw BadInput(fmt::format(
      "{} is {} and wider than tridiagonal; such a matrix is served only if it is tridiagonal, where a diagonal "
      "scaling makes it real and symmetric, so use a general solver such as LAPACK's {}",
      letters.at(culprit), complex ? "complex (Hermitian or not)" : "not symmetric",
      complex ? "zhbev or zgeev" : "dgeev"));
}

/// Exact if it is rational.
Rational square_root(const Rational& x) {
  // sqrt(p / q) = sqrt(p q) / q, and p q is a whole number, so at least 1.
  const Integer shift = pow(Integer(10), root_digits);
  return Rational(sqrt(numerator(x) * denominator(x) * shift * shift)) / Rational(denominator(x) * shift);
}

/// The two entries that join neighbouring unknowns.
struct Link {
  Entry* upper;
  Entry* lower;

  [[nodiscard]] bool is_zero() const { return upper->is_zero() && lower->is_zero(); }
};

/// The link of l, or that of g if l has none. Throws unless its product is positive, or it is 0.
Link leading_link(const Both<Link>& links) {
  const std::size_t lead = links[0].is_zero() ? 1 : 0;
  const Link& link = links.at(lead);
  const Entry square = product(*link.upper, *link.lower);
  if (link.is_zero() || (!is_complex(square) && square.real > 0)) return link;
  throw BadInput(fmt::format(
      "{} is not symmetric, and no diagonal scaling makes it so: its off-diagonals {} and {} have the product {}, "
      "which is not positive; {}",
      letters.at(lead), number_text(*link.lower), number_text(*link.upper), number_text(square),
      square.is_zero() ? "where a whole off-diagonal is 0, the eigenvalues are the diagonal's entries"
                       : "its eigenvalues may be complex, so use a general solver such as LAPACK's dgeev"));
}

void multiply(const Both<Link>& links, const Entry& above, const Entry& below) {
  for (const auto& [upper, lower] : links) {
    *upper = product(*upper, above);
    *lower = product(*lower, below);
  }
}

/// Turns the links' phase away, which a unitary scaling and a real one do together.
void make_real(const Both<Link>& links) {
  const Entry lead = *leading_link(links).upper;
  if (is_complex(lead)) multiply(links, conjugate(lead), inverse(conjugate(lead)));
  for (const auto& [upper, lower] : links) {
    if (is_complex(*upper) || is_complex(*lower)) refuse_two_scalings();
  }
}

void check_diagonal(const Entry& entry) {
  if (!is_complex(entry)) return;
  throw BadInput(
      fmt::format("the main diagonal has {}, but must be real for the eigenvalues to be real", number_text(entry)));
}

/// Gives each end's two blocks one size.
void match_blocks(const Both<Band*>& bands, std::size_t end) {
  const std::size_t size = std::max(bands[0]->blocks.at(end).size(), bands[1]->blocks.at(end).size());
  for (Band* band : bands) band->blocks.at(end) = band->corner(end, size);
}

/// With s^2 = u v, the similarity by diag((s / u)^k) turns the off-diagonals u and v into s and s. Returns whether s
/// was rounded.
bool balance_stencils(const Both<Band*>& bands) {
  for (Band* band : bands) {
    band->stencil = {band->inner(1, 0), band->inner(0, 0), band->inner(0, 1)};
    check_diagonal(band->stencil[1]);
  }
  const auto inner_link = [](Band* band) { return Link{&band->stencil.back(), &band->stencil.front()}; };
  const Both<Link> inner = {inner_link(bands[0]), inner_link(bands[1])};
  const Link lead = leading_link(inner);
  const Entry upper = lead.is_zero() ? Entry{1} : *lead.upper;
  const Entry lower = lead.is_zero() ? Entry{1} : *lead.lower;
  const Rational square = product(upper, lower).real;
  const Entry root{square_root(square) * (upper.real < 0 ? -1 : 1)};
  const Entry above = product(root, inverse(upper));
  const Entry below = product(root, inverse(lower));

  for (std::size_t end = 0; end < 2; ++end) {
    match_blocks(bands, end);
    Square& l = bands[0]->blocks.at(end);
    Square& g = bands[1]->blocks.at(end);
    for (std::size_t i = 0; i < l.size(); ++i) {
      check_diagonal(l[i][i]);
      check_diagonal(g[i][i]);
      if (i == 0) continue;
      const Both<Link> links = {Link{&l[i - 1][i], &l[i][i - 1]}, Link{&g[i - 1][i], &g[i][i - 1]}};
      leading_link(links);  // so that a refusal shows the entries as typed
      multiply(links, above, below);
      make_real(links);
    }
  }
  multiply(inner, above, below);
  for (Band* band : bands) {
    if (!band->has_symmetric_stencil()) refuse_two_scalings();
    Entry& kept = band->stencil.back();
    kept.radius = std::max(kept.radius, band->stencil.front().radius);
    kept.leeway = std::max(kept.leeway, band->stencil.front().leeway);
    band->trim();
  }
  return root.real * root.real != square;
}

/// Weights with w[i] a[i][j] = w[j] a[j][i] along a spanning forest of the two blocks. A row that reaches the inner
/// rows has their weight, 1.
std::vector<Rational> row_weights(const Both<Band*>& bands, std::size_t end) {
  const std::size_t size = bands[0]->blocks.at(end).size();
  const std::size_t bandwidth = std::max(bands[0]->bandwidth(), bands[1]->bandwidth());
  std::vector<Rational> weights(size);
  std::vector<std::size_t> pending;
  for (std::size_t depth = 0; depth < size; ++depth) {
    const std::size_t seed = end == 0 ? size - 1 - depth : depth;
    if (weights[seed] == 0) {
      weights[seed] = 1;
      pending.push_back(seed);
    }
    while (depth + 1 >= std::min(bandwidth, size) && !pending.empty()) {
      const std::size_t i = pending.back();
      pending.pop_back();
      for (const Band* band : bands) {
        const Square& block = band->blocks.at(end);
        for (std::size_t j = 0; j < size; ++j) {
          if (weights[j] != 0 || block[i][j].real * block[j][i].real <= 0) continue;
          weights[j] = weights[i] * block[i][j].real / block[j][i].real;
          pending.push_back(j);
        }
      }
    }
  }
  return weights;
}

/// Names a pair of entries that keeps a weighted block from being symmetric, or else one that was not so as typed.
[[noreturn]] void refuse_block(const Square& typed, const Square& weighted, std::string_view name) {
  for (const bool still : {true, false}) {
    for (std::size_t i = 0; i < typed.size(); ++i) {
      for (std::size_t j = i + 1; j < typed.size(); ++j) {
        if (typed[i][j] == typed[j][i] || (still && weighted[i][j] == weighted[j][i])) continue;
        throw BadInput(fmt::format(
            "the {} is not symmetric: its entry in row {}, column {} is {}, but that in row {}, column {} is {} "
            "(counting from 1), and no one scaling of the rows makes l and g symmetric; check the entries, and if a "
            "row only holds an unknown at 0, leave out that row and its column",
            name, i + 1, j + 1, number_text(typed[i][j]), j + 1, i + 1, number_text(typed[j][i])));
      }
    }
  }
  refuse_two_scalings();
}

/// W l x = lambda W g x has the same eigenvalues, and takes no square root. Returns a warning if the weighted
/// blocks were symmetric only to a rounding coarser than that of doubles.
std::optional<std::string> weigh_rows(const Both<Band*>& bands, std::size_t end) {
  std::optional<std::string> doubt;
  match_blocks(bands, end);
  const std::vector<Rational> weights = row_weights(bands, end);
  for (std::size_t k = 0; k < 2; ++k) {
    Square& block = bands.at(k)->blocks.at(end);
    const Square typed = block;
    for (std::size_t i = 0; i < block.size(); ++i) {
      for (Entry& entry : block[i]) entry.real *= weights[i];
    }
    if (auto mended = mend_symmetry(block, bands.at(k)->precision, block.size())) doubt = std::move(mended);
    if (!is_symmetric(block))
      refuse_block(typed, block, fmt::format("{} block of {}", end_names.at(end), letters.at(k)));
  }
  return doubt;
}

}  // namespace

Scaling symmetrise(Band& l, Band& g) {
  Scaling scaling;
  const Both<Band*> bands = {&l, &g};
  for (std::size_t k = 0; k < 2; ++k) {
    if (bands.at(k)->has_symmetric_stencil() && !has_complex_block(*bands.at(k))) continue;
    check_tridiagonal(bands, k);
    scaling.similarity = true;
    scaling.rounded_root = balance_stencils(bands);
  }
  for (std::size_t end = 0; end < 2; ++end) {
    if (!is_symmetric(l.blocks.at(end)) || !is_symmetric(g.blocks.at(end))) {
      if (auto doubt = weigh_rows(bands, end)) scaling.doubt = std::move(doubt);
      scaling.weights = true;
    }
  }
  return scaling;
}

}  // namespace toepeig::generator
