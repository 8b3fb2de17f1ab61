// MATLAB's `Columns 4 through 5`; R's `[12]`, `[,1]`, `[1,]` and names above values; the labels of a pandas Series.
#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <string_view>
#include <utility>
#include <vector>

#include "structure/pattern.hpp"
#include "text/cell.hpp"
#include "text/dialects.hpp"

namespace toepeig::generator {
namespace {

/// From 1, as the consoles count.
struct Columns {
  std::size_t first = 1;
  std::size_t last = 1;
};

std::optional<Columns> matlab_heading(Tokens line) {
  const bool many = line.take("Columns");
  const auto first = many || line.take("Column") ? line.take_whole() : std::nullopt;
  const auto last = !many ? first : line.take("through") || line.take("and") ? line.take_whole() : std::nullopt;
  line.take(":");  // Octave's
  return first && last && line.empty() ? std::optional(Columns{*first, *last}) : std::nullopt;
}

std::optional<Columns> r_heading(Tokens line) {
  std::optional<Columns> columns;
  while (!line.empty()) {
    const auto column = line.take("[,") ? line.take_whole() : std::nullopt;
    if (!column || !line.take("]") || (columns && *column != columns->last + 1)) return std::nullopt;
    columns = {columns ? columns->first : *column, *column};
  }
  return columns;
}

/// The index of R's `[12]`, or with `,]` for `closing` of its `[12,]`. With no entry after it, it is an array.
std::optional<std::size_t> r_label(Tokens line, std::string_view closing) {
  const auto index = line.take("[") && line[0].blanks == 0 ? line.take_whole() : std::nullopt;
  return line.take(closing) && line[0].blanks > 0 && !line[0].among("([{)]}*/,;'.") ? index : std::nullopt;
}

[[noreturn]] void refuse_gap(const Page& page, Tokens line, std::string_view what, std::size_t expected) {
  page.fail(line, fmt::format("{} {} should come next; give all of one printed vector or matrix, and nothing else",
                              what, expected));
}

/// A line that says that entries were left out gets that for its cause, not the numbering that it breaks.
Cells entries_of(Page& page, Tokens line, bool labelled) {
  if (line.text().find("max.print") != npos)
    page.fail(line, "R has left entries out; raise max.print, or save them all with write.table");
  if (labelled && line.take_first(line.group_size()).empty()) line.take_name();
  Cells cells = split(line, ' ', max_list_entries);
  for (const Tokens cell : cells) check_entry(page, cell);
  return cells;
}

Grid one_row(Cells row) {
  Grid grid;
  grid.add(std::move(row));
  return grid;
}

}  // namespace

// `Column 2` alone does not tell: it is as likely a title.
bool starts_blocks(Tokens line) {
  const auto columns = matlab_heading(line);
  return (columns && columns->first != columns->last) || r_heading(line) || r_label(line, "]") || r_label(line, ",]");
}

std::optional<Grid> read_blocks(Page& page, const Frame& frame) {
  const Cells& lines = frame.body;
  if (r_label(lines.front(), "]")) {
    Cells row;
    for (const Tokens line : lines) {
      const auto label = r_label(line, "]");
      const Cells cells = entries_of(page, line, label.has_value());
      if (label != row.size() + 1) refuse_gap(page, line, "the label of entry", row.size() + 1);
      row.insert(row.end(), cells.begin(), cells.end());
    }
    return one_row(std::move(row));
  }
  const auto is_heading = [](Tokens line) { return matlab_heading(line) || r_heading(line); };
  if (!starts_blocks(lines.front()) &&
      std::ranges::none_of(lines, [](Tokens line) { return matlab_heading(line).has_value(); }))
    return std::nullopt;
  std::vector<Cells> rows;
  std::size_t blocks = 0;
  for (auto line = lines.begin(); line != lines.end(); ++blocks) {
    // The first block may come without its heading.
    const Tokens heading = *line;
    const bool named_rows = r_heading(heading).has_value();
    const auto columns = named_rows ? r_heading(heading) : matlab_heading(heading);
    const std::size_t done = rows.empty() ? 0 : rows.front().size();
    if (columns && (line++, columns->first != done + 1)) refuse_gap(page, heading, "column", done + 1);
    const auto end = std::find_if(line, lines.end(), is_heading);
    const auto height = static_cast<std::size_t>(end - line);
    if (height == 0 || (blocks > 0 && height != rows.size())) {
      page.fail(heading,
                fmt::format("this block has {} rows, where {} are needed; give all of one printed vector or matrix",
                            height, std::max<std::size_t>(rows.size(), 1)));
    }
    rows.resize(height);
    for (std::size_t i = 0; i < height; ++i, ++line) {
      const auto label = r_label(*line, ",]");
      const Cells cells = entries_of(page, *line, label || (named_rows && (*line)[0].kind == Token::word));
      if (label && label != i + 1) refuse_gap(page, *line, "row", i + 1);
      const std::size_t width = columns ? columns->last + 1 - columns->first : i == 0 ? cells.size() : rows[0].size();
      if (cells.empty() || cells.size() != width) {
        page.fail(
            *line,
            fmt::format("this line has {} entries, but its block has {} columns; give the output as it was printed",
                        cells.size(), width));
      }
      rows[i].insert(rows[i].end(), cells.begin(), cells.end());
    }
  }
  if (blocks == 1 && rows.size() == 1 && matlab_heading(lines.front())) {
    page.weigh(
        Odds::less, {},
        in_quotes(lines.front().text()) + " is the only block, and a console prints at least two; some may be missing");
  }
  Grid grid;
  for (Cells& row : rows) grid.add(std::move(row));
  return grid;
}

std::optional<Grid> read_named_vector(Page& page, const Frame& frame) {
  Cells lines = frame.body;
  if (lines.size() % 2 == 1 && !frame.titles.empty()) lines.insert(lines.begin(), frame.titles.back());
  if (lines.size() < 4 || lines.size() % 2 == 1 || split(lines[0], ' ', 1).size() < 2) return std::nullopt;
  Cells names;
  Cells values;
  std::set<std::string_view> different;
  for (std::size_t k = 0; k < lines.size(); k += 2) {
    for (const Tokens name : split(lines[k], ' ')) different.insert(names.emplace_back(name).text());
    for (const Tokens value : split(lines[k + 1], ' ')) values.push_back(value);
    if (different.size() != values.size() || names.size() != values.size()) return std::nullopt;
    if (!is_name(names.back()) && !counts(page, {names.front()})) return std::nullopt;
    if (!is_name(names.back()) && !is_whole(names.back())) return std::nullopt;
  }
  if (!std::ranges::all_of(values, is_number) || !(std::ranges::all_of(names, is_name) || counts(page, names)))
    return std::nullopt;
  check_order(page, names);
  // R fills a line of 80 columns, unless it is told otherwise.
  page.weigh(lines[1].text().size() < 40 ? Odds::less : Odds::none, {},
             "the lines of names are skipped, and the lines of numbers between them are taken as one list");
  return one_row(std::move(values));
}

std::optional<Grid> read_series(Page& page, const Frame& frame) {
  if (!frame.series) return std::nullopt;
  const auto refuse = [&page](Tokens line) {
    page.fail(line, "a line of a pandas Series should be one label and one value; print series.to_numpy() instead");
  };
  // The name of the index is one word, and a prompt is no title.
  if (!frame.titles.empty() && split(frame.titles.back(), ' ').size() > 1 &&
      frame.titles.back().back().kind == Token::number)
    refuse(frame.titles.back());
  Cells labels;
  Grid grid;
  for (const Tokens line : frame.body) {
    const Cells cells = split(line, ' ', 2);
    if (cells.size() == 1) check_entry(page, cells.front());
    if (cells.size() != 2) refuse(line);
    labels.push_back(cells[0]);
    grid.add({cells[1]});
  }
  check_order(page, labels);
  if (std::ranges::any_of(labels, is_number) && !counts_from(page, labels, 0)) {
    page.weigh(counts_from(page, labels, 1) ? Odds::less : Odds::even, labels.front(),
               "the labels of this Series are not 0, 1, 2, ..., so if they are lags, a diagonal is missing; print "
               "series.to_numpy() if its first value is the main diagonal's");
  }
  return grid;
}

}  // namespace toepeig::generator
