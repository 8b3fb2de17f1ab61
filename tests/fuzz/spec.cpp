// A spec that is accepted has only known keys.
#include "cli/spec.hpp"

#include <algorithm>

#include "target.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace toepeig::fuzz;
  using namespace toepeig::generator;
  const auto settings = attempt([&] { return parse_spec(as_text(data, size), "spec.toml"); });
  for (const auto& entry : settings.value_or(Settings{})) {
    require(std::ranges::find(keys, entry.first, &Key::name) != keys.end());
  }
  return 0;
}
