#include "text/matrix.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "numeric/failure.hpp"
#include "text/characters.hpp"

namespace toepeig::generator {
namespace {

std::size_t diagonal_of(std::size_t i, std::size_t j) { return std::max(i, j) - std::min(i, j); }

}  // namespace

ToeplitzCheck::ToeplitzCheck(const Page& page, Cells top, std::size_t size)
    : page_(page), top_(std::move(top)), row_(read_list(page, top_)), agreement_(row_.values, row_.precisions, size) {
  row_.matrix_size = size;
}

void ToeplitzCheck::add(std::size_t i, std::size_t j, std::string_view cell) {
  const std::size_t k = diagonal_of(i, j);
  Entry entry{i, j, cell, {}};
  if (k >= top_.size() || cell != top_[k]) {
    const Rational value = cell.empty() ? Rational(0) : page_.number(cell);
    entry.difference = agreement_.compare(k, value, precision_of(cell, value));
  }
  if (Agreement::rules_out(entry.difference)) refuse(entry);
  if (entry.difference.excess > worst_.difference.excess) worst_ = entry;
  if (k > 0) {
    scatter_ = std::max(scatter_, std::abs(entry.difference.gap));
  } else if (i + 1 == row_.matrix_size) {
    last_ = entry;
  } else if (i > 0) {
    if (!inner_) inner_ = entry;
    scatter_ = std::max(scatter_, std::abs(entry.difference.gap - inner_->difference.gap));
  }
}

List ToeplitzCheck::first_row() const {
  if (!agreement_.allows(worst_.difference)) refuse(worst_);
  check_corners();
  List row = row_;
  if (const auto doubt = agreement_.doubt("the first row")) row.doubts.push_back(*doubt);
  return row;
}

void ToeplitzCheck::check_corners() const {
  const double allowance = corner_allowance(scatter_);
  const double inside = inner_ ? inner_->difference.gap : 0;
  if (inner_ && std::abs(inside) > allowance) refuse(*inner_);
  if (last_.i > 0 && std::abs(last_.difference.gap - inside) > allowance) refuse(last_);
}

void ToeplitzCheck::refuse(const Entry& entry) const {
  const std::size_t k = diagonal_of(entry.i, entry.j);
  const auto shown = [](std::string_view cell) { return in_quotes(cell.empty() ? "0" : cell); };
  const bool asymmetric = entry.j == 0;
  const std::string message = fmt::format(
      "the matrix is not {}: the entry in row {}, column {} is {}, but the one in row 1, column {} is {} (counting "
      "from 1)",
      asymmetric ? "symmetric Toeplitz" : "Toeplitz", entry.i + 1, entry.j + 1, shown(entry.cell), k + 1,
      shown(k < top_.size() ? top_[k] : ""));
  if (entry.cell.empty()) throw BadInput(message);
  page_.fail(entry.cell, message);
}

List toeplitz_row(const Page& page, const std::vector<Cells>& rows) {
  ToeplitzCheck check(page, rows.front(), rows.size());
  for (std::size_t i = 1; i < rows.size(); ++i) {
    for (std::size_t j = 0; j < rows.size(); ++j) check.add(i, j, rows[i][j]);
  }
  return check.first_row();
}

}  // namespace toepeig::generator
