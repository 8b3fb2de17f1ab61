// A text file's bytes, however they were saved, as UTF-8.
#pragma once

#include <string>
#include <string_view>

namespace toepeig::generator {

/// Reads UTF-8, UTF-16 and UTF-32, with or without a byte-order mark; bytes that are not UTF-8 count as
/// Windows-1252. Every line ends in a bare line feed. Throws BadInput for a file that is not text.
std::string decode_text(std::string_view bytes);

}  // namespace toepeig::generator
