// From pieces to the arrays of a table.
#pragma once

#include "table/grow.hpp"
#include "table/table.hpp"

namespace toepeig::generator {

/// The table of the goal's range, with the cover's sizes fitted and nothing stored yet. Throws Unservable if a
/// coefficient is too large for the type.
Table pack(const Cover& cover, const Goal& goal, const Budget& budget);

}  // namespace toepeig::generator
