#include "text/scalar.hpp"

#include <algorithm>
#include <array>
#include <iterator>
#include <optional>
#include <string_view>

#include "text/characters.hpp"
#include "text/number.hpp"

namespace toepeig::generator {
namespace {

bool is_boundary(char c) { return is_space(c) || is_among(c, ",;()[]{}\"'=/"); }

bool is_zero(std::string_view number) {
  return number.substr(0, number.find_first_of("eEdD/")).find_first_of("123456789") == npos;
}

/// Reads one scalar from the start of a text. Each step returns the plain spelling of what it has passed.
class ScalarReader {
 public:
  explicit ScalarReader(std::string_view text) : rest_(text) {}

  /// Empty if the text starts with no scalar.
  std::string read() {
    const std::string plain = is_letter(rest_.front()) ? call() : take("(") ? bracketed() : complex();
    return rest_.empty() || is_boundary(rest_.front()) ? plain : "";
  }

  [[nodiscard]] std::size_t remaining() const { return rest_.size(); }

 private:
  bool take(std::string_view prefix) {
    if (!rest_.starts_with(prefix)) return false;
    rest_.remove_prefix(prefix.size());
    return true;
  }

  std::string_view take_first(std::size_t count) {
    const std::string_view part = rest_.substr(0, count);
    rest_.remove_prefix(part.size());
    return part;
  }

  template <class Test>
  std::string_view take_while(Test test) {
    return take_first(static_cast<std::size_t>(std::ranges::find_if_not(rest_, test) - rest_.begin()));
  }

  bool take_spaces() {
    return !take_while([](char c) { return c == ' '; }).empty();
  }

  std::string sign() { return take("-") ? "-" : take("+") ? "+" : ""; }

  /// `mark` and a whole number, with `plain` for the mark; or nothing.
  std::string marked_whole(std::string_view mark, const char* plain) {
    const std::string_view start = rest_;
    if (take(mark)) {
      const std::string prefix = plain + sign();
      if (const std::string_view digits = take_while(is_digit); !digits.empty()) return prefix + std::string(digits);
    }
    rest_ = start;
    return "";
  }

  std::string magnitude() {
    std::string plain(take_first(decimal_length(rest_)));
    if (plain.empty()) return plain;
    if (all_digits(plain) && rest_.starts_with("//")) return plain + marked_whole("//", "/");
    if (take("L")) return plain;
    if (plain.find('.') != npos && rest_.starts_with('f')) {  // Julia's exponent, or C's suffix
      const std::string exponent = marked_whole("f", "e");
      if (exponent.empty()) take("f");
      return exponent == "e0" ? plain : plain + exponent;
    }
    if (take("``") || take("`")) take_first(decimal_length(rest_));  // Mathematica's precision
    return plain + marked_whole("*^", "e");
  }

  /// The letter of the imaginary unit, if that comes next.
  std::optional<char> unit() {
    for (const std::string_view name : {"im", "*im", "i", "j", "J", "*I", " I"}) {
      const bool ends = rest_.size() <= name.size() || (is_boundary(rest_[name.size()]) && rest_[name.size()] != '/');
      if (ends && take(name)) return name == "j" ? 'j' : 'i';
    }
    return std::nullopt;
  }

  std::string complex() {
    const std::string real_sign = sign();
    const std::string size = magnitude();
    if (size.empty()) return "";
    std::string real = real_sign + size;
    if (const auto letter = unit()) {
      imaginary_ = true;
      // With a sign, this may be the second half of the number before it.
      return is_zero(size) && (real_sign.empty() || letter == 'j') ? "0" : real + *letter;
    }
    const std::string_view end = rest_;
    const bool space_before = take_spaces();
    const std::string middle = take("+-") ? "-" : sign();
    const bool space_after = take_spaces();
    const std::string part = middle.empty() ? "" : magnitude();
    const auto letter = part.empty() ? std::nullopt : unit();
    // `2. +0.j` is one number of NumPy's, but `2 +0i` is two of MATLAB's.
    if (!letter || (space_before && !space_after && letter != 'j')) {
      rest_ = end;
      return real;
    }
    imaginary_ = true;
    return is_zero(part) ? real : real + middle + part + *letter;
  }

