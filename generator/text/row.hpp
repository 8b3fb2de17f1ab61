// A list of numbers as people type it or save it: a row, a column, or a whole symmetric Toeplitz matrix.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "numeric/rational.hpp"

namespace toepeig::generator {

struct List {
  std::vector<Rational> values;          ///< never empty; trailing zeros are kept
  bool from_matrix = false;              ///< the values are the first row of a square matrix
  std::vector<std::string> doubts = {};  ///< lines that were skipped, though they might have been entries
};

/// A list typed as the value of a flag. Throws BadInput for one that is malformed or can be read in two ways.
List parse_list(std::string_view text);
/// The same for the bytes of a file, which may also have titles, a header and a column of lags, or be Matrix Market.
List parse_list_file(std::string_view bytes);

/// The values of `parse_list`.
std::vector<Rational> parse_row(std::string_view text);

/// The half of a whole stencil from its centre on. Throws BadInput unless the stencil is symmetric about an entry.
std::vector<Rational> fold_stencil(const std::vector<Rational>& stencil);

/// The values with commas between, as `parse_row` reads them.
std::string row_text(const std::vector<Rational>& values);

}  // namespace toepeig::generator
