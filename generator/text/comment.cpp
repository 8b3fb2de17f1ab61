#include "text/comment.hpp"

#include <algorithm>
#include <optional>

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

bool ends_in_bracket(std::string_view text) {
  if (text.ends_with('\'')) text.remove_suffix(1);
  return !text.empty() && is_among(text.back(), ")]}");
}

bool ends_in_whole_number(std::string_view text) {
  const std::size_t before = text.find_last_not_of("0123456789");
  return before + 1 < text.size() && (before == npos || is_among(text[before], " \t,;([{+-"));
}

/// The text after the first number, for a text that starts with one after any signs and brackets.
std::optional<std::string_view> after_number(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of("+-( \t"), text.size()));
  const std::size_t length = decimal_length(text);
  return length == 0 ? std::nullopt : std::optional(text.substr(length));
}

/// Whether the text, up to any further comment, is only numbers and what stands between them.
bool is_numerical(std::string_view text) {
  text = text.substr(0, std::min(text.find_first_of("#%"), text.find("//")));
  if (!after_number(text)) return false;
  while (!text.empty()) {
    if (is_letter(text.front())) return false;
    text.remove_prefix(std::max<std::size_t>(decimal_length(text), 1));
  }
  return true;
}

/// Whether a number with this text after it is part of a word: `2nd`, `2D grid`, `5-point`.
bool continues_as_word(std::string_view rest) {
  if (rest.starts_with('-')) rest.remove_prefix(1);
  if (rest.empty() || !is_letter(rest.front())) return false;
  rest = rest.substr(0, rest.substr(0, 80).find_first_of("#%/,")).substr(0, 80);
  const std::string_view ending = rest.substr(0, 2);
  return ending == "st" || ending == "nd" || ending == "rd" || ending == "th" || trimmed(rest) == "D" ||
         word_count(rest) > 0;
}

/// What the `//` between two parts of a line starts; nothing if it divides.
std::optional<CommentKind> slashes_between(std::string_view before, std::string_view after) {
  const std::string_view left = trimmed(before);
  const bool elementwise = before.ends_with('.') && ends_in_bracket(trimmed(left.substr(0, left.size() - 1)));
  if (elementwise) return std::nullopt;
  const bool operand = ends_in_bracket(left) || (!left.empty() && (is_digit(left.back()) || left.back() == '.'));
  if (!operand) return left.ends_with(',') && is_numerical(after) ? CommentKind::numbering : CommentKind::plain;
  if (!is_space(before.back()) && !after.empty() && !is_space(after.front())) {
    const auto rest = after_number(after);
    if (rest) return continues_as_word(*rest) ? std::optional(CommentKind::plain) : std::nullopt;
    const bool variable = (is_letter(after.front()) || after.front() == '(') && word_count(after) == 0;
    return variable ? CommentKind::doubtful : CommentKind::plain;
  }
  if (!is_numerical(after)) return CommentKind::plain;
  // A fraction of Julia's has whole numbers, so `0.0833 // 1/12` is a remark.
  const std::string_view rest = trimmed(after_number(after).value_or(""));
  if (ends_in_bracket(left) || ends_in_whole_number(left)) return CommentKind::ambiguous;
  return rest.starts_with('/') && !rest.starts_with("//") ? CommentKind::plain : CommentKind::doubtful;
}

/// The sign in `50%` or `50 %` starts no comment.
bool percent_starts_comment(std::string_view before, std::string_view after) {
  const std::string_view remark = trimmed(after);
  const bool worded = !remark.empty() && !is_among(remark.front(), ",;") && std::ranges::any_of(remark, is_letter);
  return trimmed(before).empty() || (worded && !is_digit(before.back()));
}

}  // namespace

Comment find_comment(std::string_view line) {
  const Comment none{line.size()};
  line.remove_suffix(line.size() - (line.find_last_not_of(" \t") + 1));
  const std::size_t first = line.find_first_not_of(" \t");
  if (first != npos && line[first] == '!') return {first};
  for (std::size_t k = first; k < line.size(); ++k) {
    if (line[k] != '#' && line[k] != '%' && line[k] != '/') continue;
    const std::string_view before = line.substr(first, k - first);
    const std::string_view rest = line.substr(k);
    if (line[k] == '#') return is_spreadsheet_error(rest) || before.ends_with('.') ? none : Comment{k};  // 1.#INF
    if (line[k] == '%') return percent_starts_comment(before, rest.substr(1)) ? Comment{k} : none;
    if (!rest.starts_with("//")) continue;
    if (const auto kind = slashes_between(before, rest.substr(2))) return {k, *kind};
    ++k;
  }
  return none;
}

}  // namespace toepeig::generator
