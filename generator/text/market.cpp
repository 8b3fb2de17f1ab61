#include "text/market.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

#include "numeric/failure.hpp"
#include "text/characters.hpp"
#include "text/grid.hpp"
#include "text/matrix.hpp"
#include "text/number.hpp"

namespace toepeig::generator {
namespace {

constexpr std::size_t max_market_size = 10'000'000;

struct Entry {
  std::uint32_t i = 0;
  std::uint32_t j = 0;
  std::string_view cell;
  std::string_view imaginary{};
  bool conjugate = false;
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
    if (complex_) throw BadInput("the Matrix Market banner names a complex matrix, and this one must be real");
    const bool matrix = height_ == width_ && height_ > 1;
    if (!matrix && std::max(height_, width_) > max_list_entries) too_long();
    Cells top(matrix ? 1 : std::max(height_, width_));
    for (const Entry& entry : entries_) {
      if (matrix && entry.i > 0) break;
      const std::size_t k = entry.i + entry.j;
      if (page_.number(entry.cell) == 0) continue;
      if (k >= max_list_entries) too_long();
      top.resize(std::max(top.size(), k + 1));
      top[k] = entry.cell;
    }
    List result = matrix ? first_row(top) : read_list(page_, top);
    if (const auto& doubt = page_.doubt()) result.doubts.push_back(*doubt);
    return result;
  }

  [[nodiscard]] Entries entries() const {
    if (height_ != width_ && std::max(height_, width_) > max_list_entries) too_long();
    EntryCollector collector(page_, height_, width_, 1);
    for (const auto& [i, j, cell, imaginary, conjugate] : entries_) collector.add(i, j, cell, imaginary, conjugate);
    return std::move(collector).finish();
  }

 private:
  [[noreturn]] static void too_long() {
    throw BadInput(fmt::format("the first row has more entries than the limit of {}", max_list_entries));
  }

  void read_banner(const std::string& banner) {
    const Cells words = split_at_spaces(banner, 8);
    if (words.size() != 5 || words[1] != "matrix" || (words[2] != "coordinate" && words[2] != "array") ||
        (words[3] != "real" && words[3] != "integer" && words[3] != "unsigned-integer" && words[3] != "double" &&
         words[3] != "complex") ||
        (words[4] != "general" && words[4] != "symmetric" && words[4] != "hermitian")) {
      throw BadInput(
          fmt::format("the Matrix Market banner is {}; it must name a real, integer or complex matrix, coordinate or "
                      "array, general, symmetric or hermitian",
                      in_quotes(banner)));
    }
    coordinate_ = words[2] == "coordinate";
    complex_ = words[3] == "complex";
    symmetric_ = words[4] != "general";
    hermitian_ = words[4] == "hermitian";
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
      const Cells cells = fields(lines_[k], (coordinate_ ? 3 : 1) + (complex_ ? 1 : 0));
      if (coordinate_) {
        entry.i = static_cast<std::uint32_t>(whole(cells[0], 1, height_) - 1);
        entry.j = static_cast<std::uint32_t>(whole(cells[1], 1, width_) - 1);
      }
      entry.cell = cells[coordinate_ ? 2 : 0];
      if (complex_) entry.imaginary = cells.back();
      if (!is_number(entry.cell)) page_.fail(entry.cell, fmt::format("{} is not a number", in_quotes(entry.cell)));
      entries_.push_back(entry);
      if (symmetric_ && entry.i != entry.j)
        entries_.push_back({entry.j, entry.i, entry.cell, entry.imaginary, hermitian_});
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

  /// The first entry that is left out of each diagonal that the first row fills, in reading order.
  [[nodiscard]] std::vector<Entry> first_gaps(const Cells& top) const {
    // How far the diagonals are unbroken, above and below the main one.
    std::vector<std::uint32_t> upper(top.size());
    std::vector<std::uint32_t> lower(top.size());
    for (const Entry& entry : entries_) {
      const auto [i, j] = entry.place();
      const std::size_t k = std::max(i, j) - std::min(i, j);
      if (k >= top.size()) continue;
      std::uint32_t& length = i <= j ? upper[k] : lower[k];
      if (length == std::min(i, j)) ++length;
    }
    std::vector<Entry> gaps;
    for (std::uint32_t k = 0; k < top.size(); ++k) {
      if (top[k].empty()) continue;
      if (upper[k] + k < height_) gaps.push_back({upper[k], upper[k] + k, {}});
      if (k > 0 && lower[k] + k < height_) gaps.push_back({lower[k] + k, lower[k], {}});
    }
    std::ranges::sort(gaps, {}, &Entry::place);
    return gaps;
  }

  [[nodiscard]] List first_row(const Cells& top) const {
    ToeplitzCheck check(page_, top, height_);
    const std::vector<Entry> gaps = first_gaps(top);
    auto gap = gaps.begin();
    for (const Entry& entry : entries_) {
      for (; gap != gaps.end() && gap->place() < entry.place(); ++gap) check.add(gap->i, gap->j, {});
      check.add(entry.i, entry.j, entry.cell);
    }
    for (; gap != gaps.end(); ++gap) check.add(gap->i, gap->j, {});
    return check.first_row();
  }

  Page page_;
  Cells lines_;
  bool coordinate_ = false;
  bool complex_ = false;
  bool symmetric_ = false;  ///< whether only one triangle is stored
  bool hermitian_ = false;
  std::size_t height_ = 0;
  std::size_t width_ = 0;
  std::vector<Entry> entries_;
};

}  // namespace

bool is_matrix_market(std::string_view text) {
  const std::string start = lower_case(trimmed(text).substr(0, 14));
  return start == "%%matrixmarket" || start.starts_with("%matrixmarket");
}

List read_matrix_market(std::string_view text) { return MarketReader(text).list(); }

Entries read_market_entries(std::string_view text) { return MarketReader(text).entries(); }

}  // namespace toepeig::generator
