#include "text/frame.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <system_error>

#include "text/blocks.hpp"
#include "text/characters.hpp"
#include "text/literal.hpp"
#include "text/margins.hpp"
#include "text/number.hpp"
#include "text/title.hpp"

namespace toepeig::generator {
namespace {

std::string_view without_leading(std::string_view text, std::string_view set) {
  return text.substr(std::min(text.find_first_not_of(set), text.size()));
}

/// Three backticks or tildes, with at most the name of a language after them.
bool is_fence(std::string_view line, char mark) {
  line = trimmed(line);
  const std::string_view rest = without_leading(line, {&mark, 1});
  const std::string_view language = trimmed(rest);
  return line.size() >= rest.size() + 3 &&
         (language.empty() || ((is_letter(language.front()) || language == "{r}") &&
                               language.find_first_of(" \t,([=") == npos && language.back() != mark));
}

/// Takes away the marks of one Markdown code block or code span. Any others stay, and are refused as entries.
void strip_fences(Cells& lines) {
  const char mark = is_fence(lines.back(), '~') ? '~' : '`';
  if (lines.size() > 1 && trimmed(lines.back()).ends_with(mark) && is_fence(lines.back(), mark)) lines.pop_back();
  const auto last = lines.begin() + static_cast<std::ptrdiff_t>(std::min(lines.size() - 1, max_titles));
  const auto opening = std::find_if(lines.begin(), last, [mark](std::string_view line) {
    return is_fence(line, mark) || starts_literal(line) || !is_title(line);
  });
  if (opening != last && is_fence(*opening, mark)) {
    lines.erase(opening);
  } else if (trimmed(lines.front()).starts_with('`')) {
    lines.front() = without_leading(trimmed(lines.front()), "`");
    lines.back() = lines.back().substr(0, lines.back().find_last_not_of("` \t") + 1);
  }
}

/// What follows a console's prompt, if the line starts with one.
std::optional<std::string_view> after_prompt(std::string_view line) {
  line = trimmed(line);
  for (const std::string_view prompt : {">>>", ">>", ">", "julia>"}) {
    if (line.starts_with(prompt)) return trimmed(line.substr(prompt.size()));
  }
  for (const std::string_view name : {"octave:", "In [", "In["}) {
    if (!line.starts_with(name)) continue;
    const std::string_view rest = without_leading(line.substr(name.size()), "0123456789");
    if (rest.starts_with('>') || rest.starts_with("]:")) return trimmed(without_leading(rest, ">]:="));
  }
  return std::nullopt;
}

/// Without the `Out[3]:` of IPython or the `Out[3]=` of Mathematica.
std::string_view without_output_label(std::string_view line) {
  if (!trimmed(line).starts_with("Out[")) return line;
  const std::string_view rest = without_leading(trimmed(line).substr(4), "0123456789");
  return rest.starts_with("]:") || rest.starts_with("]=") ? trimmed(rest.substr(2)) : line;
}

/// The number of entries in Julia's `3-element Vector{Float64}:` or `3×3 Matrix{Int64}:`.
std::optional<std::size_t> announced_entries(std::string_view line) {
  line = trimmed(line);
  if (!line.ends_with(':') || line.find('{') == npos) return std::nullopt;
  const auto take_size = [&line] {
    unsigned size = 0;
    const auto [end, error] = std::from_chars(line.data(), line.data() + line.size(), size);
    line.remove_prefix(static_cast<std::size_t>(end - line.data()));
    return error == std::errc() ? std::size_t{size} : 0;
  };
  const std::size_t height = take_size();
  if (height == 0) return std::nullopt;
  if (line.starts_with("-element ")) return height;
  if (!is_among(line.front(), "*x")) return std::nullopt;
  line.remove_prefix(1);
  return height * take_size();
}

/// Reads the lines above the numbers, from the top.
class FrameReader {
 public:
  FrameReader(const Page& page, Frame& frame) : page_(page), frame_(frame) {}

