// The text of a list or a data file as lines of tokens, and the one rule for what can be read in two ways.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "numeric/rational.hpp"
#include "text/lexer.hpp"

namespace toepeig::generator {

/// Of a whole matrix: 2048 x 2048, with room for labels.
inline constexpr std::size_t max_matrix_entries = 4'200'000;

/// The value of a constant formula. Throws BadInput.
using Evaluate = std::function<Rational(std::string_view)>;

/// How likely another reading is, beside the one that a reader takes.
enum class Odds { none, less, even };

class Page {
 public:
  /// Throws BadInput past the limits, and by `weigh`.
  Page(std::string_view text, Evaluate evaluate);
  Page(const Page&) = delete;
  Page& operator=(const Page&) = delete;

  /// Without their comments, and without those that hold only separators. A token stands before each, as one does
  /// after.
  [[nodiscard]] const Cells& lines() const { return lines_; }
  /// Those that are lines of their own, with their marks.
  [[nodiscard]] const std::vector<std::string_view>& comments() const { return comments_; }
  [[nodiscard]] std::string_view text() const { return text_; }

  /// The rule. A reading with no rival is accepted. One with a less likely rival is accepted, and the message becomes a
  /// warning. One with a rival at even odds is refused.
  void weigh(Odds rival, Tokens place, const std::string& message);
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

  /// `formula` stands for the text at `place`.
  [[nodiscard]] Rational evaluated(std::string_view formula, Tokens place) const;

  /// From 1.
  [[nodiscard]] std::size_t line_of(const char* place) const;
  /// `'text' on line 3`.
  [[nodiscard]] std::string cite(Tokens place) const;
  /// Throws BadInput with the line of `place`, the message and a caret.
  [[noreturn]] void fail(Tokens place, std::string_view message) const;

 private:
  std::size_t before_comment(Tokens line);
  std::size_t before_slashes(Tokens line, std::size_t place);
  void read_dots();

  const std::string text_;
  Evaluate evaluate_;
  std::vector<Token> tokens_{1};
  Cells lines_;
  std::vector<std::string_view> comments_;
  std::vector<std::string> warnings_;
  bool numbered_ = false;  ///< whether a line has had a number for its comment, as in `6, // 0`
  bool doubted_ = false;   ///< whether a comment has drawn a warning
};

/// The number of runs of three letters or more.
std::size_t word_count(Tokens tokens);

}  // namespace toepeig::generator
