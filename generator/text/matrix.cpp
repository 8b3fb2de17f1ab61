#include "text/matrix.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <utility>

#include "numeric/failure.hpp"
#include "text/characters.hpp"
#include "text/grid.hpp"
#include "text/number.hpp"

namespace toepeig::generator {
namespace {

constexpr std::size_t max_market_size = 10'000'000;

/// The complaint about entry (i, j), counted from 0, which differs from the first row's entry on its diagonal.
std::string not_toeplitz(std::size_t i, std::size_t j, std::string_view found, std::string_view wanted) {
  const bool asymmetric = j == 0;
  return fmt::format(
      "the matrix is not {}: the entry in row {}, column {} is {}, but the one in row 1, column {} is {} (counting "
      "from 1); {}",
      asymmetric ? "symmetric Toeplitz" : "Toeplitz", i + 1, j + 1, in_quotes(found),
      std::max(i, j) - std::min(i, j) + 1, in_quotes(wanted),
      asymmetric ? "only symmetric matrices are served"
                 : "changed corners, from boundary conditions, are the usual cause, and of those only --penalty is "
                   "served");
}

struct Entry {
  std::uint32_t i = 0;
  std::uint32_t j = 0;
  std::string_view cell;
  [[nodiscard]] auto place() const { return std::pair(i, j); }
};

class MarketReader {
 public:
  explicit MarketReader(std::string_view text) : page_(text), lines_(page_.lines(max_matrix_entries)) {
    const std::string_view start = trimmed(text).substr(0, 200);
    read_banner(lower_case(plain_text(start.substr(0, start.find('\n')))));
    if (lines_.empty()) throw BadInput("the Matrix Market file has no line of sizes");
    const Cells sizes = fields(lines_.front(), coordinate_ ? 3 : 2);
    height_ = whole(sizes[0], 1, max_market_size);
    width_ = whole(sizes[1], 1, max_market_size);
    if (height_ != width_ && (symmetric_ || std::min(height_, width_) > 1)) {
      page_.fail(sizes[0], fmt::format("the matrix is {} x {}; give a square one, a row or a column", height_, width_));
    }
    const std::size_t count = coordinate_  ? whole(sizes[2], 0, max_matrix_entries)
                              : symmetric_ ? height_ * (height_ + 1) / 2
                                           : height_ * width_;
    if (count != lines_.size() - 1) {
      page_.fail(sizes[0], fmt::format("this line promises {} entries, but {} follow", count, lines_.size() - 1));
    }
    read_entries();
  }

  [[nodiscard]] List list() const {
    const bool matrix = height_ == width_ && height_ > 1;
    if (!matrix && std::max(height_, width_) > max_list_entries) too_long();
    List result{std::vector<Rational>(matrix ? 1 : std::max(height_, width_)), matrix};
    std::vector<Entry> first_row;
    for (const Entry& entry : entries_) {
      if (matrix && entry.i > 0) break;
      const std::size_t k = entry.i + entry.j;
      Rational value = page_.number(entry.cell);
      if (value == 0) continue;
      if (k >= max_list_entries) too_long();
      result.values.resize(std::max(result.values.size(), k + 1));
      result.values[k] = std::move(value);
      first_row.push_back(entry);
    }
    if (matrix) check_toeplitz(first_row);
    return result;
  }

 private:
  [[noreturn]] static void too_long() {
    throw BadInput(fmt::format("the first row has more entries than the limit of {}", max_list_entries));
  }

  void read_banner(const std::string& banner) {
    const Cells words = split_at_spaces(banner, 8);
    if (words.size() != 5 || words[1] != "matrix" || (words[2] != "coordinate" && words[2] != "array") ||
        (words[3] != "real" && words[3] != "integer" && words[3] != "double") ||
        (words[4] != "general" && words[4] != "symmetric")) {
      throw BadInput(
          fmt::format("the Matrix Market banner is {}; it must name a real or integer matrix, coordinate or "
                      "array, general or symmetric",
                      in_quotes(banner)));
    }
    coordinate_ = words[2] == "coordinate";
    symmetric_ = words[4] == "symmetric";
  }

  [[nodiscard]] Cells fields(std::string_view line, std::size_t count) const {
    Cells cells = split_at_spaces(line, count);
    if (cells.size() != count) {
      page_.fail(line, fmt::format("this line of a Matrix Market file needs {} numbers, with spaces between", count));
    }
    return cells;
  }

