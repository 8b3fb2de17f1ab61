#include "structure/band.hpp"

#include <algorithm>
#include <cmath>
#include <string_view>

namespace toepeig::generator {
namespace {

bool is_real_pair(const Entry& upper, const Entry& lower) { return upper.imaginary == 0 && upper == lower; }

void overlay(Square& matrix, const Square& block, std::size_t end) {
  const std::size_t start = end == 0 ? 0 : matrix.size() - block.size();
  for (std::size_t i = 0; i < block.size(); ++i) {
    for (std::size_t j = 0; j < block.size(); ++j) matrix[start + i][start + j] = block[i][j];
  }
}

void mend_pair(const Agreement& agreement, const Entry& upper, Entry& lower, std::optional<std::string>& doubt) {
  const auto gap = agreement.gap(upper, lower);
  if (!gap) return;
  lower = upper;
  if (!doubt) doubt = agreement.doubt(std::abs(*gap), "the upper triangle");
}

/// A complex entry holds no fraction, so a common denominator then follows the brackets.
std::string rows_text(const Square& rows, bool bracketed, bool as_fractions) {
  Integer bottom = 1;
  bool complex = false;
  for (const std::vector<Entry>& row : rows) {
    for (const Entry& entry : row) {
      complex = complex || entry.imaginary != 0;
      bottom = lcm(bottom, lcm(denominator(entry.real), denominator(entry.imaginary)));
    }
  }
  const Rational scale(complex ? bottom : Integer(1));
  std::string text;
  for (const std::vector<Entry>& row : rows) {
    for (std::size_t j = 0; j < row.size(); ++j) {
      const auto& [real, imaginary, radius, leeway, exact] = row[j];
      if (!text.empty()) text += j == 0 ? "; " : complex || !bracketed ? "," : " ";
      text += as_fractions && !complex ? numerator(real).str() + "/" + denominator(real).str()
                                       : number_text({real * scale, imaginary * scale});
    }
  }
  if (scale != 1) return "[" + text + "]/" + scale.str();
  return bracketed ? "[" + text + "]" : text;
}

}  // namespace

Band Band::of_row(const std::vector<Entry>& row) {
  Band band{{row.rbegin(), row.rend() - 1}};
  for (Entry& entry : band.stencil) entry.imaginary = -entry.imaginary;
  band.stencil.insert(band.stencil.end(), row.begin(), row.end());
  band.trim();
  return band;
}

const Entry& Band::inner(std::size_t i, std::size_t j) const {
  static const Entry zero;
  return std::max(i, j) - std::min(i, j) > bandwidth() ? zero : stencil[bandwidth() + j - i];
}

Square Band::corner(std::size_t end, std::size_t size) const {
  Square matrix(size);
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = 0; j < size; ++j) matrix[i].push_back(inner(i, j));
  }
  overlay(matrix, blocks.at(end), end);
  return matrix;
}

Square Band::whole(std::size_t n) const {
  Square matrix = corner(0, n);
  overlay(matrix, blocks[1], 1);
  return matrix;
}

std::vector<Entry> Band::row() const {
  return {stencil.begin() + static_cast<std::ptrdiff_t>(bandwidth()), stencil.end()};
}

bool Band::has_symmetric_stencil() const {
  return std::equal(stencil.begin(), stencil.end(), stencil.rbegin(), is_real_pair);
}

void Band::trim() {
  std::size_t outer = 0;
  while (outer < bandwidth() && stencil[outer].is_zero() && stencil[stencil.size() - 1 - outer].is_zero()) ++outer;
  stencil.resize(stencil.size() - outer);
  stencil.erase(stencil.begin(), stencil.begin() + static_cast<std::ptrdiff_t>(outer));
}

Square square_of(const Matrix& matrix) {
  Square square(matrix.height, std::vector<Entry>(matrix.height));
  for (const auto& [i, j, value] : matrix.places) square[i][j] = matrix.values[value];
  return square;
}

std::vector<Rational> real_parts(const std::vector<Entry>& entries) {
  std::vector<Rational> parts(entries.size());
  std::ranges::transform(entries, parts.begin(), &Entry::real);
  return parts;
}

bool is_symmetric(const Square& square) {
  for (std::size_t i = 0; i < square.size(); ++i) {
    for (std::size_t j = i; j < square.size(); ++j) {
      if (!is_real_pair(square[i][j], square[j][i])) return false;
    }
  }
  return true;
}

std::optional<std::string> mend_symmetry(Square& block, const Precision& precision, std::size_t size) {
  std::optional<std::string> doubt;
  for (std::size_t i = 0; i < block.size(); ++i) {
    for (std::size_t j = i + 1; j < block.size(); ++j) {
      // The scale is that of the entries beside the pair, so that a huge one elsewhere cannot hide a difference.
      const Rational scale = std::max(abs(block[i][j].real), std::min(abs(block[i][i].real), abs(block[j][j].real)));
      mend_pair({precision, size, scale}, block[i][j], block[j][i], doubt);
    }
  }
  return doubt;
}

std::optional<std::string> mend_symmetry(Band& band, std::size_t size) {
  std::optional<std::string> doubt;
  const Agreement agreement(band.precision, size, largest_entry(band.stencil));
  const std::size_t centre = band.bandwidth();
  for (std::size_t k = 1; k <= centre; ++k)
    mend_pair(agreement, band.stencil[centre + k], band.stencil[centre - k], doubt);
  band.trim();
  for (Square& block : band.blocks) {
    if (const auto found = mend_symmetry(block, band.precision, size)) doubt = found;
  }
  return doubt;
}

std::string list_text(const std::vector<Entry>& entries, bool as_fractions) {
  return rows_text({entries}, false, as_fractions);
}

std::string square_text(const Square& square, bool as_fractions) { return rows_text(square, true, as_fractions); }

}  // namespace toepeig::generator
