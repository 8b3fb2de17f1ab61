// Whole matrices: the first row of one that is symmetric Toeplitz up to rounding, or an entry that keeps it from
// being so.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "text/list.hpp"
#include "text/page.hpp"
#include "text/rounding.hpp"

namespace toepeig::generator {

/// Holds a matrix's entries to its first row. An empty cell is a zero that a sparse file leaves out.
class ToeplitzCheck {
 public:
  /// `top` is the first row of a matrix of this size, which may lack trailing zeros.
  ToeplitzCheck(const Page& page, Cells top, std::size_t size);
  ToeplitzCheck(const ToeplitzCheck&) = delete;
  ToeplitzCheck& operator=(const ToeplitzCheck&) = delete;

  /// Entries come in reading order, and count from 0. Throws BadInput for one that is far off.
  void add(std::size_t i, std::size_t j, std::string_view cell);
  /// Throws BadInput unless rounding accounts for every difference.
  [[nodiscard]] List first_row() const;

 private:
  struct Entry {
    std::size_t i = 0;
    std::size_t j = 0;
    std::string_view cell;
    Difference difference;
  };

  [[noreturn]] void refuse(const Entry& entry) const;
  void check_corners() const;

  const Page& page_;
  Cells top_;
  List row_;
  Agreement agreement_;
  Entry worst_;
  std::optional<Entry> inner_;  ///< the first entry of the main diagonal that is not a corner
  Entry last_;                  ///< the bottom corner
  double scatter_ = 0;          ///< the widest gap between entries of one diagonal, but for the two corners
};

/// `rows` is square.
List toeplitz_row(const Page& page, const std::vector<Cells>& rows);

}  // namespace toepeig::generator
