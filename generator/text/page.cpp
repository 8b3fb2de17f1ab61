#include "text/page.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "numeric/failure.hpp"
#include "text/characters.hpp"
#include "text/number.hpp"

namespace toepeig::generator {
namespace {

/// #N/A, #DIV/0!, #NAME? and their translations stand for a value, so they must not pass for comments.
bool is_spreadsheet_error(std::string_view text) {
  const std::string_view word = text.substr(0, text.substr(0, 16).find_first_of(" \t\n,;\""));
  if (word.size() > 15) return false;
  const bool capitals = std::ranges::none_of(word, [](char c) { return c >= 'a' && c <= 'z'; });
  return capitals && word.size() > 2 &&
         (word.ends_with('!') || word.ends_with('?') || word.starts_with("#N/") || word == "#NV" || word == "#NA");
}

/// Where the line's comment starts. The sign in `50%`, `50 %` or `1.#INF` starts none.
std::size_t comment_start(std::string_view line) {
  const std::size_t first = line.find_first_not_of(" \t");
  if (first != npos && line[first] == '!') return first;
  for (std::size_t k = 0; k < line.size(); ++k) {
    if (line[k] != '#' && line[k] != '%' && line[k] != '/') continue;
    const std::string_view rest = line.substr(k);
    if (rest.starts_with("//")) return k;
    if (line[k] == '#') return is_spreadsheet_error(rest) || (k > 0 && line[k - 1] == '.') ? line.size() : k;
    if (line[k] == '%') {
      const std::string_view remark = trimmed(rest.substr(1));
      const bool worded =
          !remark.empty() && remark.front() != ',' && remark.front() != ';' && std::ranges::any_of(remark, is_letter);
      return k == first || (worded && !is_digit(line[k - 1])) ? k : line.size();
    }
  }
  return line.size();
}

std::string with_point(std::string_view cell) {
  std::string text(cell);
  std::ranges::replace(text, ',', '.');
  return text;
}

std::string_view advice_on(std::string_view cell) {
  const std::string lower = lower_case(cell.substr(0, 80));
  const auto has = [&lower](std::string_view part) { return lower.find(part) != npos; };
  if (has("...") || has("…")) return "write every entry out; trailing zeros may be left off";
  if (has("nan") || has("inf") || lower.starts_with('#')) return "every entry must be finite";
  if (has("cos") || has("^") || has("sqrt") || has("pi")) return "a list holds no formula; use --l or --l-entry";
  if (lower.ends_with('j') || lower.ends_with('i')) return "the matrix must be real";
  if (has(",") || has("'")) return "write it with no thousands separator";
  if (lower.starts_with('(') || (lower.size() > 1 && lower.ends_with('-'))) return "write a minus sign before it";
  if (lower == "-" || lower == "+") return "write a sign directly before its number";
  return "write entries such as -2, 0.5, 1e-3 or 1/12";
}

}  // namespace

Page::Page(std::string_view text) : text_(plain_text(text)) {
  std::ranges::replace(text_, '\r', '\n');
  for (std::size_t start = 0; start < text_.size();) {
    const std::size_t end = std::min(text_.find('\n', start), text_.size());
    const std::size_t comment = start + comment_start(std::string_view(text_).substr(start, end - start));
    std::fill(text_.data() + comment, text_.data() + end, ' ');
    start = end + 1;
  }
}

Cells Page::lines(std::size_t limit) const {
  Cells result;
  for (std::size_t start = 0; start < text_.size();) {
    const std::size_t end = std::min(text_.find('\n', start), text_.size());
    const std::string_view line = std::string_view(text_).substr(start, end - start);
    if (line.find_first_not_of(" \t\v\f,;\"") != npos) result.push_back(line);
    if (result.size() > limit) {
      throw BadInput(fmt::format("there are more lines than the limit of {}; give just the nonzero diagonals", limit));
    }
    start = end + 1;
  }
  return result;
}

void Page::check_number(std::string_view cell) const {
  if (cell.empty()) fail(cell, "an entry is missing; write 0 for a zero");
  if (is_number(cell) || has_decimal_comma(cell)) return;
  fail(cell, fmt::format("{} is not a number; {}", in_quotes(cell), advice_on(cell)));
}

Rational Page::number(std::string_view cell) const {
  check_number(cell);
  try {
    return read_number(with_point(cell)).value_or(0);
  } catch (const BadInput& error) {
    fail(cell, error.what());
  }
}

std::size_t Page::line_of(std::string_view place) const {
  return static_cast<std::size_t>(std::count(text_.data(), place.data(), '\n')) + 1;
}

void Page::fail(std::string_view place, std::string_view message) const {
  const std::string_view text = text_;
  const auto position = static_cast<std::size_t>(place.data() - text.data());
  const std::string_view before = text.substr(0, position);
  const std::size_t start = before.rfind('\n') + 1;  // 0 on the first line
  const std::string_view line = text.substr(start, text.find('\n', position) - start);
  const std::string where = line.size() == text.size() ? "" : fmt::format("line {}: ", line_of(place));
  throw BadInput(fmt::format("{}{}\n{}", where, message, caret_under(line, position - start)));
}

bool has_decimal_comma(std::string_view cell) {
  const std::size_t comma = cell.find(',');
  return comma != npos && comma > 0 && comma + 1 < cell.size() && is_digit(cell[comma - 1]) &&
         is_digit(cell[comma + 1]) && cell.find('/') == npos && is_number(with_point(cell));
}

Cells split_at_spaces(std::string_view text, std::size_t limit) {
  Cells cells;
  for (std::size_t start = 0; start < text.size() && cells.size() <= limit; ++start) {
    if (is_space(text[start])) continue;
    std::size_t end = start;
    while (end < text.size() && !is_space(text[end])) ++end;
    if (!cells.empty() && (text[start] == '/' || cells.back().ends_with('/'))) {
      cells.back() = std::string_view(cells.back().data(), text.data() + end);
    } else {
      cells.push_back(text.substr(start, end - start));
    }
    start = end;
  }
  return cells;
}

}  // namespace toepeig::generator
