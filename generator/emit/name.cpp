#include <fmt/format.h>

#include <algorithm>

#include "emit/emit.hpp"
#include "emit/printable.hpp"
#include "numeric/failure.hpp"

namespace toepeig::generator {
namespace {

constexpr std::size_t max_name_length = 200;

// Those of C23 and C++26. The ones that start with an underscore are refused as reserved.
constexpr std::string_view keywords =
    " alignas alignof and and_eq asm auto bitand bitor bool break case catch char char16_t char32_t char8_t class"
    " co_await co_return co_yield compl concept const const_cast consteval constexpr constinit continue contract_assert"
    " decltype default delete do double dynamic_cast else enum explicit export extern false float for friend goto if"
    " inline int long mutable namespace new noexcept not not_eq nullptr operator or or_eq private protected public"
    " register reinterpret_cast requires restrict return short signed sizeof static static_assert static_cast struct"
    " switch template this thread_local throw true try typedef typeid typename typeof typeof_unqual union unsigned"
    " using virtual void volatile wchar_t while xor xor_eq ";

// Macros of compilers and of the standard library that could pass for a table's name.
constexpr std::string_view macros =
    " BUFSIZ EDOM EOF ERANGE HUGE_VAL INFINITY INT32_MAX INT32_MIN INT_MAX INT_MIN M_E M_PI NAN NDEBUG NULL SIZE_MAX"
    " errno i386 linux unix ";

bool is_listed(std::string_view list, std::string_view name) {
  return list.find(fmt::format(" {} ", name)) != std::string_view::npos;
}

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_capital(char c) { return c >= 'A' && c <= 'Z'; }
bool is_word_character(char c) { return is_digit(c) || is_capital(c) || (c >= 'a' && c <= 'z') || c == '_'; }

/// Empty if there is none.
std::string_view objection(std::string_view name) {
  if (name.empty() || is_digit(name[0]) || !std::all_of(name.begin(), name.end(), is_word_character)) {
    return "is not an identifier (ASCII letters, digits and _, with no digit first)";
  }
  if (name.size() > max_name_length) return "is too long";
  if (is_listed(keywords, name)) return "is a keyword of C or C++";
  if (is_listed(macros, name)) return "is a macro in C and C++ programs";
  if (name.size() > 1 && name[0] == '_' && (name[1] == '_' || is_capital(name[1]))) return "is reserved in C and C++";
  return {};
}

}  // namespace

void check_name(std::string_view name) {
  const std::string_view fault = objection(name);
  if (fault.empty()) return;
  throw BadInput(fmt::format("the table's name '{}' {}; choose another with `name`",
                             printable(name.substr(0, max_name_length)), fault));
}

}  // namespace toepeig::generator