  /// Whether the line belongs to the frame. If not, it is left with only what belongs to the body.
  bool take(std::string_view& line, bool is_last) {
    if (const auto command = after_prompt(line)) {
      // What was typed is skipped for what was printed, unless it could be the first entry of that.
      const bool printed = !is_last && (command->empty() || is_letter(command->front()));
      has_command_ = has_command_ || printed;
      if (printed) return true;
      if (is_last && !has_command_) line = *command;
    }
    line = without_output_label(line);
    const std::string_view value = without_assignment(line);
    if (take_factor(line, value, is_last)) return line.empty();
    // Under titles, `a2 = 1` is more likely the last of several entries than the whole list.
    if (is_last && frame_.titles.empty() && !starts_literal(line) && value != trimmed(line) && !value.empty())
      line = value;
    const bool bracketed_name = trimmed(line).size() == 3 && is_letter(trimmed(line)[1]);  // [n]
    if (is_last || starts_blocks(line) || (starts_literal(line) && !bracketed_name)) return false;
    if (announced_entries(line)) {
      frame_.shape = trimmed(line);
    } else if (!value.empty()) {
      if (!is_title(line)) return false;
      check_factor_free(line);
      frame_.titles.push_back(line);
    }
    return true;
  }

 private:
  /// `value` is `line` without a name. What follows the factor is left in `line`.
  bool take_factor(std::string_view& line, std::string_view value, bool is_last) {
    constexpr std::string_view octave = "Common scale factor is";
    std::string_view factor;
    std::string_view rest = value.substr(value.size());
    if (value.starts_with(octave)) {
      factor = trimmed(value.substr(octave.size()));
    } else {
      const std::size_t star = value.find('*');
      if (star == npos || starts_literal(line)) return false;
      factor = trimmed(value.substr(0, star));
      rest = trimmed(value.substr(star + 1));
      // Only the console's own spelling: `103 *` is what a typeset 10^3 becomes, and `2 * 3, 4` is a product.
      const bool printed = rest.empty() ? factor.find_first_of("eE") != npos
                                        : (factor.starts_with("1.0e+") || factor.starts_with("1.0e-")) &&
                                              rest.find_first_of(",;*") == npos;
      if (!printed || !is_number(factor)) return false;
    }
    if (is_last && rest.empty()) page_.fail(factor, "no entries follow this common factor");
    if (has_factor_) page_.fail(factor, "this is a second common factor; give one vector or matrix");
    has_factor_ = true;
    frame_.factor = page_.number(factor);
    line = rest;
    return true;
  }

  void check_factor_free(std::string_view title) const {
    title = trimmed(title);
    const std::string_view before = trimmed(title.substr(0, title.size() - 1));
    if (title.ends_with('*') && before.size() + 1 < title.size() && is_digit(before.back())) {
      page_.fail(title,
                 "this line could be a title or a common factor; put a factor such as 1.0e+03 * on a line of "
                 "its own, or start a title with #");
    }
  }

  const Page& page_;
  Frame& frame_;
  bool has_factor_ = false;
  bool has_command_ = false;
};

}  // namespace

Frame split_frame(const Page& page, Cells lines) {
  strip_fences(lines);
  while (lines.size() > 1 && after_prompt(lines.back()) == "") lines.pop_back();
  const std::size_t named = lines.size() - named_row_count(lines);
  Frame frame;
  FrameReader reader(page, frame);
  std::size_t first = 0;
  // The last line is never a title, so that a file without numbers is told what is wrong with it.
  // Nor is a formula above another.
  const auto lists_terms = [&] {
    return first + 1 < lines.size() && starts_with_term(lines[first]) && starts_with_term(lines[first + 1]);
  };
  while (first < std::min(named, max_titles) && !lists_terms() && reader.take(lines[first], first + 1 == lines.size()))
    ++first;
  frame.body.assign(lines.begin() + static_cast<std::ptrdiff_t>(first), lines.end());
  return frame;
}

std::optional<std::string> shape_doubt(const Frame& frame, const Grid& grid) {
  std::size_t entries = 0;
  for (const Cells& row : grid.rows) entries += row.size();
  const std::size_t announced = announced_entries(frame.shape).value_or(entries);
  if (announced == entries) return std::nullopt;
  return fmt::format("{} announces {} entries, but {} follow", in_quotes(frame.shape), announced, entries);
}

}  // namespace toepeig::generator
