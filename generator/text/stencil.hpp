// Lists that mirror themselves, up to rounding.
#pragma once

#include <cstddef>

#include "text/list.hpp"

namespace toepeig::generator {

/// Whether the entries from `first` on read the same from both ends.
bool is_mirrored(const List& list, std::size_t first);
/// Whether entry `k` is zero, or what rounding leaves of a zero.
bool is_negligible(const List& list, std::size_t k);

/// Throws BadInput unless a stencil of this size has a centre.
void check_centred(std::size_t size);

/// The half of a whole stencil from its centre on. Throws BadInput unless the stencil is symmetric about an entry.
List fold_stencil(List stencil);

}  // namespace toepeig::generator
