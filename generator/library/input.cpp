#include "library/input.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "numeric/failure.hpp"

namespace toepeig::generator {

std::string read_file(const std::filesystem::path& path, std::size_t limit) {
  const auto unreadable = [&path] {
    return BadInput(fmt::format("cannot read '{}': {}", path_text(path), std::generic_category().message(errno)));
  };
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"), &std::fclose);
  if (!file) throw unreadable();
  std::string bytes;
  std::array<char, 1U << 16U> block{};
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file.get())) {
    if (bytes.size() + count > limit) {
      throw BadInput(
          fmt::format("'{}' is larger than the limit of {} {}; give just the first row, in a file of its own",
                      path_text(path), limit >> (limit >> 20U > 0 ? 20U : 10U), limit >> 20U > 0 ? "MiB" : "KiB"));
    }
    bytes.append(block.data(), count);
  }
  if (std::ferror(file.get()) != 0) throw unreadable();
  return bytes;
}

std::string path_text(const std::filesystem::path& path) {
  std::string text = path.string();
  std::ranges::replace_if(
      text, [](unsigned char c) { return c < 0x20 || c == 0x7F; }, '?');
  return text;
}

}  // namespace toepeig::generator
