#include "cli/problem.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <string_view>
#include <system_error>
#include <utility>

#include "cli/cautions.hpp"
#include "cli/input.hpp"
#include "symbol/corners.hpp"
#include "text/characters.hpp"
#include "text/formula.hpp"
#include "text/row.hpp"
#include "text/sizes.hpp"
#include "text/stencil.hpp"

namespace toepeig::generator {
namespace {

/// The one setting that gives this topic, if there is one.
const Settings::value_type* choose(const Settings& settings, Topic topic) {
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

/// Reads l or g from one setting, and notes in the problem what it learns on the way.
class SymbolReader {
 public:
  SymbolReader(const Settings::value_type& entry, Problem& problem)
      : key_(entry.first), symbol_(key_.substr(0, 1)), setting_(entry.second), problem_(problem) {}

  Symbol read() {
    return read_setting(setting_, [this](std::string_view text) {
      return key_ == symbol_ || key_.ends_with("_entry") ? from_formula(text) : from_list(trimmed(text));
    });
  }

 private:
  void warn(const std::optional<std::string>& caution) {
    if (caution) problem_.warnings.push_back(setting_.origin + ": " + *caution);
  }

  Symbol from_formula(std::string_view text) {
    const bool of_angle = key_ == symbol_;
    const Expression formula = parse_formula(text, of_angle ? Variable::angle : Variable::diagonal);
    problem_.flags.push_back({flag_of(key_), formula.text});
    Symbol symbol = of_angle ? Symbol::from_formula(formula) : Symbol::from_entries(formula);
    const auto is_decimal = [](const Node& node) { return denominator(node.value) != 1; };
    if (symbol.banded() && std::ranges::any_of(formula.nodes, is_decimal))
      warn(rounding_caution(symbol_, symbol.row()));
    return symbol;
  }

  List load(std::string_view text) {
    if (!text.starts_with('@')) {
      std::error_code ignored;
      try {
        return parse_list(text);
      } catch (const BadInput&) {
        if (!std::filesystem::is_regular_file(setting_.directory / text, ignored)) throw;
        throw BadInput(fmt::format("{} is a file; put @ before its name to read the list from it", in_quotes(text)));
      }
    }
    if (text.size() == 1) throw BadInput("a file's name must follow the @");
    const std::filesystem::path& path = problem_.files.emplace_back(setting_.directory / text.substr(1));
    return read_setting({read_file(path, max_row_file_bytes), path_text(path), {}}, parse_list_file);
  }

  Symbol from_list(std::string_view text) {
    List list = load(text);
    const bool is_row = key_.ends_with("_row");
    if (list.matrix_size > 0 && !is_row) {
      throw BadInput(fmt::format("this is a whole matrix; give it as --{}-row", symbol_));
    }
    if (key_.ends_with("_stencil")) list = fold_stencil(std::move(list));
    for (const std::string& doubt : list.doubts) warn(doubt);
    std::vector<Rational>& values = list.values;
    while (values.size() > 1 && values.back() == 0) list.resize(values.size() - 1);
    if (values.size() == list.matrix_size) problem_.full_matrices.push_back({setting_.origin, symbol_, values.size()});
    if (values.size() - 1 > max_list_bandwidth) {
      throw BadInput(
          fmt::format("the bandwidth is {}, and the limit is {}; a matrix of size n uses only the first n "
                      "entries, so drop the rest",
                      values.size() - 1, max_list_bandwidth));
    }
    if (key_.ends_with("_taps")) {
      problem_.flags.push_back({flag_of(key_), row_text(values)});
      return Symbol::from_taps(values);
    }
    problem_.flags.push_back({flag_of(symbol_ + "_row"), row_text(values)});
    if (is_row) warn(circulant_caution(list));
    if (is_row && list.matrix_size == 0) {
      warn(stencil_caution(symbol_, list));
      if (text.starts_with('@')) warn(numeric_header_caution(values));
    }
    warn(rounding_caution(symbol_, values));
    return Symbol::from_row(std::move(values));
  }

  std::string key_;
  std::string symbol_;
  const Setting& setting_;
  Problem& problem_;
};

}  // namespace

Problem read_problem(const Settings& settings) {
  const auto* l = choose(settings, Topic::l);
  const auto* g = choose(settings, Topic::g);
  if (l == nullptr) {
    throw BadInput(
        "no matrix is given; use one of --l, --l-row, --l-stencil, --l-entry, --l-taps and --penalty, as a flag or as "
        "a key of a spec file");
  }
  Problem problem;
  if (l->first == "penalty") {
    if (g != nullptr) {
      throw BadInput(
          fmt::format("{} is a whole problem, and takes no g; remove {}", l->second.origin, g->second.origin));
    }
    const auto order = read_setting(l->second, [](std::string_view text) { return parse_size(text, 1, max_penalty); });
    problem.pencil = penalty_pencil(static_cast<unsigned>(order));
    problem.flags.push_back({"--penalty", std::to_string(order)});
    return problem;
  }
  problem.pencil.l = SymbolReader(*l, problem).read();
  if (g != nullptr) problem.pencil.g = SymbolReader(*g, problem).read();
  return problem;
}

}  // namespace toepeig::generator
