// What stands around the numbers: code fences, prompts, titles, units, `a =`, `1.0e+03 *`.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <string>
#include <string_view>

#include "text/cell.hpp"
#include "text/dialects.hpp"
#include "text/notation.hpp"

namespace toepeig::generator {
namespace {

constexpr std::size_t max_titles = 100;

/// Up to the first separator or gap.
Tokens first_word(Tokens line) {
  while (line[0].among(",;\"'")) line.take_first(1);
  for (const char separator : {',', ';', '\t', ' '}) {
    const Cells parts = split(line.first(line.find("\"")), separator, 1);
    const auto part = std::ranges::find_if_not(parts, &Tokens::empty);
    if (part != parts.end()) line = *part;
  }
  return line;
}

bool stands_for_value(Tokens word) {
  constexpr auto values = std::to_array<std::string_view>(
      {"nan", "inf", "infinity", "na", "n/a", "null", "none", "true", "false", "error", "missing"});
  const std::string lower = lower_case(word.text());
  const bool mistyped_digit = lower.size() > 2 && lower[1] == '.' && is_digit(lower[2]);
  return std::ranges::count(values, lower) != 0 || lower.starts_with("err:") || lower.ends_with("(nan)") ||
         lower.ends_with("inf)") || mistyped_digit || term_of(word) == TermKind::elementary;
}

/// `[N/m]`, `(1/s)` or `[-]`; under a header, they need no brackets.
bool is_unit(Tokens cell, bool under_header) {
  const bool bracketed = !cell.empty() && cell.group_size() == cell.size() && !cell[0].among("{");
  const Tokens unit = bracketed ? cell.first(cell.size() - 1).from(1) : cell;
  if (!(bracketed || under_header) || unit.has(",;") || is_number(unit)) return false;
  if (unit.size() <= 1) return (unit[0].kind == Token::word || unit[0].among("-%")) && !stands_for_value(unit);
  const bool inverse = unit.text().starts_with("1/") && split(unit, ' ').size() == 1;
  return (inverse || unit[0].kind == Token::word || unit[0].text() == "°") && !stands_for_value(first_word(unit)) &&
         !is_term(first_word(unit));
}

bool is_units(Tokens line, bool under_header) {
  const Cells cells = split(line, line.has(";")                    ? ';'
                                  : line.has(",")                  ? ','
                                  : line.text().find('\t') != npos ? '\t'
                                                                   : ' ');
  // A spreadsheet may show a zero as a dash.
  return line.trimmed(",;").text() != "-" &&
         std::ranges::all_of(cells, [&](Tokens cell) { return cell.empty() || is_unit(cell, under_header); });
}

/// Three backticks or tildes, with at most the name of a language after them.
bool is_fence(Tokens line, std::string_view mark) {
  std::size_t marks = 0;
  while (line[marks].among(mark)) ++marks;
  const Tokens language = line.from(marks);
  return marks >= 3 && (language.empty() || language.text() == "{r}" ||
                        (language[0].kind == Token::word && language.text().find_first_of(" \t,([=`~") == npos));
}

/// Takes away the marks of one Markdown code block or code span. Any others stay, and are refused as entries.
void strip_fences(Cells& lines) {
  const std::string_view mark = is_fence(lines.back(), "~") ? "~" : "`";
  if (lines.size() > 1 && lines.back().back().among(mark) && is_fence(lines.back(), mark)) lines.pop_back();
  const auto last = lines.begin() + static_cast<std::ptrdiff_t>(std::min(lines.size() - 1, max_titles));
  const auto opening = std::find_if(lines.begin(), last, [mark](Tokens line) {
    return is_fence(line, mark) || starts_literal(line) || !is_title(line);
  });
  if (opening != last && is_fence(*opening, mark)) {
    lines.erase(opening);
  } else if (lines.front()[0].among("`")) {
    lines.front() = lines.front().trimmed("`");
    lines.back() = lines.back().trimmed("`");
  }
}

/// What follows a console's prompt, if the line starts with one.
std::optional<Tokens> after_prompt(Tokens line) {
  if (line.take(">>>") || line.take(">>") || line.take(">") || line.take("julia>")) return line;
  if (!line.take("octave:") && !line.take("In [") && !line.take("In[")) return std::nullopt;
  line.take_whole();
  return line.take(">") || line.take("]:=") || line.take("]:") ? std::optional(line) : std::nullopt;
}

/// Without the `Out[3]:` of IPython or the `Out[3]=` of Mathematica.
Tokens without_output_label(Tokens line) {
  Tokens rest = line;
  return rest.take("Out[") && rest.take_whole() && (rest.take("]:") || rest.take("]=")) ? rest : line;
}

/// The number of entries in Julia's `3-element Vector{Float64}:` or `3×3 Matrix{Int64}:`.
std::optional<std::size_t> announced_entries(Tokens line) {
  const auto height = line.back().among(":") && line.has("{") ? line.take_whole() : std::nullopt;
  if (!height || line.take("-element")) return height;
  return line.take("*") || line.take("x") ? std::optional(*height * line.take_whole().value_or(0)) : std::nullopt;
}

/// How many of the last lines are a name and then numbers, as R and pandas write rows that have names.
std::size_t named_row_count(const Cells& lines) {
  const auto is_named_row = [](Tokens line) {
    const Tokens name = first_word(line);
    const Tokens rest = Tokens(name.end(), line.end()).trimmed("\"");
    const auto is_numeric = [](const Token& token) { return token.kind == Token::number || token.among("+-/,;"); };
    return is_name(name) && rest.trimmed(",;").back().kind == Token::number && std::ranges::all_of(rest, is_numeric);
  };
  const auto first = std::find_if_not(lines.rbegin(), lines.rend(), is_named_row).base();
  const auto count = static_cast<std::size_t>(lines.end() - first);
  if (count == 0 || (count == 1 && !(*first)[0].among("\""))) return 0;
  // If the name comes before, these are only the last columns of a wide table.
  const std::string_view name = first_word(*first).text();
  const auto is_earlier_row = [&](Tokens line) { return first_word(line).text() == name && is_named_row(line); };
  return std::any_of(lines.begin(), first, is_earlier_row) ? 0 : count;
}

/// Reads the lines above the numbers, from the top.
class FrameReader {
 public:
  FrameReader(Page& page, Frame& frame) : page_(page), frame_(frame) {}

