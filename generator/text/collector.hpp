// From cells to a matrix, in which each entry has the radius that its spelling shows. docs/files.md has the rule.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "structure/matrix.hpp"
#include "text/page.hpp"

namespace toepeig::generator {

/// What the spelling of a number shows. The default is that of a fraction or a formula.
struct Spelling {
  std::size_t written = 0;  ///< significant digits, trailing zeros included
  std::size_t digits = 0;   ///< the same without those
  double unit = 0;          ///< of the last place written, over the value
  bool whole = false;       ///< whether it has neither a point nor an exponent
};

/// `text` is in the spelling of `read_number`.
Spelling spelling_of(std::string_view text);
/// Gives the matrix its precision, and each of its values the radii of the spelling at the same position.
void assign_radii(Matrix& matrix, const std::vector<Spelling>& spellings);

/// For values that are decimals or fractions, and are meant as they stand: each gets the leeway that its digits show,
/// which draws warnings, but no radius.
void assign_leeway(Matrix& matrix);

class Collector {
 public:
  Collector(Page& page, std::size_t height, std::size_t width) : page_(page), matrix_{height, width} {}

  /// `imaginary` is the cell of the imaginary part, where that stands apart. Entries at one place add up. Throws
  /// BadInput for a cell that is no entry.
  void add(std::size_t i, std::size_t j, Tokens cell, Tokens imaginary = {});
  /// With each entry multiplied by `scale`.
  [[nodiscard]] Matrix finish(const Rational& scale) &&;

 private:
  Page& page_;
  Matrix matrix_;
  std::vector<Spelling> spellings_;
  std::unordered_map<std::string_view, std::uint32_t> known_;
};

}  // namespace toepeig::generator
