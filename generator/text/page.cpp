#include "text/page.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "numeric/failure.hpp"

namespace toepeig::generator {
namespace {

constexpr std::size_t most_warnings = 10;
/// More than any file within the limits has, and 320 MB.
constexpr std::size_t most_tokens = 20'000'000;

/// #N/A, #DIV/0!, #NAME? and their translations stand for a value, so they must not pass for comments.
bool is_spreadsheet_error(std::string_view text) {
  const std::string_view word = text.substr(0, text.substr(0, 16).find_first_of(" \t,;\""));
  const bool capitals = word.size() <= 15 && std::ranges::none_of(word, [](char c) { return c >= 'a' && c <= 'z'; });
  return capitals && word.size() > 2 &&
         (word.ends_with('!') || word.ends_with('?') || word.starts_with("#N/") || word == "#NV" || word == "#NA");
}

bool is_word(const Token& token) { return token.kind == Token::word; }

/// What follows the first number, if only signs and brackets come before that.
std::optional<Tokens> after_number(Tokens tokens) {
  while (tokens[0].among("+-(")) tokens.take_first(1);
  return tokens[0].kind == Token::number ? std::optional(tokens.from(1)) : std::nullopt;
}

/// Whether a number with this after it is part of a word: `2nd`, `2D grid`, `5-point`.
bool continues_as_word(Tokens rest) {
  if (rest[0].blanks == 0) rest.take("-");
  if (!is_word(rest[0]) || rest[0].blanks > 0) return false;
  rest = rest.first(rest.first(40).find("#%/,"));
  const std::string_view ending = rest.text().substr(0, 2);
  return ending == "st" || ending == "nd" || ending == "rd" || ending == "th" || rest.text() == "D" ||
         word_count(rest) > 0;
}

}  // namespace

Page::Page(std::string_view text, Evaluate evaluate) : text_(plain_text(text)), evaluate_(std::move(evaluate)) {
  std::vector<std::pair<std::size_t, std::size_t>> spans;
  for (std::size_t start = 0, end = 0; start <= text_.size(); start = end + 1) {
    for (end = start; end < text_.size() && text_[end] != '\n' && text_[end] != '\r';) ++end;
    const std::size_t first = tokens_.size();
    lex(this->text().substr(start, end - start), tokens_);
    const Tokens line(&tokens_[first], &tokens_.back());
    const std::size_t size = before_comment(line);
    if (size == 0 && !line.empty()) comments_.push_back(line.text());
    const bool blank = line.first(size).trimmed(",;\"").empty();
    // The comment's first token stays, as the end of the line.
    tokens_.resize(first + size + 1);
    tokens_.back() = {tokens_.back().start, 0, Token::end, 0, tokens_.back().blanks, tokens_.back().tabs};
    if (blank && size == 0) tokens_.pop_back();
    if (!blank) spans.emplace_back(first, first + size);
    if (tokens_.size() > most_tokens || spans.size() > max_matrix_entries)
      throw BadInput("there are more entries than the limit; give just the nonzero diagonals");
  }
  for (const auto& [first, last] : spans) lines_.emplace_back(&tokens_[first], &tokens_[last]);
  read_dots();
}

/// A mark that may be part of a number never starts a comment in silence.
std::size_t Page::before_comment(Tokens line) {
  if (line[0].among("!")) return 0;
  for (std::size_t k = 0; k < line.size(); ++k) {
    const Token& token = line[k];
    if (token.sign == '#') {
      const bool infinite = token.blanks == 0 && line[k - 1].text().ends_with('.');  // 1.#INF
      return infinite || is_spreadsheet_error(line.from(k).text()) ? line.size() : k;
    }
    if (token.sign == '%') {  // which starts none in `50%` or `50 %`
      const bool worded = !line[k + 1].among(",;") && std::ranges::any_of(line.from(k), is_word);
      return k == 0 || (worded && (token.blanks > 0 || line[k - 1].kind != Token::number)) ? k : line.size();
    }
    if (token.sign != '/' || line[k + 1].sign != '/' || line[k + 1].blanks > 0) continue;
    if (before_slashes(line, k) == k) return k;
    ++k;
  }
  return line.size();
}

/// `place` if the two slashes there start a comment, and the line's size if they divide.
std::size_t Page::before_slashes(Tokens line, std::size_t place) {
  const Token& left = line[place - (line[place - 1].among("'") ? 2 : 1)];
  if (left.among(".") && line[place - 2].closes()) return line.size();
  const Tokens after = line.from(place + 2);
  const auto rest = after_number(after);
  const bool operand = left.closes() || left.kind == Token::number;
  const bool tight = line[place].blanks == 0 && after[0].blanks == 0 && !after.empty();
  if (operand && tight && rest && !continues_as_word(*rest)) return line.size();
  const std::string_view remark = after.text().substr(0, after.text().find("//"));
  const bool numerical = rest && std::ranges::none_of(after.first(after.find("#%")), [&](const Token& token) {
                           return is_word(token) && token.start < remark.data() + remark.size();
                         });
  numbered_ = numbered_ || (left.among(",") && numerical);
  Odds division = Odds::none;
  if (operand && tight) {
    if (!rest && (is_word(after[0]) || after[0].among("(")) && word_count(after) == 0) division = Odds::less;
  } else if (operand && numerical) {
    // A fraction of Julia's has whole numbers, so `0.0833 // 1/12` is a remark.
    const bool whole = left.closes() || (all_digits(left.text()) && !line[place - 2].among("/*^"));
    const bool fraction = rest.value_or(Tokens())[0].among("/") && !rest.value_or(Tokens())[1].among("/");
    division = whole && !numbered_ ? Odds::even : whole || !fraction ? Odds::less : Odds::none;
  }
  if (division == Odds::even) {
    weigh(division, line.from(place),
          "this could be a division or a comment; write a division with one /, or start the comment with #");
  } else if (division == Odds::less && !std::exchange(doubted_, true)) {
    weigh(division, line.from(place),
          cite(line.from(place)) + " is skipped as a comment; if it is a division, write it with one /");
  }
  return place;
}

/// Julia prints a raised dot for a zero. If each dot that stands alone could be a product sign, none is taken for one.
void Page::read_dots() {
  std::vector<Token*> zeros;
  bool certain = false;
  for (std::size_t k = 1; k + 1 < tokens_.size(); ++k) {
    if (tokens_[k].sign != '*' || tokens_[k].size == 1) continue;
    const Token& left = tokens_[k - 1];
    const Token& right = tokens_[k + 1];
    const bool opens = left.kind == Token::end || left.among(",;([{");
    const bool closes = right.kind == Token::end || right.among(",;)]}");
    const bool after_entry = tokens_[k].blanks > 0 && (left.kind == Token::number || left.among("*"));
    const bool before_entry = right.blanks > 0 && (right.kind == Token::number || right.among("+-*"));
    if (!(opens || after_entry) || !(closes || before_entry)) continue;
    zeros.push_back(&tokens_[k]);
    certain = certain || opens || closes || right.among("*") || (tokens_[k].blanks > 1 && right.blanks > 1);
  }
  for (Token* dot : zeros) {
    if (!certain) weigh(Odds::even, {dot, dot + 1}, "this could be a zero or a product; write 0, or * with no spaces");
    *dot = {dot->start, dot->size, Token::number, '0', dot->blanks, dot->tabs};
  }
}

void Page::weigh(Odds rival, Tokens place, const std::string& message) {
  if (rival == Odds::even) fail(place, message);
  if (rival == Odds::less && warnings_.size() < most_warnings && std::ranges::count(warnings_, message) == 0)
    warnings_.push_back(message);
}

Rational Page::evaluated(std::string_view formula, Tokens place) const {
  try {
    if (!evaluate_) throw BadInput("only a number may stand here");
    return evaluate_(formula);
  } catch (const BadInput& error) {
    fail(place, error.what());
  }
}

std::size_t Page::line_of(const char* place) const {
  return static_cast<std::size_t>(std::count(text_.data(), place, '\n')) + 1;
}

std::string Page::cite(Tokens place) const {
  return fmt::format("{} on line {}", in_quotes(place.text()), line_of(place.begin()->start));
}

void Page::fail(Tokens place, std::string_view message) const {
  const auto position = static_cast<std::size_t>(place.begin()->start - text_.data());
  const std::size_t start = text().substr(0, position).rfind('\n') + 1;  // 0 on the first line
  const std::string_view line = text().substr(start, text_.find('\n', position) - start);
  const std::string where = line.size() == text_.size() ? "" : fmt::format("line {}: ", line_of(&text_[position]));
  throw BadInput(fmt::format("{}{}\n{}", where, message, caret_under(line, position - start)));
}

std::size_t word_count(Tokens tokens) {
  return static_cast<std::size_t>(std::ranges::count_if(
      tokens, [](const Token& token) { return is_word(token) && token.size >= 3 && is_letter(*token.start); }));
}

}  // namespace toepeig::generator
