// Matrix Market files.
#pragma once

#include <string_view>

#include "text/entries.hpp"
#include "text/list.hpp"

namespace toepeig::generator {

bool is_matrix_market(std::string_view text);
/// A real vector or square matrix, in array or coordinate form.
List read_matrix_market(std::string_view text);
/// The same, with any entries, complex ones too.
Entries read_market_entries(std::string_view text);

}  // namespace toepeig::generator
