// The coefficients of a table in memory, which may have come from a file.
#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <vector>

#include "table/table.hpp"

namespace toepeig::generator {

/// Which cells a piece has follows from the sizes that it serves, and so is hard to check beforehand. Instead, a cell
/// that starts outside the array reads as NaN, or as 0 for q31.
template <class T>
class Fenced {
 public:
  explicit Fenced(const Table& table)
      : values_(table.coefficients.begin(), table.coefficients.end()), size_(values_.size()) {
    std::size_t longest = 1;
    for (const auto& shape : table.shapes)
      longest = std::max(longest, std::size_t{shape.channels} * static_cast<std::size_t>(shape.length));
    values_.resize(size_ + longest, std::numeric_limits<T>::quiet_NaN());
  }

  const T& operator[](std::ptrdiff_t start) const { return values_[std::min(static_cast<std::size_t>(start), size_)]; }

 private:
  std::vector<T> values_;
  std::size_t size_;
};

}  // namespace toepeig::generator