  /// Whether the line belongs to the frame. If not, it is left with only what belongs to the body.
  bool take(Tokens& line, bool is_last) {
    if (const auto command = after_prompt(line)) {
      // What was typed is skipped for what was printed, unless it could be the first entry of that.
      const bool printed = !is_last && (command->empty() || (*command)[0].kind == Token::word);
      has_command_ = has_command_ || printed;
      if (printed) return true;
      if (is_last && !has_command_) line = *command;
    }
    line = without_output_label(line);
    const Tokens value = without_assignment(line);
    if (take_factor(line, value, is_last)) return line.empty();
    // Under titles, `a2 = 1` is more likely the last of several entries than the whole list.
    if (is_last && frame_.titles.empty() && !value.empty()) line = value;
    if (is_last || starts_blocks(line)) return false;
    if (value.empty()) return true;
    if (const auto entries = announced_entries(line)) {
      frame_.shape = line;
      frame_.entries = *entries;
      return true;
    }
    if (!is_units(line, !frame_.titles.empty()) && (starts_literal(line) || !is_title(line))) return false;
    if (line.back().among("*") && line.back().blanks > 0 && line[line.size() - 2].kind == Token::number) {
      page_.weigh(Odds::even, line,
                  "this line could be a title or a common factor; put a factor such as 1.0e+03 * on a line of its own, "
                  "or start a title with #");
    }
    frame_.titles.push_back(line);
    return true;
  }

 private:
  /// `value` is `line` without a name. What follows the factor is left in `line`.
  bool take_factor(Tokens& line, Tokens value, bool is_last) {
    const bool octave = value.take("Common scale factor is");
    const Tokens factor = value.first(octave ? npos : value.find("*"));
    const Tokens rest = value.from(factor.size() + 1);
    // Only the console's own spelling: `103 *` is what a typeset 10^3 becomes, and `2 * 3, 4` is a product.
    const std::string_view spelling = factor.text();
    const bool printed = rest.empty()
                             ? spelling.find_first_of("eE") != npos
                             : (spelling.starts_with("1.0e+") || spelling.starts_with("1.0e-")) && !rest.has(",;*");
    if (!octave && (factor.size() == value.size() || !printed || !is_number(factor) || starts_literal(line)))
      return false;
    if (is_last && rest.empty()) page_.fail(factor, "no entries follow this common factor");
    if (has_factor_) page_.fail(factor, "this is a second common factor; give one vector or matrix");
    has_factor_ = true;
    frame_.factor = value_of(page_, factor);
    line = rest;
    return true;
  }

