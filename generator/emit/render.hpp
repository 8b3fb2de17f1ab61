// Values in, text out, through a Jinja2 template.
#pragma once

#include <nlohmann/json.hpp>
#include <string>

namespace toepeig::generator {

using Json = nlohmann::json;

/// Renders templates/`name`. The values are data: nothing in them is read as template syntax.
std::string render(const std::string& name, Json values);

}  // namespace toepeig::generator
