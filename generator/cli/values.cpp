#include "cli/values.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "numeric/real.hpp"
#include "text/characters.hpp"
#include "text/number.hpp"
#include "text/sizes.hpp"

namespace toepeig::generator {
namespace {

template <class Read>
auto read_if_set(const Settings& settings, std::string_view key, Read read) {
  const auto found = settings.find(key);
  return found == settings.end() ? std::nullopt : std::optional(read_setting(found->second, read));
}

}  // namespace

std::optional<std::uint64_t> size_value(const Settings& settings, std::string_view key, std::uint64_t least,
                                        std::uint64_t most) {
  return read_if_set(settings, key, [=](std::string_view text) { return parse_size(text, least, most); });
}

std::optional<double> positive_value(const Settings& settings, std::string_view key) {
  return read_if_set(settings, key, [](std::string_view text) {
    const auto value = to_float<Quad>(read_number(trimmed(plain_text(text))).value_or(0)).convert_to<double>();
    if (value > 0 && std::isnormal(value)) return value;
    throw BadInput(
        fmt::format("{} is not a positive number that a double holds; write one such as 1e-6", in_quotes(text)));
  });
}

std::optional<std::filesystem::path> path_value(const Settings& settings, std::string_view key) {
  return read_if_set(settings, key, [](std::string_view text) { return std::filesystem::path(text); });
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
