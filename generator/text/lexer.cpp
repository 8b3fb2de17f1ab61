#include "text/lexer.hpp"

#include <algorithm>
#include <charconv>
#include <system_error>

#include "text/number.hpp"

namespace toepeig::generator {
namespace {

bool is_other_letter(char32_t c) {
  const bool digit = (c >= 0x660 && c <= 0x6F9) || (c >= 0x966 && c <= 0x96F);
  return c == U'µ' || (c >= 0xC0 && c < 0x2000 && !digit) || (c >= 0x3040 && c < 0xD800);
}

/// Of a signed whole number at `start`, or `otherwise`.
std::size_t exponent_end(std::string_view text, std::size_t start, std::size_t otherwise) {
  const std::size_t first = start + (start < text.size() && is_among(text[start], "+-") ? 1 : 0);
  const std::size_t end = std::min(text.find_first_not_of("0123456789", first), text.size());
  return end > first ? end : otherwise;
}

std::size_t number_length(std::string_view text) {
  std::size_t end = decimal_length(text);
  if (end == 0 || end == text.size()) return end;
  const bool suffix = text[end] == 'L' || (text[end] == 'f' && text.substr(0, end).find('.') != npos);
  if (suffix && text[end] == 'f' && exponent_end(text, end + 1, 0) != 0) return exponent_end(text, end + 1, 0);
  if (suffix) return end + 1 < text.size() && is_letter(text[end + 1]) ? end : end + 1;
  if (text[end] == '`') {
    end += text.substr(end).starts_with("``") ? 2 : 1;
    end += decimal_length(text.substr(end));
  }
  return text.substr(end).starts_with("*^") ? exponent_end(text, end + 2, end) : end;
}

Tokens unquoted(Tokens cell) {
  cell = cell.trimmed();
  const bool quoted = cell[0].among("\"'") && cell.from(1).find({&cell[0].sign, 1}) + 2 == cell.size();
  return quoted ? cell.first(cell.size() - 1).from(1) : cell;
}

}  // namespace

std::string Token::decimal() const {
  const std::string_view typed = text();
  if (sign != 0) return "0";  // a raised dot
  const std::size_t length = decimal_length(typed);
  const std::size_t exponent = typed.find_first_of("f^", length);
  const bool scaled = exponent != npos && exponent + 1 < typed.size() && typed.substr(exponent) != "f0";
  return std::string(typed.substr(0, length)) + (scaled ? "e" + std::string(typed.substr(exponent + 1)) : "");
}

void lex(std::string_view text, std::vector<Token>& tokens) {
  for (std::size_t position = 0;;) {
    Token& token = tokens.emplace_back();
    for (; position < text.size() && is_space(text[position]); ++position) {
      token.blanks += token.blanks < 255 ? 1 : 0;
      token.tabs += token.tabs < 255 && text[position] == '\t' ? 1 : 0;
    }
    const std::size_t start = position;
    token.start = text.data() + start;
    if (start == text.size()) return;
    if (const std::size_t length = number_length(text.substr(start)); length > 0) {
      token.kind = Token::number;
      position += length;
    } else if (is_letter(text[start])) {
      token.kind = Token::word;
      while (position < text.size() && is_letter(text[position])) ++position;
    } else {
      const char32_t c = next_character(text, position);
      token.kind = is_other_letter(c) ? Token::word : Token::mark;
      token.sign = static_cast<char>(c < 0x80 ? c : c == raised_dot ? U'*' : 0);
    }
    token.size = static_cast<std::uint32_t>(position - start);
  }
}

std::string_view Tokens::text() const { return {first_->start, empty() ? first_->start : back().start + back().size}; }

std::size_t Tokens::find(std::string_view signs) const {
  return static_cast<std::size_t>(
      std::find_if(first_, last_, [signs](const Token& token) { return token.among(signs); }) - first_);
}

Tokens Tokens::trimmed(std::string_view signs) const {
  const auto is_blank = [signs](const Token& token) { return token.kind == Token::end || token.among(signs); };
  Tokens rest = *this;
  while (!rest.empty() && is_blank(rest.back())) --rest.last_;
  while (!rest.empty() && is_blank(rest[0])) ++rest.first_;
  return rest;
}

std::size_t Tokens::group_size() const {
  std::size_t depth = 0;
  for (std::size_t k = 0; k < size() && first_->opens(); ++k) {
    depth += first_[k].opens() ? 1 : 0;
    if (first_[k].closes() && --depth == 0) return k + 1;
  }
  return 0;
}

bool Tokens::has_gap(std::size_t k) const {
  const Token& before = (*this)[k - 1];
  const Token& token = (*this)[k];
  if (k == 0 || (token.blanks == 0 && before.kind != Token::end) || before.among(",;([{") || token.among(",;)]}"))
    return false;
  if (token.tabs > 0 || before.kind == Token::end) return true;
  if (before.among("+-*/^") || token.among("*/^")) return false;
  // Mathematica prints `2. I`, and NumPy `2. +1.j`.
  if (before.kind == Token::number && (token.text() == "I" || (token.among("+-") && (*this)[k + 2].text() == "j")))
    return false;
  return !token.among("+-") || (*this)[k + 1].blanks == 0;
}

Tokens Tokens::take_first(std::size_t count) {
  const Tokens taken = first(count);
  first_ = taken.last_;
  return taken;
}

bool Tokens::take(std::string_view spelling) {
  if (!text().starts_with(spelling)) return false;
  std::size_t count = 1;
  while (first(count).text().size() < spelling.size()) ++count;
  return first(count).text().size() == spelling.size() && !take_first(count).empty();
}

std::string_view Tokens::take_name() {
  std::size_t count = (*this)[0].kind == Token::word ? 1 : 0;
  const auto continues = [](const Token& token) {
    return token.blanks == 0 && (token.kind == Token::word || token.kind == Token::number || token.among("._"));
  };
  while (count > 0 && continues((*this)[count])) ++count;
  return take_first(count).text();
}

std::optional<std::size_t> Tokens::take_whole() {
  const std::string_view digits = (*this)[0].text();
  std::size_t value = 0;
  if (!all_digits(digits) || std::from_chars(digits.data(), digits.data() + digits.size(), value).ec != std::errc())
    return std::nullopt;
  ++first_;
  return value;
}

Cells split(Tokens tokens, char separator, std::size_t limit) {
  Cells parts;
  std::size_t depth = 0;
  std::size_t start = 0;
  bool quoted = false;
  for (std::size_t k = 0; k <= tokens.size() && parts.size() <= limit; ++k) {
    const Token& token = tokens.begin()[k];
    const bool last = k == tokens.size();
    const bool outside = last || (depth == 0 && !quoted);
    std::size_t cuts = outside && separator == '\t' && (!last || token.kind == Token::end) ? token.tabs : 0;
    if (outside && (separator == ' ' ? tokens.has_gap(k) || token.kind == Token::end : token.sign == separator))
      cuts = 1;
    for (cuts = last && separator != '\t' ? 1 : cuts + (last ? 1 : 0); cuts > 0; --cuts) {
      const Tokens part = tokens.first(k).from(start);
      if (separator != ' ' || !part.trimmed().empty()) parts.push_back(unquoted(part));
      start = token.sign == separator ? k + 1 : k;
    }
    quoted = quoted != token.among("\"");
    depth += token.opens() && !quoted ? 1 : 0;
    depth -= token.closes() && !quoted && depth > 0 ? 1 : 0;
  }
  return parts;
}

}  // namespace toepeig::generator
