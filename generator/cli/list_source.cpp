#include "cli/list_source.hpp"

#include <fmt/format.h>

#include <system_error>
#include <utility>

#include "cli/input.hpp"
#include "text/characters.hpp"
#include "text/row.hpp"

namespace toepeig::generator {

ListSource::ListSource(const Setting& setting, std::vector<std::filesystem::path>& files, Evaluate evaluate)
    : evaluate_(std::move(evaluate)), text_(trimmed(setting.text)), directory_(setting.directory) {
  if (!text_.starts_with('@')) return;
  if (text_.size() == 1) throw BadInput("a file's name must follow the @");
  const std::filesystem::path& path = files.emplace_back(directory_ / text_.substr(1));
  file_ = Setting{read_file(path, max_row_file_bytes), path_text(path), {}};
}

template <class Parse>
auto ListSource::parsed(Parse typed, Parse saved) const {
  if (file_) return read_setting(*file_, [&](std::string_view bytes) { return saved(bytes, evaluate_); });
  try {
    return typed(text_, evaluate_);
  } catch (const BadInput&) {
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(directory_ / text_, ignored)) throw;
    throw BadInput(fmt::format("{} is a file; put @ before its name to read the list from it", in_quotes(text_)));
  }
}

List ListSource::list() const { return parsed(parse_list, parse_list_file); }

Entries ListSource::entries() const { return parsed(parse_entries, parse_entries_file); }

}  // namespace toepeig::generator
