// The inner row and the smallest corner blocks of a matrix that is given whole, at one size.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "text/band.hpp"
#include "text/entries.hpp"

namespace toepeig::generator {

struct Pattern {
  Band band;
  /// False if the sample does not show which rows repeat; `band` then holds at the sample's size alone.
  bool repeats = true;
  /// The widest gap between entries that count as equal, over the inner row's largest entry.
  double scatter = 0;
  std::optional<std::string> doubt{};
};

/// `matrix` is square. Throws BadInput, with the cause, if it is periodic, if its entries alternate, or if it needs a
/// block of more than `max_block` rows.
Pattern find_pattern(const Entries& matrix, std::size_t max_block);

}  // namespace toepeig::generator
