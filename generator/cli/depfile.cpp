#include "cli/depfile.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>

#include "library/input.hpp"
#include "numeric/failure.hpp"

namespace toepeig::generator {
namespace {

namespace fs = std::filesystem;

/// The header, then the files that it was made from.
using Rule = std::vector<fs::path>;

/// With the escapes that Make, Ninja and CMake all read.
std::string make_word(const fs::path& path) {
  std::string word;
  for (const char c : path.string()) {
    if (c == '\n') throw BadInput(fmt::format("a Make rule cannot name '{}'; take the newline out", path_text(path)));
    if (c == ' ' || c == '#') word += '\\';
    if (c == '$') word += '$';
    word += c;
  }
  return word;
}

/// Each input is also a target with no recipe, so that Make takes a deleted one for a change and not for an error.
std::string rule_text(const Rule& rule) {
  std::string prerequisites;
  std::string empty_rules;
  for (std::size_t k = 1; k < rule.size(); ++k) {
    prerequisites += " " + make_word(rule[k]);
    empty_rules += make_word(rule[k]) + ":\n";
  }
  return make_word(rule.front()) + ":" + prerequisites + "\n" + empty_rules;
}

/// These characters are syntax to Make, and Ninja would take an escape for part of the name.
std::optional<std::string> syntax_warning(const Rule& rule) {
  for (const fs::path& path : rule) {
    const std::string name = path_text(path);
    if (const std::size_t place = name.find_first_of(":;=%|"); place != std::string::npos) {
      return fmt::format("--depfile: Make may misread the '{}' in '{}'; if a Makefile includes this rule, rename it",
                         name[place], name);
    }
  }
  return std::nullopt;
}

}  // namespace

// Make compares names as text, and a Makefile may know the header by the name that it passed or by its absolute path.
Depfile depfile_for(const fs::path& header, const std::vector<fs::path>& inputs) {
  Rule typed = inputs;
  typed.insert(typed.begin(), header);
  Rule absolute(typed.size());
  std::ranges::transform(typed, absolute.begin(), [](const fs::path& path) { return fs::absolute(path); });
  if (header.is_absolute()) return {rule_text(absolute), syntax_warning(absolute)};
  return {rule_text(typed) + rule_text(absolute), syntax_warning(typed)};
}

}  // namespace toepeig::generator
