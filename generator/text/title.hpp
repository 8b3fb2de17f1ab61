// Telling the titles and headers above a file's numbers from numbers that are mistyped.
#pragma once

#include <string_view>

namespace toepeig::generator {

/// False for anything that may have been meant as an entry (`nan`, `pi`, `2.5x`, `O.5`), since to skip an entry would
/// move every diagonal.
bool is_title(std::string_view line);

}  // namespace toepeig::generator
