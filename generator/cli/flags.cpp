#include "cli/flags.hpp"

#include <algorithm>
#include <array>
#include <cstddef>

#include "text/characters.hpp"

namespace toepeig::generator {
namespace {

std::string shell_word(std::string_view text) {
  const auto is_safe = [](char c) { return is_letter(c) || is_digit(c) || is_among(c, "_-+.,/:"); };
  if (std::ranges::all_of(text, is_safe)) return std::string(text);
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? "'\\''" : std::string(1, c);
  return word + "'";
}

std::string flag_with(std::string_view key, std::string_view value) {
  return flag_of(key) + (value.empty() ? "" : " " + shell_word(value));
}

}  // namespace

std::string flag_of(std::string_view key) {
  std::string flag = (key == "n" ? "-" : "--") + std::string(key);
  std::ranges::replace(flag, '_', '-');
  return flag;
}

std::string with_flags(std::string_view message) {
  constexpr std::array<std::string_view, 3> commands = {"eval", "inspect", "generate"};
  constexpr std::array<std::string_view, 5> options = {"n", "index", "rows", "digits", "test"};
  std::string text;
  for (std::size_t open = 0; (open = message.find('`')) != npos;) {
    const std::size_t close = message.find('`', open + 1);
    const std::string_view mark = close == npos ? "" : message.substr(open + 1, close - open - 1);
    const std::string_view name = mark.substr(0, mark.find('='));
    const bool is_key = std::ranges::count(keys, name, &Key::name) + std::ranges::count(options, name) != 0;
    const bool is_command = std::ranges::count(commands, mark) != 0;
    // Any other backtick is the user's own, in a quotation.
    text += message.substr(0, open);
    text += is_key       ? flag_with(name, mark.substr(std::min(name.size() + 1, mark.size())))
            : is_command ? "toepeig " + std::string(mark)
                         : "`";
    message.remove_prefix((is_key || is_command ? close : open) + 1);
  }
  return text + std::string(message);
}

Presentation presentation_of(const Product& product, const TableSpec& spec, const std::filesystem::path& header) {
  const std::string file = header.filename().string();
  std::string command = "toepeig generate";
  for (const Assignments& part : {product.recipe, assignments_of(spec, header)}) {
    for (const auto& [key, value] : part) command += " " + flag_with(key, value);
  }
  return {product.caption, table_name(spec, header), spec.language, file, command + " -o " + shell_word(file),
          product.note};
}

Settings overridden(Settings spec, const Settings& flags) {
  for (const Key& given : keys) {
    if ((given.topic != Topic::l && given.topic != Topic::g) || !flags.contains(given.name)) continue;
    const std::string letter = given.topic == Topic::l ? "l" : "g";
    if (!given.name.ends_with("_entry") && !(given.name == "l_taps" && spec.contains("l_taps")))
      spec.erase(letter + "_diagonal");
    for (const Key& rival : keys) {
      if (rival.topic == given.topic) spec.erase(std::string(rival.name));
    }
    if (given.name != "penalty" && !given.name.ends_with("_matrix")) continue;
    // These bring their own corners.
    spec.erase(letter + "_top");
    spec.erase(letter + "_bottom");
  }
  if (flags.contains("sizes")) {
    spec.erase("min_n");
    spec.erase("max_n");
  }
  if (const auto method = flags.find("method"); method != flags.end() && lower_case(method->second.text) != "nas") {
    spec.erase("n1");
    spec.erase("levels");
  }
  for (const auto& [key, setting] : flags) spec.insert_or_assign(key, setting);
  return spec;
}

}  // namespace toepeig::generator
