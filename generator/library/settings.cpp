#include "library/settings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <memory>

#include "library/input.hpp"
#include "solve/solver.hpp"
#include "structure/band.hpp"
#include "text/characters.hpp"
#include "text/number.hpp"
#include "text/sizes.hpp"

namespace toepeig::generator {
namespace {

// In the order of NumberType, Language and Method.
constexpr std::array<std::string_view, 3> type_names = {"double", "float", "q31"};
constexpr std::array<std::string_view, 2> language_names = {"c++", "c"};
constexpr std::array<std::string_view, 3> method_names = {"auto", "phase", "nas"};

constexpr unsigned max_penalty = 6;
/// Only keeps the value within an int: the method states its own limits.
constexpr std::uint64_t max_parameter = 1'000'000'000;

/// The one setting that gives this topic, if there is one.
const Settings::value_type* chosen_for(const Settings& settings, Topic topic) {
  const Settings::value_type* chosen = nullptr;
  for (const Key& key : keys) {
    const auto found = settings.find(key.name);
    if (key.topic != topic || found == settings.end()) continue;
    if (chosen != nullptr) {
      throw BadInput(fmt::format("{} and {} both give {}; keep one", chosen->second.origin, found->second.origin,
                                 topic == Topic::l ? "l" : "g"));
    }
    chosen = &*found;
  }
  return chosen;
}

Setting loaded(Setting setting, Spec& spec) {
  read_setting(setting, [&](std::string_view text) {
    if (!trimmed(text).starts_with('@')) return;
    if (trimmed(text).size() == 1) throw BadInput("a file's name must follow the @");
    const std::filesystem::path& path = spec.files.emplace_back(setting.directory / trimmed(text).substr(1));
    setting.file = std::make_shared<const Setting>(Setting{read_file(path, max_row_file_bytes), path_text(path)});
  });
  return setting;
}

void fill_operand(OperandSpec& operand, const Settings& settings, Spec& spec) {
  for (std::size_t k = 0; k < form_endings.size(); ++k) {
    const auto found = settings.find(operand.key(static_cast<Form>(k)));
    if (found == settings.end()) continue;
    operand.form = static_cast<Form>(k);
    operand.value =
        operand.form == Form::symbol || operand.form == Form::entry ? found->second : loaded(found->second, spec);
  }
  if (const auto found = settings.find(operand.letter + "_diagonal"); found != settings.end()) {
    if (operand.form != Form::entry && operand.form != Form::taps) {
      throw BadInput(fmt::format("{} replaces the main diagonal of an entry formula or a filter; use it with `{}`, or "
                                 "remove it and change the matrix itself",
                                 found->second.origin, operand.key(Form::entry)),
                     {{found->first, std::nullopt}});
    }
    operand.diagonal = found->second;
  }
  for (std::size_t end = 0; end < 2; ++end) {
    const auto found = settings.find(operand.letter + "_" + end_names.at(end));
    if (found == settings.end()) continue;
    if (operand.form == Form::matrix) {
      throw BadInput(fmt::format(
          "{} and {} both give the {} corner of {}; keep one, or give the row and the blocks that "
          "`inspect` shows",
          operand.value.value_or(Setting{}).origin, found->second.origin, end_names.at(end), operand.letter));
    }
    operand.blocks.at(end) = loaded(found->second, spec);
  }
}

std::string default_name(const std::filesystem::path& header) {
  std::string name = header.stem().string();
  std::ranges::replace_if(
      name, [](char c) { return c == '-' || c == ' ' || c == '.'; }, '_');
  return name;
}

double positive_number(std::string_view text) {
  const auto value = to_float<Quad>(read_number(plain_text(text)).value_or(0)).convert_to<double>();
  if (value > 0 && std::isnormal(value)) return value;
  throw BadInput(
      fmt::format("{} is not a positive number that a double holds; write one such as 1e-6", in_quotes(text)));
}

}  // namespace

Settings settings_of(const Assignments& assignments) {
  Settings settings;
  for (const auto& [key, value] : assignments) settings[key] = {value, key};
  return settings;
}

Spec matrix_spec(const Settings& settings) {
  const auto* l = chosen_for(settings, Topic::l);
  static_cast<void>(chosen_for(settings, Topic::g));
  if (l == nullptr)
    throw BadInput(
        "no matrix is given; use one of `l`, `l_row`, `l_stencil`, `l_entry`, `l_taps`, `l_matrix` and `penalty`");
  Spec spec;
  if (l->first == "penalty") {
    for (const Key& key : keys) {
      const auto found = settings.find(key.name);
      if (found == settings.end() || (key.topic != Topic::g && key.topic != Topic::corner)) continue;
      throw BadInput(fmt::format("{} is a whole problem, and takes no {}; remove {}, or give the matrix with `l_row`",
                                 l->second.origin, key.topic == Topic::g ? "g" : "corner block", found->second.origin));
    }
    spec.penalty = static_cast<unsigned>(size_value(settings, "penalty", 1, max_penalty).value_or(0));
  }
  for (OperandSpec& operand : spec.operands) fill_operand(operand, settings, spec);
  return spec;
}

TableSpec table_spec(const Settings& settings) {
  Request request;
  request.type = static_cast<NumberType>(choice_value(settings, "type", type_names));
  request.min_n = size_value(settings, "min_n", 1, max_size);
  request.max_n = size_value(settings, "max_n", 1, max_size);
  request.sizes = listed_sizes(settings);
  request.tolerance = read_if_set(settings, "tolerance", positive_number);
  request.method = static_cast<Method>(choice_value(settings, "method", method_names));
  if (const auto n1 = size_value(settings, "n1", 1, max_parameter)) request.n1 = static_cast<int>(*n1);
  if (const auto levels = size_value(settings, "levels", 1, max_parameter)) request.levels = static_cast<int>(*levels);
  request.vectors = switch_value(settings, "vectors");
  request.exhaustive = switch_value(settings, "exhaustive");
  if (settings.contains("name")) read_setting(settings.at("name"), check_name);
  const auto copy = [](std::string_view text) { return std::string(text); };
  return {request, read_if_set(settings, "name", copy),
          static_cast<Language>(choice_value(settings, "language", language_names)),
          read_if_set(settings, "note", copy).value_or("")};
}

std::string table_name(const TableSpec& spec, const std::filesystem::path& header) {
  const Setting name{spec.name.value_or(default_name(header)), "without `name`, the table is named after its file"};
  read_setting(name, check_name);
  return name.text;
}

Assignments assignments_of(const TableSpec& spec, const std::filesystem::path& header) {
  Assignments all;
  const auto add_choice = [&all](const char* key, const auto& names, auto choice) {
    if (static_cast<std::size_t>(choice) > 0) all.emplace_back(key, names.at(static_cast<std::size_t>(choice)));
  };
  const auto add_number = [&all](const char* key, const auto& value) {
    if (value) all.emplace_back(key, fmt::format("{}", *value));
  };
  const Request& request = spec.request;
  if (spec.name && (header.empty() || spec.name != default_name(header))) all.emplace_back("name", *spec.name);
  add_choice("type", type_names, request.type);
  add_choice("language", language_names, spec.language);
  if (request.vectors) all.emplace_back("vectors", "");
  add_number("min_n", request.min_n);
  add_number("max_n", request.max_n);
  if (!request.sizes.empty()) all.emplace_back("sizes", fmt::format("{}", fmt::join(request.sizes, ",")));
  add_number("tolerance", request.tolerance);
  if (request.exhaustive) all.emplace_back("exhaustive", "");
  add_choice("method", method_names, request.method);
  add_number("n1", request.n1);
  add_number("levels", request.levels);
  return all;
}

std::vector<std::uint64_t> listed_sizes(const Settings& settings) {
  const auto parse = [](std::string_view text) { return parse_sizes(text, max_size); };
  return read_if_set(settings, "sizes", parse).value_or(std::vector<std::uint64_t>{});
}

std::optional<std::uint64_t> size_value(const Settings& settings, std::string_view key, std::uint64_t least,
                                        std::uint64_t most) {
  return read_if_set(settings, key, [=](std::string_view text) { return parse_size(text, least, most); });
}

std::size_t choice_value(const Settings& settings, std::string_view key, std::span<const std::string_view> choices) {
  const auto position = [choices](std::string_view text) {
    const auto found = std::ranges::find(choices, lower_case(trimmed(text)));
    if (found != choices.end()) return static_cast<std::size_t>(found - choices.begin());
    throw BadInput(fmt::format("{} is none of the choices: {}", in_quotes(text), fmt::join(choices, ", ")));
  };
  return read_if_set(settings, key, position).value_or(0);
}

bool switch_value(const Settings& settings, std::string_view key) {
  constexpr std::array<std::string_view, 2> states = {"false", "true"};
  return choice_value(settings, key, states) == 1;
}

}  // namespace toepeig::generator
