#include "cli/operand.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string_view>
#include <utility>
#include <vector>

#include "cli/cautions.hpp"
#include "cli/list_source.hpp"
#include "symbol/corners.hpp"
#include "symbol/cosine_polynomial.hpp"
#include "text/characters.hpp"
#include "text/fractions.hpp"
#include "text/number.hpp"
#include "text/pattern.hpp"
#include "text/row.hpp"
#include "text/stencil.hpp"
#include "text/term.hpp"

namespace toepeig::generator {
namespace {

void check_list_bandwidth(std::size_t bandwidth) {
  if (bandwidth <= max_list_bandwidth) return;
  throw BadInput(
      fmt::format("the bandwidth is {}, and the limit is {}; a matrix of size n uses only the first n entries, so drop "
                  "the rest",
                  bandwidth, max_list_bandwidth));
}

/// `entries` is a row or a column.
std::vector<Number> numbers_of(const Entries& entries) {
  std::vector<Number> numbers(entries.height * entries.width);
  for (const auto& [i, j, number] : entries.places) numbers[i + j] = entries.numbers[number];
  return numbers;
}

std::string finding(const Pattern& pattern, std::size_t size) {
  if (!pattern.repeats) {
    return fmt::format("this {0} x {0} matrix is too small to show which rows repeat, so it holds for n = {0} only",
                       size);
  }
  const Band& band = pattern.band;
  constexpr std::size_t longest_shown = 200;  // characters; inspect shows the rest
  const std::string row =
      band.has_symmetric_stencil() ? "row " + row_text(band.row()) : "stencil " + list_text(band.stencil);
  std::string text =
      fmt::format("this {0} x {0} matrix has {1}", size,
                  row.size() <= longest_shown ? "the " + row : fmt::format("bandwidth {}", band.bandwidth()));
  for (std::size_t end = 0; end < 2; ++end) {
    const Square& block = band.blocks.at(end);
    if (block.empty()) continue;
    const std::string entries = square_text(block);
    text += end == 0 && !band.blocks[1].empty() ? ", " : " and ";
    text += entries.size() <= longest_shown ? fmt::format("the {} block {}", end_names.at(end), entries)
                                            : fmt::format("a {0} x {0} {1} block", block.size(), end_names.at(end));
  }
  return band.blocks[0].empty() && band.blocks[1].empty() ? text + ", and no changed corner" : text;
}

class OperandReader {
 public:
  OperandReader(const Settings::value_type& entry, std::optional<Rational> diagonal, Scope& scope, Problem& problem)
      : key_(entry.first),
        setting_(entry.second),
        diagonal_(std::move(diagonal)),
        scope_(scope),
        problem_(problem),
        operand_{key_.substr(0, 1)} {}

  Operand read() && {
    read_setting(setting_, [this](std::string_view text) {
      if (key_ == letter() || key_.ends_with("_entry")) return from_formula(text);
      const ListSource source(setting_, problem_.files, scope_.evaluator());
      return key_.ends_with("_matrix") ? from_matrix(source) : from_any_list(source);
    });
    return std::move(operand_);
  }

 private:
  [[nodiscard]] const std::string& letter() const { return operand_.letter; }

  void warn(const std::optional<std::string>& caution) {
    if (caution) problem_.warnings.push_back(setting_.origin + ": " + *caution);
  }

  void take(Symbol symbol, std::string spelling) {
    if (symbol.banded()) operand_.band = band_of_row(symbol.row());
    operand_.symbol = std::move(symbol);
    operand_.flag = {flag_of(key_), std::move(spelling)};
  }

  void take(Band band) {
    check_list_bandwidth(band.bandwidth());
    if (band.has_symmetric_stencil()) warn(rounding_caution(letter(), band.row()));
    operand_.band = std::move(band);
  }

  void from_formula(std::string_view text) {
    const bool of_angle = key_ == letter();
    const Expression formula = scope_.formula(text, of_angle ? Variable::angle : Variable::diagonal);
    const Symbol symbol = of_angle ? Symbol::from_formula(formula) : Symbol::from_entries(formula, diagonal_);
    const auto is_decimal = [](const Node& node) { return denominator(node.value) != 1; };
    if (symbol.banded() && std::ranges::any_of(formula.nodes, is_decimal))
      warn(rounding_caution(letter(), symbol.row()));
    take(symbol, formula.text);
    operand_.diagonal = diagonal_;
  }

  void from_any_list(const ListSource& source) {
    std::optional<List> list;
    try {
      list = source.list();
    } catch (const BadInput& error) {
      if (key_.ends_with("_taps")) throw;
      return from_refused_list(source, error);
    }
    if (list->matrix_size > 0 && !key_.ends_with("_row")) refuse_matrix();
    if (key_.ends_with("_stencil")) {
      if (list->values.size() % 2 == 1 && !is_mirrored(*list, 0)) return from_skew_list(source.entries());
      list = fold_stencil(std::move(*list));
    }
    from_list(std::move(*list), source.is_file());
  }

  [[noreturn]] void refuse_matrix() const {
    throw BadInput(fmt::format("this is a whole matrix; give it as --{}-matrix", letter()));
  }

  /// It may be complex, or a matrix that is not symmetric Toeplitz.
  void from_refused_list(const ListSource& source, const BadInput& error) {
    const Entries entries = source.entries();
    if (entries.height == 1 || entries.width == 1) return from_skew_list(entries);
    if (!key_.ends_with("_row")) refuse_matrix();
    static_cast<void>(find_pattern(entries, max_corner_size));  // throws if the other flag would not help
    throw BadInput(fmt::format(
        "{}\nfor a matrix with changed corners, or one that a diagonal scaling makes symmetric, use --{}-matrix",
        error.what(), letter()));
  }