  /// Python puts a complex number in brackets. Those around any other number make a list.
  std::string bracketed() {
    const std::string plain = complex();
    return imaginary_ && take(")") ? plain : "";
  }

  /// A number in the name of its type.
  std::string call() {
    constexpr std::array<std::string_view, 10> real_types = {"float",   "double",  "longdouble",  "single",  "half",
                                                             "complex", "cdouble", "clongdouble", "decimal", "mpf"};
    constexpr std::array<std::string_view, 5> whole_types = {"int", "uint", "intc", "longlong", "integer"};
    const std::string_view name = take_while([](char c) { return is_letter(c) || is_digit(c) || c == '.'; });
    if (!take("(")) return "";
    std::string type = lower_case(name.substr(name.rfind('.') + 1));
    type.erase(type.find_last_not_of("0123456789") + 1);
    const bool quoted = take("'");
    std::string plain = complex();
    if (plain.empty() && (take("nan") || take("inf"))) plain = "nan";
    if (plain.empty() || (quoted && !take("'"))) return "";
    if (type == "fraction" || type == "rational") {
      plain += rest_.starts_with(", ") ? marked_whole(", ", "/") : marked_whole(",", "/");
    } else if (std::ranges::count(real_types, type) == 0 &&
               (std::ranges::count(whole_types, type) == 0 || !is_whole(plain))) {
      return "";
    }
    return take(")") ? plain : "";
  }

  std::string_view rest_;
  bool imaginary_ = false;
};

/// What stands on one side of a dot, and how many blanks away.
struct Neighbour {
  char character = '\n';
  std::size_t blanks = 0;
};

template <class Iterator>
Neighbour neighbour(Iterator first, Iterator last) {
  const Iterator found = std::find_if(first, last, [](char c) { return c != ' ' && c != '\t'; });
  return {found == last ? '\n' : *found, static_cast<std::size_t>(found - first)};
}

}  // namespace

void respell_scalars(std::string& text) {
  for (std::size_t k = 0; k < text.size();) {
    if (is_boundary(text[k]) && text[k] != '(') {
      ++k;
      continue;
    }
    const std::string_view rest = std::string_view(text).substr(k);
    const bool is_argument = text[k] == '(' && k > 0 && !is_boundary(text[k - 1]);
    ScalarReader reader(rest);
    const std::string plain = is_argument ? "" : reader.read();
    if (plain.empty()) {
      k += text[k] == '(' ? 1 : static_cast<std::size_t>(std::ranges::find_if(rest, is_boundary) - rest.begin());
      continue;
    }
    const std::size_t end = text.size() - reader.remaining();
    std::fill(std::ranges::copy(plain, text.data() + k).out, text.data() + end, ' ');
    k = end;
  }
}

std::vector<std::size_t> respell_dots(std::string& text, const std::vector<std::size_t>& places) {
  std::vector<std::size_t> zeros;
  bool certain = false;
  for (const std::size_t place : places) {
    if (text[place] != '*') continue;  // it was in a comment
    const auto dot = text.begin() + static_cast<std::ptrdiff_t>(place);
    const Neighbour left = neighbour(std::make_reverse_iterator(dot), text.rend());
    const Neighbour right = neighbour(dot + 1, text.end());
    const bool opens = is_among(left.character, "\n,;([{");
    const bool closes = is_among(right.character, "\n,;)]}");
    const bool after_entry = left.blanks > 0 && (is_digit(left.character) || is_among(left.character, ".*"));
    const bool before_entry = right.blanks > 0 && (is_digit(right.character) || is_among(right.character, "+-.*"));
    if (!(opens || after_entry) || !(closes || before_entry)) continue;
    zeros.push_back(place);
    certain = certain || opens || closes || right.character == '*' || (left.blanks > 1 && right.blanks > 1);
  }
  if (!certain) return zeros;
  for (const std::size_t place : zeros) text[place] = '0';
  return {};
}

}  // namespace toepeig::generator
