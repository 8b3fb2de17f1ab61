#include "cli/spec.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <string>
#include <vector>

#include "cli/flags.hpp"
#include "library/input.hpp"
#include "text/cell.hpp"
#include "text/encoding.hpp"
#include "text/spelling.hpp"

namespace toepeig::generator {
namespace {

class SpecReader {
 public:
  SpecReader(std::string_view bytes, const std::filesystem::path& path)
      : name_(path_text(path)),
        directory_(path.parent_path()),
        text_(read_setting({std::string(bytes), name_}, decode_text)) {
    // toml++ counts lines and characters; these are the bytes at which the characters of each line start.
    for (std::size_t position = 0; position < text_.size();) {
      starts_.back().push_back(position);
      if (next_character(text_, position) == U'\n') starts_.emplace_back();
    }
  }

  [[nodiscard]] Settings settings() const {
    const toml::table table = parse();
    if (const toml::node* format = table.get("format")) check_format(*format);
    Settings result;
    for (const auto& [key, node] : table) {
      if (key.str() == "format") continue;
      check_key(key, node);
      const std::string origin = fmt::format("{}:{}: {}", name_, key.source().begin.line, key.str());
      result[std::string(key.str())] = {setting_text(key.str(), node), origin, directory_};
    }
    return result;
  }

 private:
  [[nodiscard]] std::size_t offset(const toml::source_position& place) const {
    const std::vector<std::size_t>& line = starts_[std::clamp<std::size_t>(place.line, 1, starts_.size()) - 1];
    return line.empty() ? text_.size() : line[std::clamp<std::size_t>(place.column, 1, line.size()) - 1];
  }

  [[nodiscard]] std::string_view line_at(const toml::source_position& place) const {
    const std::string_view rest = std::string_view(text_).substr(offset({place.line, 1}));
    return rest.substr(0, rest.find('\n'));
  }

  [[noreturn]] void fail(const toml::source_position& place, std::string_view message) const {
    throw BadInput(fmt::format("{}:{}: {}\n{}", name_, place.line, message,
                               caret_under(line_at(place), offset(place) - offset({place.line, 1}))));
  }

  /// toml++ recurses once for each part of a dotted key, with no limit of its own.
  void refuse_deep_keys() const {
    constexpr std::ptrdiff_t max_dots = 10'000;
    for (toml::source_index line = 1; line <= starts_.size(); ++line) {
      if (std::ranges::count(line_at({line, 1}), '.') > max_dots) {
        fail({line, 1}, "this line is too long; put a long row in a file of its own, and name it as \"@FILE\"");
      }
    }
  }

  [[nodiscard]] toml::table parse() const {
    refuse_deep_keys();
    try {
      return toml::parse(text_);
    } catch (const toml::parse_error& error) {
      const std::string_view line = line_at(error.source().begin);
      const std::string_view advice =
          line.find('\\') != npos ? "put text with backslashes in single quotes"
          : plain_text(line) != line
              ? "use plain quotes, spaces and minus signs outside strings"
              : "write each key once, as key = value, with formulas, fractions and words in quotes";
      fail(error.source().begin, fmt::format("not valid TOML ({}); {}", error.description(), advice));
    }
  }

  void check_format(const toml::node& format) const {
    const std::string text = value_text(format);
    if (text == std::to_string(spec_format)) return;
    fail(format.source().begin, fmt::format("the spec has format {}, but this toepeig reads format {}; a later format "
                                            "needs a later toepeig",
                                            in_quotes(text), spec_format));
  }

  void check_key(const toml::key& key, const toml::node& node) const {
    if (node.is_table() || node.is_array_of_tables()) {
      fail(key.source().begin, fmt::format("{} starts a section, and a spec has none; put each key at the top level",
                                           in_quotes(key.str())));
    }
    if (std::ranges::find(keys, key.str(), &Key::name) != keys.end()) return;
    for (const std::string_view flag : {"output", "test", "report", "depfile", "n", "index", "rows", "digits"}) {
      if (key.str() != flag) continue;
      fail(key.source().begin, fmt::format("unknown key '{}'; give it on the command line, as {}", flag,
                                           flag == "n" ? "-n for eval, or use the key 'sizes'" : flag_of(flag)));
    }
    std::vector<std::string> names(keys.size() + 1, "format");
    std::ranges::transform(keys, names.begin(), &Key::name);
    const auto nearest = nearest_word(key.str(), names);
    fail(key.source().begin,
         fmt::format("unknown key {}; {}", in_quotes(key.str()),
                     nearest ? "did you mean '" + *nearest + "'?"
                             : "the keys are the flags of 'toepeig generate --help', with _ for -"));
  }

  [[nodiscard]] std::string setting_text(std::string_view key, const toml::node& node) const {
    const bool is_switch = std::ranges::find(keys, key, &Key::name)->value.empty();
    if (is_switch && node.is_boolean()) return node.as_boolean()->get() ? "true" : "false";
    return node.is_array() ? array_text(*node.as_array()) : value_text(node);
  }

  [[nodiscard]] std::string value_text(const toml::node& node) const {
    if (const auto* text = node.as_string()) {
      const std::string& value = text->get();
      if (value.find_first_of(std::string_view("\f\b\0", 3)) != npos || value.find("\theta") != npos) {
        fail(node.source().begin, "a backslash in double quotes is an escape; put this text in single quotes");
      }
      return value;
    }
    if (const auto* integer = node.as_integer()) return std::to_string(integer->get());
    if (!node.is_floating_point() || !std::isfinite(node.as_floating_point()->get())) {
      fail(node.source().begin, "this value must be a finite number, text in quotes, or a list of those");
    }
    // The parsed double has lost digits: 0.1 must stay 1/10.
    const std::string_view rest = std::string_view(text_).substr(offset(node.source().begin));
    std::string digits(rest.substr(0, rest.find_first_not_of("0123456789+-._eE")));
    std::erase(digits, '_');
    if (std::strtod(digits.c_str(), nullptr) != node.as_floating_point()->get()) {
      fail(node.source().begin, "this number cannot be read exactly; put it in quotes");
    }
    return digits;
  }

  /// A list, or a list of lists, in the notation of a flag.
  [[nodiscard]] std::string array_text(const toml::array& array) const {
    std::string text;
    for (const toml::node& element : array) {
      text += text.empty() ? "" : ", ";
      if (!element.is_array()) {
        text += element_text(element);
        continue;
      }
      std::string row;
      for (const toml::node& entry : *element.as_array()) row += (row.empty() ? "" : ", ") + element_text(entry);
      text += "[" + row + "]";
    }
    return "[" + text + "]";
  }

  [[nodiscard]] std::string element_text(const toml::node& element) const {
    const Lexed lexed(value_text(element));
    const std::string_view number = lexed.all().text();
    if (is_term(lexed.all()) && split(lexed.all(), ' ').size() == 1 && number.find_first_of(" ,") != npos)
      return "(" + std::string(number) + ")";
    const bool spaced = number.find_first_of(" \t") != npos && number.find_first_of("/^") == npos;
    if (number.empty() || spaced || number.find_first_of(",;\n\r#%!") != npos) {
      fail(element.source().begin, "each element of a list must be one number, with a point for its decimals");
    }
    return std::string(number);
  }

  std::string name_;
  std::filesystem::path directory_;
  std::string text_;
  std::vector<std::vector<std::size_t>> starts_{1};
};

}  // namespace

Settings parse_spec(std::string_view bytes, const std::filesystem::path& path) {
  return SpecReader(bytes, path).settings();
}

}  // namespace toepeig::generator