  /// A complex row, or a stencil that is complex or not symmetric.
  void from_skew_list(const Entries& entries) {
    for (const std::string& doubt : entries.doubts) warn(doubt);
    const std::vector<Number> numbers = numbers_of(entries);
    if (key_.ends_with("_row")) return take(band_of_row(numbers));
    check_centred(numbers.size());
    Band band{numbers, {}};
    band.trim();
    take(std::move(band));
  }

  void from_list(List list, bool is_file) {
    for (const std::string& doubt : list.doubts) warn(doubt);
    std::vector<Rational>& values = list.values;
    while (values.size() > 1 && values.back() == 0) list.resize(values.size() - 1);
    if (values.size() == list.matrix_size) problem_.full_matrices.push_back({setting_.origin, letter(), values.size()});
    check_list_bandwidth(values.size() - 1);
    if (key_.ends_with("_taps")) return take(Symbol::from_taps(values), row_text(values));
    if (!key_.ends_with("_stencil")) warn(circulant_caution(list));
    if (key_.ends_with("_row") && list.matrix_size == 0) {
      warn(stencil_caution(letter(), list));
      if (is_file) warn(numeric_header_caution(values));
    }
    take(band_of_row(scope_.rounded() ? restored(values).row : values));
  }

  void from_matrix(const ListSource& source) {
    const Entries entries = source.entries();
    const std::size_t size = entries.height;
    if (entries.width != size) {
      throw BadInput(
          fmt::format("this is {} x {}, not square; give the whole matrix, as in [1 -1; -1 1], or give a "
                      "first row as --{}-row",
                      size, entries.width, letter()));
    }
    Pattern pattern = find_pattern(entries, max_corner_size);
    Band& band = pattern.band;
    operand_.sample = {setting_.origin, size, pattern.repeats};
    const auto asymmetry = mend_symmetry(band, size);
    const bool full = size > 1 && pattern.repeats && band.bandwidth() + 1 == size;
    if (full && band.has_symmetric_stencil()) {
      problem_.notes.push_back(fmt::format("{0}: this {1} x {1} matrix is Toeplitz", setting_.origin, size));
      return from_list(source.list(), source.is_file());
    }
    if (full) problem_.full_matrices.push_back({setting_.origin, letter(), size});
    for (const std::string& doubt : entries.doubts) warn(doubt);
    warn(pattern.doubt);
    warn(asymmetry);
    const auto restoration = restore_fractions(band, pattern.scatter);
    problem_.notes.push_back(setting_.origin + ": " + finding(pattern, size));
    if (restoration) {
      problem_.restorations.push_back(fmt::format(
          "the entries of {} were rounded, by up to {:.1e} of the largest, and are taken as exact fractions, whole "
          "multiples of {}",
          letter(), restoration->change, exact_text(restoration->factor)));
    } else if (could_be_rounded_to_whole(band)) {
      warn(
          "the entries are nearly but not exactly one factor times small fractions, which can change the extreme "
          "eigenvalues wholly at large n. Whole numbers are taken as typed; if they are rounded, save them with 17 "
          "digits");
    }
    take(std::move(band));
    for (std::size_t end = 0; end < 2; ++end) warn(corner_caution(letter(), operand_.band, end));
  }

  std::string key_;
  const Setting& setting_;
  std::optional<Rational> diagonal_;
  Scope& scope_;
  Problem& problem_;
  Operand operand_;
};

}  // namespace

Operand read_operand(const Settings::value_type& entry, const Setting* diagonal, Scope& scope, Problem& problem) {
  std::optional<Rational> value;
  if (diagonal != nullptr)
    value = read_setting(*diagonal, [&scope](std::string_view text) {
      if (is_number(trimmed(text)) || is_term(trimmed(text))) return scope.constant(text);
      throw BadInput(fmt::format("{} is not one number or constant formula, such as 0 or pi^2/3", in_quotes(text)));
    });
  return OperandReader(entry, std::move(value), scope, problem).read();
}

void read_block(const Setting& setting, std::size_t end, Operand& operand, Scope& scope, Problem& problem) {
  const Entries entries = read_setting(setting, [&](std::string_view) {
    Entries read = ListSource(setting, problem.files, scope.evaluator()).entries();
    if (read.height != read.width) {
      throw BadInput(
          fmt::format("the block is {} x {}, not square; give all of its k x k entries, as in 7 or \"[1 -2; -2 5]\"",
                      read.height, read.width));
    }
    if (read.height > max_corner_size) {
      throw BadInput(fmt::format(
          "the block is {0} x {0}, which is too large: the limit is {1} x {1}; give only the rows that differ from the "
          "inner ones, or the whole matrix as --{2}-matrix",
          read.height, max_corner_size, operand.letter));
    }
    return read;
  });
  const auto warn = [&](const std::optional<std::string>& caution) {
    if (caution) problem.warnings.push_back(setting.origin + ": " + *caution);
  };
  for (const std::string& doubt : entries.doubts) warn(doubt);
  Square& block = operand.band.blocks.at(end) = square_of(entries);
  warn(mend_symmetry(block, block.size()));
  warn(corner_caution(operand.letter, operand.band, end));
}

}  // namespace toepeig::generator
