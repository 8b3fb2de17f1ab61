// The renderer and its templates, compiled into the tool so that it needs no file beside it.
#pragma once

#include <map>
#include <string>

namespace toepeig::generator {

/// File name -> contents. The build writes the definition.
const std::map<std::string, std::string>& embedded_files();

}  // namespace toepeig::generator
