// What every fuzz target holds a parser to: it gives an answer or throws BadInput, and nothing else.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string_view>

#include "numeric/failure.hpp"

namespace toepeig::fuzz {

inline void require(bool holds) {
  if (!holds) std::abort();
}

inline std::string_view as_text(const std::uint8_t* data, std::size_t size) {
  return {reinterpret_cast<const char*>(data), size};
}

/// The parser's answer, or nothing if it turned the text down. A message must not carry terminal control codes.
template <class Parse>
auto attempt(Parse parse) -> std::optional<decltype(parse())> {
  try {
    return parse();
  } catch (const generator::BadInput& error) {
    require(std::string_view(error.what()).find_first_of("\x1B\r\b") == std::string_view::npos);
    return std::nullopt;
  }
}

}  // namespace toepeig::fuzz
