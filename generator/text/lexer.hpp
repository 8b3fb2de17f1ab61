// The one pass from text to typed tokens with their places. Formulas, lists and sizes are all read from these.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "text/characters.hpp"

namespace toepeig::generator {

struct Token {
  enum Kind : std::uint8_t {
    number,  ///< unsigned, with what a language adds: `6L`, `1.0f-5`, Mathematica's precision mark and `*^-1`
    word,    ///< a run of ASCII letters, or one other letter
    mark,    ///< any other character
    end      ///< of a line or of the text
  };

  const char* start = "";
  std::uint32_t size = 0;
  Kind kind = end;
  char sign = 0;            ///< of a mark that is ASCII; `*` for a raised dot, or `0` once that is a number
  std::uint8_t blanks = 0;  ///< the white space before it, up to 255
  std::uint8_t tabs = 0;    ///< the tabs among that

  [[nodiscard]] std::string_view text() const { return {start, size}; }
  [[nodiscard]] bool among(std::string_view signs) const { return sign != 0 && is_among(sign, signs); }
  [[nodiscard]] bool opens() const { return among("([{"); }
  [[nodiscard]] bool closes() const { return among(")]}"); }
  /// Of a number, in the spelling of `read_number`.
  [[nodiscard]] std::string decimal() const;
};

/// Appends the tokens of a text that has been through `plain_text`, and then an end.
void lex(std::string_view text, std::vector<Token>& tokens);

/// Neighbouring tokens of a lexed text, in which one more always follows. So even an empty run has a place.
class Tokens {
 public:
  Tokens() = default;
  Tokens(const Token* first, const Token* last) : first_(first), last_(last) {}

  [[nodiscard]] const Token* begin() const { return first_; }
  [[nodiscard]] const Token* end() const { return last_; }
  [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(last_ - first_); }
  [[nodiscard]] bool empty() const { return first_ == last_; }
  /// An end, if there is no such token.
  [[nodiscard]] const Token& operator[](std::size_t k) const { return k < size() ? first_[k] : none; }
  [[nodiscard]] const Token& back() const { return (*this)[size() - 1]; }
  [[nodiscard]] Tokens first(std::size_t count) const { return {first_, count < size() ? first_ + count : last_}; }
  [[nodiscard]] Tokens from(std::size_t k) const { return {k < size() ? first_ + k : last_, last_}; }
  [[nodiscard]] std::string_view text() const;

  /// The position of the first of these marks, or the size.
  [[nodiscard]] std::size_t find(std::string_view signs) const;
  [[nodiscard]] bool has(std::string_view signs) const { return find(signs) < size(); }
  /// Without the ends of lines and these marks, at both its own ends.
  [[nodiscard]] Tokens trimmed(std::string_view signs = {}) const;
  /// The number of tokens up to the bracket that closes the first one, that included; 0 if none does.
  [[nodiscard]] std::size_t group_size() const;
  /// Whether the white space before token k parts two operands: it does in `2 pi` and `2 -1`, but not in `2 - 1`.
  [[nodiscard]] bool has_gap(std::size_t k) const;

  // Each of these takes tokens off the front, if they are what it asks for.
  Tokens take_first(std::size_t count);
  bool take(std::string_view spelling);
  /// Such as `x`, `lag_0` or `np.float64`.
  std::string_view take_name();
  std::optional<std::size_t> take_whole();

 private:
  static constexpr Token none{};
  const Token* first_ = &none;
  const Token* last_ = &none;
};

/// One value as it was typed, with its tokens.
class Lexed {
 public:
  explicit Lexed(std::string_view typed) : text_(plain_text(typed)) { lex(text_, tokens_); }
  Lexed(const Lexed&) = delete;
  Lexed& operator=(const Lexed&) = delete;

  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] Tokens all() const { return {tokens_.data(), &tokens_.back()}; }

 private:
  std::string text_;
  std::vector<Token> tokens_;
};

using Cells = std::vector<Tokens>;

/// The parts between the separators that are outside all brackets and double quotes, each without its own quotes. A
/// space stands for any gap, and only then are no parts empty. Stops once there are more than `limit`.
Cells split(Tokens tokens, char separator, std::size_t limit = npos);

}  // namespace toepeig::generator
