#include "cli/recipe.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "cli/values.hpp"
#include "solve/solver.hpp"
#include "text/characters.hpp"
#include "text/sizes.hpp"

namespace toepeig::generator {
namespace {

// In the order of NumberType, Language and Method.
constexpr std::array<std::string_view, 3> type_names = {"double", "float", "q31"};
constexpr std::array<std::string_view, 2> language_names = {"c++", "c"};
constexpr std::array<std::string_view, 3> method_names = {"auto", "phase", "nas"};

/// Only keeps the value within an int: the method states its own limits.
constexpr std::uint64_t max_parameter = 1'000'000'000;

Request read_request(const Settings& settings) {
  Request request;
  request.type = static_cast<NumberType>(choice_value(settings, "type", type_names));
  request.min_n = size_value(settings, "min_n", 1, max_size);
  request.max_n = size_value(settings, "max_n", 1, max_size);
  request.sizes = listed_sizes(settings);
  request.tolerance = positive_value(settings, "tolerance");
  request.method = static_cast<Method>(choice_value(settings, "method", method_names));
  if (const auto n1 = size_value(settings, "n1", 1, max_parameter)) request.n1 = static_cast<int>(*n1);
  if (const auto levels = size_value(settings, "levels", 1, max_parameter)) request.levels = static_cast<int>(*levels);
  request.vectors = switch_value(settings, "vectors");
  request.exhaustive = switch_value(settings, "exhaustive");
  return request;
}

std::string default_name(const std::filesystem::path& header) {
  std::string name = header.stem().string();
  std::ranges::replace_if(
      name, [](char c) { return c == '-' || c == ' ' || c == '.'; }, '_');
  return name;
}

std::string read_name(const Settings& settings, const std::filesystem::path& header) {
  const auto given = settings.find("name");
  const Setting name = given != settings.end()
                           ? given->second
                           : Setting{default_name(header), "without --name, the table is named after its file", {}};
  read_setting(name, check_name);
  return name.text;
}

std::string shell_word(std::string_view text) {
  const auto is_safe = [](char c) { return is_letter(c) || is_digit(c) || std::string_view("_-+.,/").find(c) != npos; };
  if (std::ranges::all_of(text, is_safe)) return std::string(text);
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? "'\\''" : std::string(1, c);
  return word + "'";
}

/// Flags come in one order, and those at their default are left out.
std::string command_for(std::vector<Flag> flags, const Recipe& recipe) {
  const auto add_choice = [&flags](const char* flag, const auto& names, auto choice) {
    const auto position = static_cast<std::size_t>(choice);
    if (position > 0) flags.push_back({flag, std::string(names.at(position))});
  };
  const auto add_number = [&flags](const char* flag, const auto& value) {
    if (value) flags.push_back({flag, fmt::format("{}", *value)});
  };
  const auto& [request, presentation] = recipe;
  if (presentation.name != default_name(presentation.header_file)) flags.push_back({"--name", presentation.name});
  add_choice("--type", type_names, request.type);
  add_choice("--language", language_names, presentation.language);
  if (request.vectors) flags.push_back({"--vectors", {}});
  add_number("--min-n", request.min_n);
  add_number("--max-n", request.max_n);
  if (!request.sizes.empty()) flags.push_back({"--sizes", fmt::format("{}", fmt::join(request.sizes, ","))});
  add_number("--tolerance", request.tolerance);
  if (request.exhaustive) flags.push_back({"--exhaustive", {}});
  add_choice("--method", method_names, request.method);
  add_number("--n1", request.n1);
  add_number("--levels", request.levels);
  flags.push_back({"-o", presentation.header_file});
  return "toepeig generate" + flags_text(flags);
}

}  // namespace

std::string flags_text(const std::vector<Flag>& flags) {
  std::string text;
  for (const auto& [name, value] : flags) text += " " + name + (value.empty() ? "" : " " + shell_word(value));
  return text;
}

std::vector<std::uint64_t> listed_sizes(const Settings& settings) {
  const auto sizes = settings.find("sizes");
  if (sizes == settings.end()) return {};
  return read_setting(sizes->second, [](std::string_view text) { return parse_sizes(text, max_size); });
}

Recipe read_recipe(const Settings& settings, const Problem& problem, const std::filesystem::path& header) {
  Recipe recipe;
  recipe.request = read_request(settings);
  if (recipe.request.vectors) check_own_vectors(problem);
  recipe.presentation.name = read_name(settings, header);
  recipe.presentation.language = static_cast<Language>(choice_value(settings, "language", language_names));
  recipe.presentation.header_file = header.filename().string();
  // The command gives the fractions themselves, so it must carry what is said of them to remake the same bytes.
  std::vector<std::string> notes = problem.restorations;
  if (const auto note = settings.find("note"); note != settings.end() && !note->second.text.empty())
    notes.push_back(note->second.text);
  std::vector<Flag> flags = problem.flags;
  if (!notes.empty()) flags.push_back({"--note", fmt::format("{}", fmt::join(notes, "; "))});
  recipe.presentation.command = command_for(std::move(flags), recipe);
  if (const auto note = scaling_note(problem.scaling)) notes.push_back(*note);
  if (problem.has_size)
    notes.push_back(
        fmt::format("the entries depend on n, and the symbol is that at n = {}", recipe.request.sizes.back()));
  recipe.presentation.note = fmt::format("{}", fmt::join(notes, "; "));
  return recipe;
}

}  // namespace toepeig::generator
