// UTF-8 text: walking it, folding typographic characters to ASCII, and showing it safely in messages.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace toepeig::generator {

inline constexpr char32_t invalid_character = 0xFFFD;
/// A product sign, or Julia's zero.
inline constexpr char32_t raised_dot = 0x22C5;
inline constexpr std::size_t npos = std::string_view::npos;

/// The character at byte `position`, which moves past it. A malformed byte is one `invalid_character`.
char32_t next_character(std::string_view text, std::size_t& position);
void append_character(std::string& text, char32_t character);

/// Appends the run of ASCII characters at byte `position`, which moves past it.
void copy_ascii(std::string& out, std::string_view text, std::size_t& position);

/// The ASCII twin of a pasted minus, product sign, slash, bar, quote or space; any other character unchanged.
char32_t plain_character(char32_t character);
std::string plain_text(std::string_view text);

inline bool is_digit(char32_t c) { return c >= U'0' && c <= U'9'; }
inline bool is_letter(char32_t c) { return (c >= U'a' && c <= U'z') || (c >= U'A' && c <= U'Z'); }
inline bool is_space(char32_t c) { return c == U' ' || (c >= U'\t' && c <= U'\r'); }
inline bool is_among(char c, std::string_view set) { return set.find(c) != npos; }

bool all_digits(std::string_view text);
std::string lower_case(std::string_view text);
std::string_view trimmed(std::string_view text);

/// `text` in quotes for a message: on one line, with no control character, and cut short if long.
std::string in_quotes(std::string_view text);
/// Two indented lines: the part of `text` around byte `position`, and a caret under that place.
std::string caret_under(std::string_view text, std::size_t position);

}  // namespace toepeig::generator
