#include "text/band.hpp"

#include <algorithm>
#include <string_view>

#include "text/rounding.hpp"

namespace toepeig::generator {
namespace {

bool is_real_pair(const Number& upper, const Number& lower) { return upper.imaginary == 0 && upper == lower; }

void overlay(Square& matrix, const Square& block, std::size_t end) {
  const std::size_t start = end == 0 ? 0 : matrix.size() - block.size();
  for (std::size_t i = 0; i < block.size(); ++i) {
    for (std::size_t j = 0; j < block.size(); ++j) matrix[start + i][start + j] = block[i][j];
  }
}

/// `scale` is a diagonal entry beside the pair, so that one huge entry elsewhere cannot pass off a difference as small.
void mend_pair(const Number& upper, Number& lower, const Number& scale, std::size_t size,
               std::optional<std::string>& doubt) {
  if (upper.imaginary != 0 || lower.imaginary != 0) return;
  const std::array values = {upper.real, scale.real};
  const std::array precisions = {upper.precision, scale.precision};
  Agreement agreement(values, precisions, size);
  if (!agreement.allows(agreement.compare(0, lower.real, lower.precision))) return;
  lower = upper;
  if (!doubt) doubt = agreement.doubt("the upper triangle");
}

/// A complex entry holds no fraction, so a common denominator then follows the brackets.
std::string rows_text(const Square& rows, std::string_view separator, bool bracketed) {
  Integer bottom = 1;
  bool complex = false;
  for (const std::vector<Number>& row : rows) {
    for (const Number& entry : row) {
      complex = complex || entry.imaginary != 0;
      bottom = lcm(bottom, lcm(denominator(entry.real), denominator(entry.imaginary)));
    }
  }
  const Rational scale(complex ? bottom : Integer(1));
  std::string text;
  for (const std::vector<Number>& row : rows) {
    for (std::size_t j = 0; j < row.size(); ++j) {
      if (!text.empty()) text += j == 0 ? "; " : complex ? "," : separator;
      text += number_text({row[j].real * scale, row[j].imaginary * scale});
    }
  }
  if (scale != 1) return "[" + text + "]/" + scale.str();
  return bracketed ? "[" + text + "]" : text;
}

}  // namespace

Number Band::inner(std::size_t i, std::size_t j) const {
  return std::max(i, j) - std::min(i, j) > bandwidth() ? Number{} : stencil[bandwidth() + j - i];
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

std::vector<Rational> Band::row() const {
  std::vector<Rational> values;
  for (std::size_t k = bandwidth(); k < stencil.size(); ++k) values.push_back(stencil[k].real);
  return values;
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

Band band_of_row(const std::vector<Number>& row) {
  Band band;
  band.stencil.assign(row.rbegin(), row.rend() - 1);
  for (Number& entry : band.stencil) entry.imaginary = -entry.imaginary;
  band.stencil.insert(band.stencil.end(), row.begin(), row.end());
  band.trim();
  return band;
}

Band band_of_row(const std::vector<Rational>& row) {
  std::vector<Number> numbers(row.size());
  for (std::size_t k = 0; k < row.size(); ++k) numbers[k].real = row[k];
  return band_of_row(numbers);
}

bool is_symmetric(const Square& square) {
  for (std::size_t i = 0; i < square.size(); ++i) {
    for (std::size_t j = i; j < square.size(); ++j) {
      if (!is_real_pair(square[i][j], square[j][i])) return false;
    }
  }
  return true;
}

Square square_of(const Entries& entries) {
  Square square(entries.height, std::vector<Number>(entries.height));
  for (const auto& [i, j, number] : entries.places) square[i][j] = entries.numbers[number];
  return square;
}

std::vector<std::vector<Rational>> real_parts(const Square& square) {
  std::vector<std::vector<Rational>> parts(square.size());
  for (std::size_t i = 0; i < square.size(); ++i) {
    for (const Number& entry : square[i]) parts[i].push_back(entry.real);
  }
  return parts;
}

std::optional<std::string> mend_symmetry(Square& block, std::size_t size) {
  std::optional<std::string> doubt;
  for (std::size_t i = 0; i < block.size(); ++i) {
    for (std::size_t j = i + 1; j < block.size(); ++j) {
      const std::size_t smaller = abs(block[i][i].real) < abs(block[j][j].real) ? i : j;
      mend_pair(block[i][j], block[j][i], block[smaller][smaller], size, doubt);
    }
  }
  return doubt;
}

std::optional<std::string> mend_symmetry(Band& band, std::size_t size) {
  std::optional<std::string> doubt;
  const std::size_t centre = band.bandwidth();
  for (std::size_t k = 1; k <= centre; ++k) {
    mend_pair(band.stencil[centre + k], band.stencil[centre - k], band.stencil[centre], size, doubt);
  }
  band.trim();
  for (Square& block : band.blocks) {
    if (const auto found = mend_symmetry(block, size)) doubt = found;
  }
  return doubt;
}

std::string square_text(const Square& square) { return rows_text(square, " ", true); }

std::string list_text(const std::vector<Number>& numbers) { return rows_text({numbers}, ",", false); }

}  // namespace toepeig::generator
