// What is asked of the library, in types. It is internal: the command line and other front ends stand on it.
#pragma once

#include <array>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "emit/emit.hpp"
#include "structure/matrix.hpp"
#include "table/request.hpp"

namespace toepeig::generator {

/// One value as the user gave it. Text stays text until it is read at a size, since it may have n in it.
struct Setting {
  std::string text;
  std::string origin;                      ///< for messages: the flag or the keyword, or the file, line and key
  std::filesystem::path directory{};       ///< what a relative @FILE starts from
  std::shared_ptr<const Matrix> matrix{};  ///< an array, in place of text
  std::shared_ptr<const Setting> file{};   ///< once that is loaded: the bytes of the @FILE, and its name
};

/// `read(setting.text)`, with the setting's origin put before the message of any BadInput.
template <class Read>
auto read_setting(const Setting& setting, Read read) {
  try {
    return read(setting.text);
  } catch (BadInput& error) {
    error.locate(setting.origin);
    throw;
  }
}

/// The ways to give l or g, and how the key of each ends.
enum class Form { symbol, row, stencil, entry, taps, matrix };
inline constexpr std::array<const char*, 6> form_endings = {"", "_row", "_stencil", "_entry", "_taps", "_matrix"};

/// l or g. With no value it is the identity, but for its blocks.
struct OperandSpec {
  std::string letter;
  Form form = Form::row;
  std::optional<Setting> value{};
  std::optional<Setting> diagonal{};
  std::array<std::optional<Setting>, 2> blocks{};

  [[nodiscard]] std::string key(Form of) const { return letter + form_endings.at(static_cast<std::size_t>(of)); }
};

struct Spec {
  std::array<OperandSpec, 2> operands{{{"l"}, {"g"}}};
  unsigned penalty = 0;                        ///< if not 0, it stands for both
  std::vector<std::filesystem::path> files{};  ///< those that were loaded
};

struct TableSpec {
  Request request;
  std::optional<std::string> name{};  ///< without one, a header's table is named after its file
  Language language = Language::cpp;
  std::string note{};
};

/// Keys with their values as text, in order. A switch has no text.
using Assignments = std::vector<std::pair<std::string, std::string>>;

}  // namespace toepeig::generator
