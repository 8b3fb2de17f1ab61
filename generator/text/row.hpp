// A list of numbers as people type it or save it: a row, a column, or a whole matrix.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "numeric/rational.hpp"
#include "text/entries.hpp"
#include "text/list.hpp"

namespace toepeig::generator {

/// A list typed or pasted as the value of a flag. With several lines it may have titles, a header and labels, or be
/// Matrix Market. Throws BadInput for one that is malformed or can be read in two ways. Without `evaluate`, it has no
/// formulas.
List parse_list(std::string_view text, const Evaluate& evaluate = {});
/// The same for the bytes of a file.
List parse_list_file(std::string_view bytes, const Evaluate& evaluate = {});

/// A row, a column or a square matrix in any of the same forms, whose entries may be complex and follow no pattern.
Entries parse_entries(std::string_view text, const Evaluate& evaluate = {});
Entries parse_entries_file(std::string_view bytes, const Evaluate& evaluate = {});

/// The values of `parse_list`.
std::vector<Rational> parse_row(std::string_view text);

/// The values with commas between, as `parse_row` reads them.
std::string row_text(const std::vector<Rational>& values);

}  // namespace toepeig::generator
