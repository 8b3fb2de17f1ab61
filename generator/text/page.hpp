// The text of a list or a data file. Its readers work on views into it, and a view is enough to point at a fault.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "numeric/rational.hpp"

namespace toepeig::generator {

using Cells = std::vector<std::string_view>;

/// The value of a constant formula. Throws BadInput.
using Evaluate = std::function<Rational(std::string_view)>;

class Page {
 public:
  /// Pasted minus signs and spaces are made plain, comments are blanked, and numbers in the spelling of some
  /// language are respelt. With a way to evaluate them, constant formulas count as numbers, and are masked. Throws
  /// BadInput for a comment that could as well be part of a number.
  explicit Page(std::string_view text, Evaluate evaluate = {});
  Page(const Page&) = delete;
  Page& operator=(const Page&) = delete;

  /// The lines that hold more than separators. Throws BadInput if there are more than `limit`.
  [[nodiscard]] Cells lines(std::size_t limit) const;

  /// Throws BadInput unless the cell is a number, with a decimal comma or a point, or a formula.
  void check_number(std::string_view cell) const;
  [[nodiscard]] Rational number(std::string_view cell) const;
  /// The value of `formula`, which stands for the text at `place`.
  [[nodiscard]] Rational evaluated(std::string_view formula, std::string_view place) const;

  /// A warning about the first comment that may have been meant as part of a number.
  [[nodiscard]] const std::optional<std::string>& doubt() const { return doubt_; }

  [[nodiscard]] bool is_quoted(std::string_view cell) const;
  /// All the text before `place`.
  [[nodiscard]] std::string_view above(std::string_view place) const;
  /// From 1.
  [[nodiscard]] std::size_t line_of(std::string_view place) const;
  /// Throws BadInput with the line of `place`, the message and a caret.
  [[noreturn]] void fail(std::string_view place, std::string_view message) const;

 private:
  void blank_comments();
  [[nodiscard]] bool is_beside_comma(std::string_view cell) const;

  Evaluate evaluate_;
  std::string typed_;  ///< what a message shows: `text_` before it was blanked and respelt
  std::string text_;
  std::optional<std::string> doubt_;
};

/// Whether the cell is a decimal with a comma for its point: `-1,25` or `1,5E-3`.
bool has_decimal_comma(std::string_view cell);
/// The runs of `text` between white space; `1 / 12` is one.
Cells split_at_spaces(std::string_view text, std::size_t limit);

}  // namespace toepeig::generator
