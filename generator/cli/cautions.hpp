// Rows that are valid, but probably not what was meant. They are taken as given, with a warning.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "numeric/rational.hpp"
#include "text/band.hpp"
#include "text/list.hpp"

namespace toepeig::generator {

// `symbol` is "l" or "g", and `row` has no trailing zeros.

/// For a row that is symmetric about its centre, such as 1,-2,1.
std::optional<std::string> stencil_caution(std::string_view symbol, const List& row);
/// For a row whose end mirrors its start across zeros, such as 2,-1,0,0,-1: a periodic matrix at one size only.
std::optional<std::string> circulant_caution(const List& row);
/// For a file whose 0 before the largest entry may be the header that pandas gives an unnamed column.
std::optional<std::string> numeric_header_caution(const std::vector<Rational>& row);
/// For decimals that miss a zero of the symbol at 0 or pi by no more than their rounding.
std::optional<std::string> rounding_caution(std::string_view symbol, const std::vector<Rational>& row);
/// For decimals in the block at the top (end 0) or the bottom (1) that miss a free or a pinned end by no more than
/// their rounding.
std::optional<std::string> corner_caution(std::string_view symbol, const Band& band, std::size_t end);

}  // namespace toepeig::generator
