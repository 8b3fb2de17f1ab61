#include "emit/printable.hpp"

#include <boost/locale/utf.hpp>

namespace toepeig::generator {
namespace {

namespace utf = boost::locale::utf;

bool is_control(utf::code_point c) {
  return c < 0x20 || (c >= 0x7F && c <= 0x9F) || c == 0x200E || c == 0x200F || (c >= 0x2028 && c <= 0x202E) ||
         (c >= 0x2066 && c <= 0x2069) || c == 0xFFFE || c == 0xFFFF;
}

}  // namespace

std::string printable(std::string_view text) {
  std::string result;
  for (std::string_view::const_iterator next = text.begin(); next != text.end();) {
    const std::string_view::const_iterator start = next;
    const utf::code_point c = utf::utf_traits<char>::decode(next, text.end());
    if (c == utf::illegal || c == utf::incomplete) {
      result += "\xEF\xBF\xBD";
      next = start + 1;
    } else if (is_control(c)) {
      result += ' ';
    } else {
      result.append(start, next);
    }
  }
  return result;
}

std::string comment_safe(std::string_view text) {
  std::string result;
  for (const char c : printable(text)) {
    if (c == '?' && result.ends_with('?')) result += ' ';
    result += c;
  }
  result.erase(result.find_last_not_of(' ') + 1);
  if (result.ends_with('\\')) result += " #";
  return result;
}

}  // namespace toepeig::generator
