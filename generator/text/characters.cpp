#include "text/characters.hpp"

#include <algorithm>
#include <array>

namespace toepeig::generator {
namespace {

/// Appends at most `limit` characters of `text` from byte `position` on. Returns the byte at which it stopped.
std::size_t append_printable(std::string& out, std::string_view text, std::size_t position, std::size_t limit) {
  for (std::size_t count = 0; count < limit && position < text.size(); ++count) {
    const char32_t c = next_character(text, position);
    const bool control = c < 0x20 || (c >= 0x7F && c < 0xA0);
    append_character(out, is_space(plain_character(c)) ? U' ' : control ? U'?' : c);
  }
  return position;
}

}  // namespace

char32_t next_character(std::string_view text, std::size_t& position) {
  const auto lead = static_cast<unsigned char>(text[position++]);
  if (lead < 0x80) return lead;
  if (lead < 0xC2 || lead > 0xF4) return invalid_character;
  const std::size_t tail = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
  if (text.size() - position < tail) return invalid_character;
  char32_t c = lead & (0x3FU >> tail);
  for (std::size_t k = 0; k < tail; ++k) {
    const auto byte = static_cast<unsigned char>(text[position + k]);
    if ((byte & 0xC0U) != 0x80) return invalid_character;
    c = (c << 6U) | (byte & 0x3FU);
  }
  constexpr std::array<char32_t, 4> least = {0, 0x80, 0x800, 0x10000};
  if (c < least.at(tail) || c > 0x10FFFF || (c >= 0xD800 && c <= 0xDFFF)) return invalid_character;
  position += tail;
  return c;
}

void append_character(std::string& text, char32_t character) {
  const unsigned tail = character < 0x80 ? 0 : character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
  constexpr std::array<char32_t, 4> lead = {0, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(lead.at(tail) | (character >> (6 * tail)));
  for (unsigned k = tail; k-- > 0;) text += static_cast<char>(0x80U | ((character >> (6 * k)) & 0x3FU));
}

void copy_ascii(std::string& out, std::string_view text, std::size_t& position) {
  const std::string_view rest = text.substr(position);
  const std::string_view::iterator end = std::ranges::find_if(rest, [](unsigned char byte) { return byte >= 0x80; });
  out.append(rest.begin(), end);
  position += static_cast<std::size_t>(end - rest.begin());
}

char32_t plain_character(char32_t character) {
  if (character < 0x80) return character;
  const auto among = [character](std::u32string_view set) { return set.find(character) != std::u32string_view::npos; };
  if (among(U"\u2212\u2010\u2011\u2012\u2013\u2014\uFE63")) return U'-';
  if (among(U"\u2219\u00D7\u2217")) return U'*';
  if (character == U'\u00B7') return raised_dot;
  if (among(U"\u00F7\u2215\u2044")) return U'/';
  if (among(U"\u201C\u201D\u201E")) return U'"';
  if (among(U"\u2018\u2019")) return U'\'';
  if (character == U'\u2223') return U'|';
  if (among(U"\u0085\u2028\u2029")) return U'\n';
  // No-break, thin and zero-width spaces, and the invisible operators of MathML.
  if (among(U"\u00A0\u202F\u205F\u2060\u2061\u2062\u3000\uFEFF") || (character >= 0x2000 && character <= 0x200B)) {
    return U' ';
  }
  if (character >= 0xFF01 && character <= 0xFF5E) return character - 0xFF01 + U'!';  // full-width forms
  return character;
}

std::string plain_text(std::string_view text) {
  std::string result;
  result.reserve(text.size());
  for (std::size_t position = 0; position < text.size();) {
    copy_ascii(result, text, position);
    if (position < text.size()) append_character(result, plain_character(next_character(text, position)));
  }
  return result;
}

bool all_digits(std::string_view text) { return !text.empty() && std::ranges::all_of(text, is_digit); }

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return result;
}

std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

std::string in_quotes(std::string_view text) {
  std::string result = "'";
  if (append_printable(result, text, 0, 60) < text.size()) result += "...";
  return result + "'";
}

std::string caret_under(std::string_view text, std::size_t position) {
  constexpr std::size_t context = 50;
  position = std::min(position, text.size());
  std::size_t before = 0;
  for (std::size_t p = 0; p < position; ++before) next_character(text, p);
  std::size_t start = 0;
  std::string line = before > context ? "  ..." : "  ";
  for (; before > context; --before) next_character(text, start);
  const std::size_t column = line.size() + before;
  if (append_printable(line, text, start, before + context) < text.size()) line += "...";
  return line + "\n" + std::string(column, ' ') + "^";
}

}  // namespace toepeig::generator
