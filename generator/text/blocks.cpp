#include "text/blocks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

#include "text/characters.hpp"

namespace toepeig::generator {
namespace {

/// The number between `opening` and `closing`, if that is all of the word.
std::optional<std::size_t> index_in(std::string_view word, std::string_view opening, std::string_view closing) {
  if (!word.starts_with(opening)) return std::nullopt;
  std::size_t index = 0;
  const char* end = word.data() + word.size();
  const auto [stop, error] = std::from_chars(word.data() + opening.size(), end, index);
  return error == std::errc() && std::string_view(stop, end) == closing ? std::optional(index) : std::nullopt;
}

/// From 1, as the consoles count.
struct Columns {
  std::size_t first = 1;
  std::size_t last = 1;
};

std::optional<Columns> matlab_heading(std::string_view line) {
  line = trimmed(line);
  if (!line.starts_with("Column")) return std::nullopt;
  if (line.ends_with(':')) line.remove_suffix(1);  // Octave's
  const Cells words = split_at_spaces(line, 4);
  const bool one = words.size() == 2 && words[0] == "Column";
  const bool many = words.size() == 4 && words[0] == "Columns" && (words[2] == "through" || words[2] == "and");
  if (!one && !many) return std::nullopt;
  const auto first = index_in(words[1], "", "");
  const auto last = index_in(words.back(), "", "");
  return first && last ? std::optional(Columns{*first, *last}) : std::nullopt;
}

std::optional<Columns> r_heading(std::string_view line) {
  if (!trimmed(line).starts_with("[,")) return std::nullopt;
  const Cells words = split_at_spaces(line, max_list_entries);
  const auto first = index_in(words.front(), "[,", "]");
  for (std::size_t k = 0; k < words.size(); ++k) {
    if (!first || index_in(words[k], "[,", "]") != *first + k) return std::nullopt;
  }
  return Columns{first.value_or(1), first.value_or(1) + words.size() - 1};
}

/// The index of R's `[12]`, or with `,]` for `closing` of its `[12,]`, if entries follow it on the line.
std::optional<std::size_t> r_label(std::string_view line, std::string_view closing) {
  line = trimmed(line);
  if (!line.starts_with('[')) return std::nullopt;
  const std::string_view label = line.substr(0, line.find_first_of(" \t"));
  const std::string_view rest = trimmed(line.substr(label.size()));
  if (rest.empty() || is_among(rest.front(), "([{)]}*/,;'") || rest.starts_with(".*") || rest.starts_with("./")) {
    return std::nullopt;  // an array of one entry
  }
  return index_in(label, "[", closing);
}

[[noreturn]] void refuse_gap(const Page& page, std::string_view place, std::string_view what, std::size_t expected) {
  page.fail(trimmed(place),
            fmt::format("{} {} should come next; give all of one printed vector or matrix, and nothing else", what,
                        expected));
}

/// A line that says that entries were left out gets that for its cause, not the numbering that it breaks.
Cells entries_of(const Page& page, std::string_view line, bool labelled) {
  if (line.find("max.print") != npos) {
    page.fail(trimmed(line), "R has left entries out; raise max.print, or save them all with write.table");
  }
  Cells cells = split_cells(line, ' ');
  if (labelled) cells.erase(cells.begin());
  for (const std::string_view cell : cells) page.check_number(cell);
  return cells;
}

Grid r_vector(const Page& page, const Cells& lines) {
  Cells row;
  for (const std::string_view line : lines) {
    if (row.size() > max_list_entries) break;
    const auto label = r_label(line, "]");
    const Cells cells = entries_of(page, line, label.has_value());
    if (label != row.size() + 1) refuse_gap(page, line, "the label of entry", row.size() + 1);
    row.insert(row.end(), cells.begin(), cells.end());
  }
  Grid grid;
  grid.add(std::move(row));
  return grid;
}

/// Sets blocks of columns side by side.
class BlockJoiner {
 public:
  explicit BlockJoiner(const Page& page) : page_(page) {}

  void add(std::string_view line) {
    const auto r_columns = r_heading(line);
    if (const auto columns = r_columns ? r_columns : matlab_heading(line)) {
      close_block();
      if (columns->first != last_column_ + 1) refuse_gap(page_, line, "column", last_column_ + 1);
      heading_ = line;
      width_ = columns->last + 1 - columns->first;
      named_rows_ = r_columns.has_value();
    } else {
      add_row(line);
    }
  }

  Grid finish() {
    close_block();
    std::vector<Cells> rows(height_);
    for (std::size_t k = 0; k < pieces_.rows.size(); ++k) {
      Cells& row = rows[k % height_];
      row.insert(row.end(), pieces_.rows[k].begin(), pieces_.rows[k].end());
    }
    Grid grid;
    for (Cells& row : rows) grid.add(std::move(row));
    if (pieces_.rows.size() == height_ && height_ == 1 && matlab_heading(heading_)) {
      grid.doubts.push_back(fmt::format("{} is the only block, and a console prints at least two; some may be missing",
                                        in_quotes(trimmed(heading_))));
    }
    return grid;
  }

 private:
  void add_row(std::string_view line) {
    const auto label = r_label(line, ",]");
    const std::string_view start = trimmed(line);
    Cells cells = entries_of(page_, line, label || (named_rows_ && is_letter(start.front())));
    if (label && label != rows_ + 1) refuse_gap(page_, line, "row", rows_ + 1);
    if (heading_.empty() && rows_ == 0) width_ = cells.size();  // the first block may come without its heading
    if (cells.empty() || cells.size() != width_) {
      page_.fail(start, fmt::format("this line has {} entries, but its block has {} columns; give the output as it "
                                    "was printed",
                                    cells.size(), width_));
    }
    pieces_.add(std::move(cells));
    ++rows_;
  }

  void close_block() {
    if (heading_.empty() && rows_ == 0) return;
    if (rows_ == 0 || (height_ > 0 && rows_ != height_)) {
      page_.fail(trimmed(heading_), fmt::format("this block has {} rows, where {} are needed; give all of one printed "
                                                "vector or matrix",
                                                rows_, std::max<std::size_t>(height_, 1)));
    }
    height_ = std::exchange(rows_, 0);
    last_column_ += width_;
  }

  const Page& page_;
  Grid pieces_;  ///< the rows of every block, one block after another
  std::size_t height_ = 0;
  std::size_t last_column_ = 0;
  // Of the block that is being read.
  std::string_view heading_;
  std::size_t width_ = 0;
  std::size_t rows_ = 0;
  bool named_rows_ = false;
};

}  // namespace

bool starts_blocks(std::string_view line) {
  const auto columns = matlab_heading(line);
  return (columns && columns->first != columns->last) || r_heading(line) || r_label(line, "]") || r_label(line, ",]");
}

std::optional<Grid> block_grid(const Page& page, const Cells& lines) {
  if (r_label(lines.front(), "]")) return r_vector(page, lines);
  const auto is_heading = [](std::string_view line) { return matlab_heading(line).has_value(); };
  if (!starts_blocks(lines.front()) && std::ranges::none_of(lines, is_heading)) return std::nullopt;
  BlockJoiner joiner(page);
  for (const std::string_view line : lines) joiner.add(line);
  return joiner.finish();
}

}  // namespace toepeig::generator
