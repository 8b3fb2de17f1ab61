// From pieces to the arrays of a table.
#pragma once

#include "table/grow.hpp"
#include "table/table.hpp"

namespace toepeig::generator {

/// The table of the goal's range, with the cover's sizes fitted and nothing stored yet. Throws Unservable if a
/// coefficient is too large for the type.
Table pack(const Cover& cover, const Goal& goal, const Budget& budget);
/// The same for a cover of vectors.
VectorTable pack_vectors(const Cover& cover, const Goal& goal, const Budget& budget);

/// The number of the layout's form in the table, to which it is added if need be.
std::uint16_t form_number(VectorStructure& table, const Layout& layout);

}  // namespace toepeig::generator
