// What the readers of rows, columns and matrices give.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "numeric/rational.hpp"
#include "text/page.hpp"
#include "text/rounding.hpp"

namespace toepeig::generator {

struct List {
  /// Cuts the list short, or fills it up with zeros.
  void resize(std::size_t size) {
    values.resize(size);
    precisions.resize(size);
  }

  std::vector<Rational> values;       ///< never empty; trailing zeros are kept
  std::vector<Precision> precisions;  ///< one for each value
  std::size_t matrix_size = 0;        ///< of the square matrix whose first row this is, if any
  std::vector<std::string>
      doubts;  ///< warnings: what was skipped or decided, though it might have been meant otherwise
};

/// An empty cell is a zero that a sparse file leaves out. Throws BadInput for any other that is not a number.
List read_list(const Page& page, const Cells& cells);

}  // namespace toepeig::generator
