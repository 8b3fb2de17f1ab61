// Checks of how a list is read.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "catch.hpp"
#include "numeric/failure.hpp"
#include "structure/pattern.hpp"
#include "symbol/scope.hpp"
#include "text/list.hpp"

namespace toepeig::generator {

using Cases = std::vector<std::pair<std::string, std::string>>;

struct List {
  std::vector<Entry> entries;
  std::vector<std::string> doubts;
};

/// A list, or the first row of a Toeplitz matrix, at n = 4.
inline List list_of(std::string_view text, bool is_file) {
  auto [matrix, doubts, hint] = read_matrix(text, is_file, Scope(4).evaluator());
  if (matrix.is_list()) return {matrix.first_row(), doubts};
  const Pattern pattern = toeplitz_pattern(matrix);
  if (pattern.doubt) doubts.push_back(*pattern.doubt);
  std::vector<Entry> row = pattern.band.row();
  row.resize(matrix.width);
  return {row, doubts};
}

inline List typed_list(std::string_view text) { return list_of(text, false); }
inline List saved_list(std::string_view bytes) { return list_of(bytes, true); }

/// The values as fractions, or the complaint.
inline std::string outcome(List (*parse)(std::string_view), const std::string& text) {
  try {
    std::string result;
    for (const Entry& entry : parse(text).entries)
      result += (result.empty() ? "" : " ") + (entry.imaginary == 0 ? entry.real.str() : number_text(entry));
    return result;
  } catch (const BadInput& error) {
    return std::string("refused: ") + error.what();
  }
}

inline void check_readings(List (*parse)(std::string_view), const std::vector<std::string>& texts,
                           const std::string& values) {
  for (const std::string& text : texts) {
    CAPTURE(text);
    CHECK(outcome(parse, text) == values);
  }
}

inline void check_refusals(List (*parse)(std::string_view), const Cases& cases) {
  for (const auto& [text, cause] : cases) {
    CAPTURE(text.substr(0, 200));
    CHECK_THAT(outcome(parse, text),
               Catch::Matchers::ContainsSubstring("refused: ") && Catch::Matchers::ContainsSubstring(cause));
  }
}

/// Typed or in a file, each text gives these values. It has one warning, which holds `doubt`; none if that is empty.
inline void check_pasted(const std::vector<std::string>& texts, const std::string& values,
                         const std::string& doubt = "") {
  for (const auto parse : {typed_list, saved_list}) {
    check_readings(parse, texts, values);
    for (const std::string& text : texts) {
      if (outcome(parse, text) != values) continue;
      const std::vector<std::string> doubts = parse(text).doubts;
      CAPTURE(text, doubts);
      CHECK(doubts.size() == (doubt.empty() ? 0 : 1));
      for (const std::string& found : doubts) CHECK_THAT(found, Catch::Matchers::ContainsSubstring(doubt));
    }
  }
}

inline void check_pasted_refusals(const Cases& cases) {
  for (const auto parse : {typed_list, saved_list}) check_refusals(parse, cases);
}

}  // namespace toepeig::generator
