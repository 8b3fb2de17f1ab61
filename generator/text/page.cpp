#include "text/page.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "numeric/failure.hpp"
#include "text/characters.hpp"
#include "text/comment.hpp"
#include "text/number.hpp"
#include "text/scalar.hpp"
#include "text/term.hpp"

namespace toepeig::generator {
namespace {

std::string with_point(std::string_view cell) {
  std::string text(cell);
  std::ranges::replace(text, ',', '.');
  return text;
}

std::string_view advice_on(std::string_view cell) {
  const std::string lower = lower_case(cell.substr(0, 80));
  const auto has = [&lower](std::string_view part) { return lower.find(part) != npos; };
  if (has("...") || has("…") || has("⋮") || has("⋯") || has("⋱") || has("<<")) {
    return "entries are left out here, so write every entry out; trailing zeros may be left off";
  }
  if (has("```")) return "give one code block, with nothing after it";
  if (has("//")) return "write a fraction as 3/2, and put a space before a comment";
  if (lower == "*") return "write a product with no spaces, and a zero as 0";
  if (has("nan") || has("inf") || lower.starts_with('#')) return "every entry must be finite";
  if (has("cos") || has("^") || has("sqrt") || has("pi"))
    return "an entry may be a constant formula, with * in its products; give a formula in t or k as --l or --l-entry";
  if (lower.ends_with('j') || lower.ends_with('i'))
    return "the entries must be real, unless the matrix is Hermitian and tridiagonal, with decimals as in 2,0.5i";
  if (has(",") || has("'")) return "write it with no thousands separator";
  if (lower.starts_with('(') || (lower.size() > 1 && lower.ends_with('-'))) return "write a minus sign before it";
  if (lower == "-" || lower == "+") return "write a sign directly before its number";
  return "write entries such as -2, 0.5, 1e-3 or 1/12";
}

}  // namespace

Page::Page(std::string_view text, Evaluate evaluate) : evaluate_(std::move(evaluate)) {
  std::vector<std::size_t> dots;
  typed_ = plain_text(text, &dots);
  std::ranges::replace(typed_, '\r', '\n');
  text_ = typed_;
  blank_comments();
  respell_scalars(text_);
  const std::vector<std::size_t> doubtful = respell_dots(text_, dots);
  if (!evaluate_) return;
  for (const std::size_t place : doubtful) text_[place] = '?';  // so that it joins no formula
  mask_terms(text_);
  for (const std::size_t place : doubtful) text_[place] = '*';
}

void Page::blank_comments() {
  bool numbered = false;  // whether a line above has a number for its comment
  for (std::size_t start = 0; start < text_.size();) {
    const std::size_t end = std::min(text_.find('\n', start), text_.size());
    const std::string_view line = std::string_view(text_).substr(start, end - start);
    const Comment comment = find_comment(line);
    const std::string_view remark = line.substr(comment.start);
    numbered = numbered || comment.kind == CommentKind::numbering;
    if (comment.kind == CommentKind::ambiguous && !numbered) {
      fail(remark, "this could be a division or a comment; write a division with one /, or start the comment with #");
    }
    if ((comment.kind == CommentKind::ambiguous || comment.kind == CommentKind::doubtful) && !doubt_) {
      doubt_ = fmt::format("{} on line {} is skipped as a comment; if it is a division, write it with one /",
                           in_quotes(remark), line_of(remark));
    }
    std::fill(text_.data() + start + comment.start, text_.data() + end, ' ');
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
  const std::string typed = unmasked(cell);
  if (!evaluate_ || !is_term(cell))
    fail(cell, fmt::format("{} is not a number; {}", in_quotes(typed), advice_on(typed)));
  const std::string_view other = other_reading(cell, is_beside_comma(cell));
  if (!other.empty()) fail(cell, fmt::format("{} could be {}", in_quotes(typed), other));
}

bool Page::is_beside_comma(std::string_view cell) const {
  const std::string_view after = std::string_view(text_).substr(above(cell).size() + cell.size());
  return trimmed(above(cell)).ends_with(',') || trimmed(after).starts_with(',');
}

Rational Page::number(std::string_view cell) const {
  check_number(cell);
  if (!is_number(cell) && !has_decimal_comma(cell)) return evaluated(cell, cell);
  try {
    return read_number(with_point(cell)).value_or(0);
  } catch (const BadInput& error) {
    fail(cell, error.what());
  }
}

Rational Page::evaluated(std::string_view formula, std::string_view place) const {
  try {
    if (!evaluate_) throw BadInput("only a number may stand here");
    return evaluate_(unmasked(formula));
  } catch (const BadInput& error) {
    fail(place, error.what());
  }
}

bool Page::is_quoted(std::string_view cell) const {
  const std::size_t position = above(cell).size();
  return position > 0 && text_[position - 1] == '"' && text_[position + cell.size()] == '"';
}

std::string_view Page::above(std::string_view place) const { return {text_.data(), place.data()}; }

std::size_t Page::line_of(std::string_view place) const {
  return static_cast<std::size_t>(std::count(text_.data(), place.data(), '\n')) + 1;
}

void Page::fail(std::string_view place, std::string_view message) const {
  const std::string_view text = typed_;
  const std::size_t position = above(place).size();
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
