#include "library/operand.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <memory>
#include <string_view>
#include <system_error>
#include <utility>

#include "structure/fractions.hpp"
#include "structure/zeros.hpp"
#include "symbol/corners.hpp"
#include "symbol/cosine_polynomial.hpp"
#include "text/cell.hpp"
#include "text/collector.hpp"
#include "text/list.hpp"

namespace toepeig::generator {
namespace {

void check_list_bandwidth(std::size_t bandwidth) {
  if (bandwidth <= max_list_bandwidth) return;
  throw Unstructured(fmt::format(
      "the bandwidth is {}, and the limit is {}; a matrix of size n uses only the first n entries, so drop the rest",
      bandwidth, max_list_bandwidth));
}

bool is_real(const std::vector<Entry>& entries) {
  return std::ranges::all_of(entries, [](const Entry& entry) { return entry.imaginary == 0; });
}

std::string finding(const Band& band) {
  constexpr std::size_t longest_shown = 200;  // characters; inspect shows the rest
  const std::string row =
      band.has_symmetric_stencil() ? "row " + list_text(band.row()) : "stencil " + list_text(band.stencil);
  std::string text = row.size() <= longest_shown ? "has the " + row : fmt::format("has bandwidth {}", band.bandwidth());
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

/// The row that a formula with decimals multiplies out to, with the leeway of its digits. It is never restored.
std::vector<Entry> as_if_typed(const std::vector<Rational>& row) {
  Matrix list{1, row.size()};
  for (const Rational& value : row) list.values.push_back({value});
  assign_leeway(list);
  return list.values;
}

class OperandReader {
 public:
  OperandReader(const OperandSpec& spec, Scope& scope, Remarks& remarks)
      : spec_(spec), scope_(scope), remarks_(remarks) {}

  Operand read() && {
    with(spec_.diagonal, [this](const Setting& setting) {
      const Lexed lexed(setting.text);
      if (!is_number(lexed.all()) && !is_term(lexed.all()))
        throw BadInput(in_quotes(setting.text) + " is not one number or constant formula, such as 0 or pi^2/3");
      diagonal_ = scope_.constant(setting.text);
    });
    with(spec_.value, [this](const Setting& setting) {
      if (spec_.form == Form::symbol || spec_.form == Form::entry) return from_formula(setting.text);
      const auto matrix = matrix_of(setting);
      if (spec_.form == Form::matrix) return from_sample(*matrix);
      if (matrix->is_list()) return from_list(*matrix, setting.file != nullptr);
      if (spec_.form != Form::row)
        throw BadInput(fmt::format("this is a whole matrix; give it as `{}`", spec_.key(Form::matrix)));
      from_toeplitz(*matrix);
    });
    if (diagonal_) operand_.spelling.emplace_back(spec_.letter + "_diagonal", exact_text(*diagonal_));
    for (std::size_t end = 0; end < 2; ++end)
      with(spec_.blocks.at(end), [&](const Setting& setting) { from_block(*matrix_of(setting), end); });
    operand_.size_factors = scope_.take_factors();
    return std::move(operand_);
  }

 private:
  /// Reads a setting, if it is given, with its origin before each warning and refusal.
  template <class Read>
  void with(const std::optional<Setting>& setting, Read read) {
    if (!setting) return;
    origin_ = setting->origin;
    read_setting(*setting, [&](std::string_view) { read(*setting); });
    for (const std::string& doubt : scope_.take_doubts()) warn(doubt);
  }

  void warn(const std::optional<std::string>& warning) {
    if (warning) remarks_.warnings.push_back(origin_ + ": " + *warning);
  }

  std::shared_ptr<const Matrix> matrix_of(const Setting& setting) {
    if (setting.matrix) return setting.matrix;
    const auto read = [&](std::string_view text) {
      return read_matrix(text, setting.file != nullptr, scope_.evaluator());
    };
    try {
      TypedMatrix reading = setting.file ? read_setting(*setting.file, read) : read(trimmed(setting.text));
      for (const std::string& warning : reading.warnings) warn(warning);
      hint_ = reading.hint;
      return std::make_shared<const Matrix>(std::move(reading.matrix));
    } catch (const BadInput&) {
      std::error_code ignored;
      if (!std::filesystem::is_regular_file(setting.directory / trimmed(setting.text), ignored)) throw;
      throw BadInput(in_quotes(trimmed(setting.text)) + " is a file; put @ before its name to read the list from it");
    }
  }

  void from_formula(std::string_view text) {
    const bool of_angle = spec_.form == Form::symbol;
    const Expression formula = scope_.formula(text, of_angle ? Variable::angle : Variable::diagonal);
    take(of_angle ? Symbol::from_formula(formula) : Symbol::from_entries(formula, diagonal_), formula.text,
         std::ranges::any_of(formula.nodes, [](const Node& node) { return denominator(node.value) != 1; }));
  }

  void take(const Symbol& symbol, std::string spelling, bool has_decimals) {
    if (symbol.banded()) {
      std::vector<Entry> row(symbol.row().size());
      std::ranges::transform(symbol.row(), row.begin(), [](const Rational& value) { return Entry{value}; });
      operand_.band = Band::of_row(has_decimals ? as_if_typed(symbol.row()) : row);
    }
    operand_.symbol = symbol;
    operand_.spelling.emplace_back(spec_.key(spec_.form), std::move(spelling));
  }

  void take(Band band, const Precision& precision) {
    check_list_bandwidth(band.bandwidth());
    if (scope_.rounded() && band.has_symmetric_stencil()) {  // irrational entries have 600 digits
      std::vector<Entry> row = band.row();
      const std::vector<Rational> repaired = restored(real_parts(row)).row;
      for (std::size_t k = 0; k < row.size(); ++k) row[k].real = repaired.at(k);
      band.stencil = Band::of_row(row).stencil;
    }
    operand_.band = std::move(band);
    operand_.band.precision = precision;
  }

  void from_list(const Matrix& matrix, bool is_file) {
    std::vector<Entry> list = matrix.first_row();
    if (spec_.form == Form::stencil) {
      if (list.size() % 2 == 0) {
        throw BadInput(
            fmt::format("the stencil has {} entries, so it is not symmetric about a centre; give all of it, "
                        "such as 1,-2,1, with the main diagonal in the middle",
                        list.size()));
      }
      Band band{list, {}, 0, matrix.precision};
      warn(mend_symmetry(band, list.size()));
      return take(std::move(band), matrix.precision);
    }
    while (list.size() > 1 && list.back().is_zero()) list.pop_back();
    check_list_bandwidth(list.size() - 1);
    if (spec_.form == Form::taps) return from_taps(list);
    warn_of_ring(list, matrix.precision);
    if (list.size() >= 3 && list.size() % 2 == 1 && is_mirrored(list, matrix.precision, 0)) {
      warn(
          fmt::format("this looks like a whole stencil, but is taken as the first row, with {} on the diagonal; if it "
                      "is a stencil, use `{}`",
                      number_text(list.front()), spec_.key(Form::stencil)));
    }
    if (is_file && list.size() >= 3 && list[0].is_zero() &&
        largest_entry({list.begin() + 2, list.end()}) < list[1].real)
      warn(
          "the opening 0 is taken as the diagonal; if it is the column header that pandas writes, save with "
          "header=False");
    take(Band::of_row(list), matrix.precision);
  }

  void warn_of_ring(const std::vector<Entry>& row, const Precision& precision) {
    if (!is_row_of_ring(row, precision)) return;
    warn(
        fmt::format("this is the row of a periodic (circulant) matrix, but only at n = {}; at any other n, its last "
                    "entries are taken as diagonals, not as corners",
                    row.size()));
  }

  void from_taps(std::vector<Entry> taps) {
    if (!is_real(taps)) throw BadInput("the taps of a filter must be real");
    if (const auto restored = diagonal_ ? std::nullopt : nearest_filter(taps, Radii::fine)) {
      taps = *restored;
      remarks_.restorations.emplace_back(
          "the taps were rounded, and are moved by the least change that restores the zero of the filter");
    } else if (const auto nearest = diagonal_ ? std::nullopt : nearest_filter(taps, Radii::leeway)) {
      warn(
          fmt::format("the filter has nearly but not exactly a zero at 0 or pi, which changes the lowest eigenvalues "
                      "wholly at large n. The taps are taken as typed; if they are rounded, give `l_taps={}`",
                      list_text(*nearest, true)));
    }
    std::vector<Rational> row = Symbol::from_taps(real_parts(taps)).row();
    row.front() = diagonal_.value_or(row.front());
    take(Symbol::from_row(row), list_text(taps), false);
  }

  void take(Pattern pattern, const Matrix& matrix) {
    const bool full = matrix.height > 1 && !pattern.obstacle && pattern.band.bandwidth() + 1 == matrix.height;
    operand_.whole = {origin_, matrix.height, spec_.form == Form::matrix, full, pattern.obstacle};
    warn(pattern.doubt);
    take(std::move(pattern.band), matrix.precision);
  }

  void from_toeplitz(const Matrix& matrix) {
    std::optional<Pattern> pattern;
    try {
      pattern = toeplitz_pattern(matrix);
    } catch (const BadInput& error) {
      const auto obstacle = find_pattern(matrix, max_corner_size).obstacle;  // throws if the other key would not help
      throw BadInput(fmt::format(
          "{}{}\nfor a matrix with changed corners, or one that a diagonal scaling makes symmetric, use `{}`{}",
          error.what(), hint_, spec_.key(Form::matrix),
          obstacle ? "; that serves this one at its own size only, since it " + obstacle->cause : ""));
    }
    warn_of_ring(pattern->band.row(), matrix.precision);
    take(std::move(*pattern), matrix);
  }

  void from_sample(const Matrix& matrix) {
    const std::size_t size = matrix.height;
    if (matrix.width != size) {
      throw BadInput(fmt::format(
          "this is {} x {}, not square; give the whole matrix, as in [1 -1; -1 1], or give a first row as `{}`", size,
          matrix.width, spec_.key(Form::row)));
    }
    Pattern pattern = find_pattern(matrix, max_corner_size);
    const auto asymmetry = mend_symmetry(pattern.band, size);
    const std::string subject = fmt::format("{0}: this {1} x {1} matrix ", origin_, size);
    if (size > 1 && !pattern.obstacle && pattern.band.bandwidth() + 1 == size && pattern.band.has_symmetric_stencil()) {
      remarks_.findings.push_back(subject + "is Toeplitz");
      return from_toeplitz(matrix);
    }
    warn(asymmetry);
    if (const auto how = restore_fractions(pattern.band))
      remarks_.restorations.push_back(fmt::format("the entries of {} {}", spec_.letter, *how));
    remarks_.findings.push_back(
        subject + (pattern.obstacle ? fmt::format("{}, so it holds for n = {} only", pattern.obstacle->cause, size)
                                    : finding(pattern.band)));
    take(std::move(pattern), matrix);
  }

  void from_block(const Matrix& matrix, std::size_t end) {
    if (matrix.height != matrix.width) {
      throw BadInput(
          fmt::format("the block is {} x {}, not square; give all of its k x k entries, as in 7 or \"[1 -2; -2 5]\"",
                      matrix.height, matrix.width));
    }
    if (matrix.height > max_corner_size) {
      throw BadInput(
          fmt::format("the block is {0} x {0}, which is too large: the limit is {1} x {1}; give only the rows "
                      "that differ from the inner ones, or the whole matrix as `{2}`",
                      matrix.height, max_corner_size, spec_.key(Form::matrix)));
    }
    Precision& precision = operand_.band.precision;
    precision = {precision.doubles && matrix.precision.doubles, precision.full || matrix.precision.full,
                 precision.floats || matrix.precision.floats, precision.summed || matrix.precision.summed};
    warn(mend_symmetry(operand_.band.blocks.at(end) = square_of(matrix), matrix.precision, matrix.height));
  }

  const OperandSpec& spec_;
  Scope& scope_;
  Remarks& remarks_;
  Operand operand_;
  std::optional<Rational> diagonal_;
  std::string origin_;  ///< of the setting that is being read
  std::string hint_;
};

}  // namespace

Operand read_operand(const OperandSpec& spec, Scope& scope, Remarks& remarks) {
  return OperandReader(spec, scope, remarks).read();
}

Assignments assignments_of(const Operand& operand, const OperandSpec& spec, bool as_fractions) {
  const Band& band = operand.band;
  Assignments all = operand.spelling;
  if (!operand.symbol && !band.has_symmetric_stencil()) {
    all.emplace_back(spec.key(Form::stencil), list_text(band.stencil, as_fractions));
  } else if (!operand.symbol && spec.value) {
    all.emplace_back(spec.key(Form::row), list_text(band.row(), as_fractions));
  }
  for (std::size_t end = 0; end < 2; ++end) {
    const Square& block = band.blocks.at(end);
    if (!block.empty()) all.emplace_back(spec.letter + "_" + end_names.at(end), square_text(block, as_fractions));
  }
  return all;
}

}  // namespace toepeig::generator