  [[nodiscard]] std::size_t whole(std::string_view cell, std::size_t least, std::size_t most) const {
    std::size_t value = 0;
    const auto [end, error] = std::from_chars(cell.data(), cell.data() + cell.size(), value);
    if (error != std::errc() || end != cell.data() + cell.size() || value < least || value > most) {
      page_.fail(cell, fmt::format("{} must be a whole number from {} to {}", in_quotes(cell), least, most));
    }
    return value;
  }

  /// Leaves the entries in reading order, with both triangles of a symmetric matrix.
  void read_entries() {
    Entry entry;  // an array goes down each column, from the diagonal if it is symmetric
    for (std::size_t k = 1; k < lines_.size(); ++k) {
      const Cells cells = fields(lines_[k], coordinate_ ? 3 : 1);
      if (coordinate_) {
        entry.i = static_cast<std::uint32_t>(whole(cells[0], 1, height_) - 1);
        entry.j = static_cast<std::uint32_t>(whole(cells[1], 1, width_) - 1);
      }
      entry.cell = cells.back();
      if (!is_number(entry.cell)) page_.fail(entry.cell, fmt::format("{} is not a number", in_quotes(entry.cell)));
      entries_.push_back(entry);
      if (symmetric_ && entry.i != entry.j) entries_.push_back({entry.j, entry.i, entry.cell});
      if (++entry.i == height_) {
        ++entry.j;
        entry.i = symmetric_ ? entry.j : 0;
      }
    }
    std::ranges::stable_sort(entries_, {}, &Entry::place);
    const auto twin = std::ranges::adjacent_find(entries_, {}, &Entry::place);
    if (twin != entries_.end()) {
      page_.fail(twin[1].cell,
                 fmt::format("the entry in row {}, column {} is given twice; give it once", twin->i + 1, twin->j + 1));
    }
  }

  /// Walks the given entries beside those that the first row's nonzero ones call for.
  void check_toeplitz(const std::vector<Entry>& first_row) const {
    auto given = entries_.begin();
    const auto check_zeros_before = [&](std::size_t i, std::size_t j) {
      for (; given != entries_.end() && std::pair<std::size_t, std::size_t>(given->place()) < std::pair(i, j);
           ++given) {
        if (page_.number(given->cell) != 0) page_.fail(given->cell, not_toeplitz(given->i, given->j, given->cell, "0"));
      }
    };
    const auto check = [&](std::size_t i, std::size_t j, std::string_view wanted) {
      check_zeros_before(i, j);
      if (given == entries_.end() || given->i != i || given->j != j) throw BadInput(not_toeplitz(i, j, "0", wanted));
      if (given->cell != wanted && page_.number(given->cell) != page_.number(wanted)) {
        page_.fail(given->cell, not_toeplitz(i, j, given->cell, wanted));
      }
      ++given;
    };
    for (std::size_t i = 0; i < height_; ++i) {
      for (std::size_t k = first_row.size(); k-- > 0;) {
        const Entry& top = first_row[k];
        if (top.j > 0 && top.j <= i) check(i, i - top.j, top.cell);
      }
      for (const Entry& top : first_row) {
        if (i + top.j < width_) check(i, i + top.j, top.cell);
      }
    }
    check_zeros_before(height_, 0);
  }

  Page page_;
  Cells lines_;
  bool coordinate_ = false;
  bool symmetric_ = false;
  std::size_t height_ = 0;
  std::size_t width_ = 0;
  std::vector<Entry> entries_;
};

}  // namespace

std::vector<Rational> toeplitz_row(const Page& page, const std::vector<Cells>& rows) {
  const Cells& top = rows.front();
  std::vector<Rational> row;
  for (const std::string_view cell : top) row.push_back(page.number(cell));
  for (std::size_t i = 1; i < rows.size(); ++i) {
    for (std::size_t j = 0; j < rows.size(); ++j) {
      const std::size_t k = std::max(i, j) - std::min(i, j);
      const std::string_view cell = rows[i][j];
      if (cell != top[k] && page.number(cell) != row[k]) page.fail(cell, not_toeplitz(i, j, cell, top[k]));
    }
  }
  return row;
}

bool is_matrix_market(std::string_view text) {
  const std::string start = lower_case(trimmed(text).substr(0, 14));
  return start == "%%matrixmarket" || start.starts_with("%matrixmarket");
}

List read_matrix_market(std::string_view text) { return MarketReader(text).list(); }

}  // namespace toepeig::generator
