// Whole matrices: the first row of one that is symmetric Toeplitz, or the first entry that keeps it from being so.
#pragma once

#include <string_view>
#include <vector>

#include "text/page.hpp"
#include "text/row.hpp"

namespace toepeig::generator {

/// `rows` is square.
std::vector<Rational> toeplitz_row(const Page& page, const std::vector<Cells>& rows);

bool is_matrix_market(std::string_view text);
/// A real vector or square matrix, in array or coordinate form.
List read_matrix_market(std::string_view text);

}  // namespace toepeig::generator
