// A row, a column or a square matrix as people type it or save it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "structure/matrix.hpp"
#include "text/page.hpp"

namespace toepeig::generator {

struct TypedMatrix {
  Matrix matrix;
  std::vector<std::string> warnings;  ///< what was skipped or decided, though it might have been meant otherwise
  std::string hint{};                 ///< a line to add, if the matrix is then refused
};

/// A value that was typed or pasted, or the bytes of a file. Throws BadInput for one that is malformed or has two
/// readings at even odds. Without `evaluate`, it has no formulas.
TypedMatrix read_matrix(std::string_view text, bool is_file, const Evaluate& evaluate = {});

}  // namespace toepeig::generator