  Page& page_;
  Frame& frame_;
  bool has_factor_ = false;
  bool has_command_ = false;
};

}  // namespace

bool is_title(Tokens line) {
  const Tokens first = first_word(line);
  line = Tokens(first.begin(), line.end());
  if (first.empty() || is_number(first)) return false;
  if (line.text().size() >= 3 && line.trimmed("-=_*~").empty()) return true;  // a rule
  const bool prose = word_count(line) >= 2 && !first.end()->among(",;") && first.end()->tabs == 0 &&
                     !(first.size() == line.size() && stands_for_value(first));
  if (line[0].kind == Token::word || line[0].among("_")) return prose || !stands_for_value(first);
  const Tokens group = line.first(line.group_size());
  if (line[0].opens())
    return !group.empty() && line[1].kind == Token::word && (group.size() == first.size() || !is_term(group));
  return prose && !line[0].among("#");  // as in "4th-order difference"
}

bool is_name(Tokens cell) { return cell[0].kind == Token::word && is_title(cell); }

Frame frame_of(Page& page, bool is_file) {
  Cells lines = page.lines();
  Frame frame;
  frame.typed = !is_file && lines.size() == 1 && !lines.front().text().starts_with("\"1\" ");
  strip_fences(lines);
  while (lines.size() > 1 && after_prompt(lines.back()).value_or(lines.back()).empty()) lines.pop_back();
  const std::string_view footer = lines.back().text();
  frame.series = lines.size() > 1 && (footer.starts_with("dtype: ") || footer.find(", dtype: ") != npos);
  if (frame.series) lines.pop_back();
  const std::size_t named = lines.size() - named_row_count(lines);
  FrameReader reader(page, frame);
  // The last line is never a title, so that a file without numbers is told what is wrong with it. Nor is a formula
  // above another.
  std::size_t first = 0;
  const auto lists_terms = [&] {
    return first + 1 < lines.size() && is_term(first_word(lines[first])) && is_term(first_word(lines[first + 1]));
  };
  while (first < std::min(named, max_titles) && !lists_terms() && reader.take(lines[first], first + 1 == lines.size()))
    ++first;
  frame.body.assign(lines.begin() + static_cast<std::ptrdiff_t>(first), lines.end());
  return frame;
}

void weigh_titles(Page& page, const Frame& frame, const Grid& grid) {
  const bool column = grid.width() == 1;
  const std::string size = std::to_string(std::max(grid.rows.size(), grid.width()));
  for (const Tokens title : frame.titles) {
    const std::string skipped =
        fmt::format("line {}, {}, is skipped as a title", page.line_of(title.begin()->start), in_quotes(title.text()));
    // The numbers that end a line such as `a = 6 -4 1`, `a0: 6`, `Table 2` or `row 6, -4, 1`.
    const bool named = title.has("=:");
    const Tokens rest = named ? title.from(title.find("=:") + 1) : Tokens(first_word(title).end(), title.end());
    Cells numbers;
    for (const Tokens field : split(rest.trimmed(",;\""), rest.has(";") ? ';' : ',')) {
      for (const Tokens word : split(field, ' ')) numbers.push_back(word);
    }
    const bool heads_column = column && title.begin() == frame.titles.back().begin();
    const bool gives_size = std::ranges::all_of(numbers, [&size](Tokens number) { return number.text() == size; });
    if (!numbers.empty() && std::ranges::all_of(numbers, is_number) &&
        (numbers.size() > 1 || named ? !gives_size && (numbers.size() > 1 || heads_column)
                                     : heads_column && rest[0].blanks > 0)) {
      const bool mistyped = !named && numbers.size() == 1 && (frame.titles.size() > 1 || !all_digits(rest.text()));
      page.weigh(
          mistyped ? Odds::even : Odds::less, title,
          mistyped ? "this line could be a title or a row with a mistyped entry; start a title with #" : skipped);
    }
    if (column && lower_case(title.text()) != "n" && (is_term(title) || title.text().starts_with("1/")))
      page.weigh(Odds::less, title, skipped + "; if it is an entry, put the list in square brackets");
  }
  const Tokens top = grid.rows.front().front();
  const bool heads_numbers = frame.titles.empty() && column && grid.rows.size() > 1 && is_number(grid.rows[1].front());
  if (heads_numbers && is_term(top) && top.begin() == frame.body.front().begin() &&
      (top.text().find_first_of("0123456789") == npos || term_of(top) != TermKind::elementary)) {
    page.weigh(Odds::less, top, page.cite(top) + " is taken as the first entry; if it is a header, start it with #");
  }
}

}  // namespace toepeig::generator
