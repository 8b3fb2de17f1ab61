// Users' text, made harmless for the files that quote it.
#pragma once

#include <string>
#include <string_view>

namespace toepeig::generator {

/// One line of valid UTF-8. Control characters, and those that break a line or reverse its direction, become spaces;
/// bytes that are not UTF-8 become U+FFFD.
std::string printable(std::string_view text);

/// As `printable`, and safe at the end of a `//` comment in C and C++: no final backslash and no trigraph.
std::string comment_safe(std::string_view text);

}  // namespace toepeig::generator
