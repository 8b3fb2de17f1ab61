#include "cli/settings.hpp"

#include <algorithm>

#include "text/characters.hpp"

namespace toepeig::generator {

std::string flag_of(std::string_view key) {
  std::string flag = "--" + std::string(key);
  std::ranges::replace(flag, '_', '-');
  return flag;
}

Settings overridden(Settings spec, const Settings& flags) {
  for (const Key& given : keys) {
    if ((given.topic != Topic::l && given.topic != Topic::g) || !flags.contains(given.name)) continue;
    for (const Key& rival : keys) {
      if (rival.topic == given.topic) spec.erase(std::string(rival.name));
    }
    const std::string letter = given.topic == Topic::l ? "l" : "g";
    if (!given.name.ends_with("_entry")) spec.erase(letter + "_diagonal");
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
