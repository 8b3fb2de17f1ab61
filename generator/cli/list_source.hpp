// The numbers of one setting, typed or in the file that it names after an @.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "cli/settings.hpp"
#include "text/entries.hpp"
#include "text/list.hpp"

namespace toepeig::generator {

/// Reads a file once, since it may be a pipe. Each function throws BadInput, without the setting's origin.
class ListSource {
 public:
  /// Adds the file, if there is one, to `files`.
  ListSource(const Setting& setting, std::vector<std::filesystem::path>& files, Evaluate evaluate);

  [[nodiscard]] bool is_file() const { return file_.has_value(); }
  [[nodiscard]] List list() const;
  [[nodiscard]] Entries entries() const;

 private:
  template <class Parse>
  auto parsed(Parse typed, Parse saved) const;

  Evaluate evaluate_;
  std::string text_;
  std::filesystem::path directory_;
  std::optional<Setting> file_;  ///< its bytes, and its name for messages
};

}  // namespace toepeig::generator
