#include "text/encoding.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <utility>

#include "numeric/failure.hpp"
#include "text/characters.hpp"

namespace toepeig::generator {
namespace {

using namespace std::string_view_literals;

struct Units {
  std::size_t bytes = 1;
  bool big_endian = false;
};

void refuse_known_binary(std::string_view bytes) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 6> kinds = {{
      {"PK\x03\x04", "a workbook or a zip archive; save the numbers as CSV"},
      {"\xD0\xCF\x11\xE0", "an Excel workbook; save the numbers as CSV"},
      {"\x93NUMPY", "a binary NumPy file; write it with numpy.savetxt"},
      {"MATLAB 5.0 MAT", "a binary MATLAB file; write it with writematrix"},
      {"MATLAB 7.3 MAT", "a binary MATLAB file; write it with writematrix"},
      {"\x1F\x8B", "compressed; unpack it with gunzip"},
  }};
  for (const auto& [magic, advice] : kinds) {
    if (bytes.starts_with(magic)) throw BadInput(fmt::format("the file is {}", advice));
  }
}

/// Without a mark, the zero bytes of the first ASCII characters tell.
Units units_of(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return {4, false};
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return {4, true};
  if (bytes.starts_with("\xFF\xFE")) return {2, false};
  if (bytes.starts_with("\xFE\xFF")) return {2, true};
  const std::string_view head = bytes.substr(0, 256);
  std::array<std::size_t, 4> zeros{};
  for (std::size_t k = 0; k < head.size(); ++k) zeros.at(k % 4) += head[k] == '\0' ? 1 : 0;
  if (head.size() >= 4 && std::min(zeros[2], zeros[3]) == head.size() / 4) return {4, false};
  if (head.size() >= 4 && std::min(zeros[0], zeros[1]) == head.size() / 4) return {4, true};
  if (4 * (zeros[1] + zeros[3]) > head.size()) return {2, false};
  if (4 * (zeros[0] + zeros[2]) > head.size()) return {2, true};
  return {};
}

std::string from_wide(std::string_view bytes, Units units) {
  if (bytes.size() % units.bytes != 0) {
    throw BadInput(fmt::format("the file is UTF-{} but ends in the middle of a character; save it again as UTF-8",
                               8 * units.bytes));
  }
  const auto unit_at = [&](std::size_t position) {
    char32_t unit = 0;
    for (std::size_t k = 0; k < units.bytes; ++k) {
      unit = (unit << 8U) | static_cast<unsigned char>(bytes[position + (units.big_endian ? k : units.bytes - 1 - k)]);
    }
    return unit;
  };
  std::string text;
  for (std::size_t position = 0; position < bytes.size(); position += units.bytes) {
    char32_t c = unit_at(position);
    if (c >> 10U == 0x36 && position + units.bytes < bytes.size() && unit_at(position + units.bytes) >> 10U == 0x37) {
      position += units.bytes;  // a surrogate pair
      c = 0x10000 + ((c & 0x3FFU) << 10U) + (unit_at(position) & 0x3FFU);
    }
    append_character(text, c > 0x10FFFF || c >> 11U == 0x1B ? invalid_character : c);
  }
  return text;
}

std::string from_narrow(std::string_view bytes) {
  constexpr std::u32string_view windows_from_0x80 = U"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
  std::string text;
  text.reserve(bytes.size());
  for (std::size_t position = 0; position < bytes.size();) {
    copy_ascii(text, bytes, position);
    if (position == bytes.size()) break;
    const std::size_t start = position;
    const auto byte = static_cast<unsigned char>(bytes[start]);
    const char32_t c = next_character(bytes, position);
    append_character(text, position > start + 1 ? c : byte < 0xA0 ? windows_from_0x80[byte - 0x80] : byte);
  }
  return text;
}

}  // namespace

std::string decode_text(std::string_view bytes) {
  refuse_known_binary(bytes);
  const Units units = units_of(bytes);
  std::string text = units.bytes == 1 ? from_narrow(bytes) : from_wide(bytes, units);
  constexpr std::string_view mark = "\uFEFF";
  std::size_t first = 0;
  while (std::string_view(text).substr(first).starts_with(mark)) first += mark.size();
  if (text.ends_with('\x1A')) text.pop_back();  // the end-of-file mark of DOS
  std::size_t length = 0;
  for (std::size_t k = first; k < text.size(); ++k) {
    const char c = text[k];
    if (static_cast<unsigned char>(c) < 0x20 && !is_space(c)) {
      throw BadInput("the file is not text, since it holds control bytes; save it as plain text or CSV");
    }
    if (c != '\r' || text[k + 1] != '\n') text[length++] = c == '\r' ? '\n' : c;
  }
  text.resize(length);
  return text;
}

}  // namespace toepeig::generator
