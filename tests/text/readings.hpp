// Checks of how a list is read.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "catch.hpp"
#include "numeric/failure.hpp"
#include "symbol/scope.hpp"
#include "text/row.hpp"

namespace toepeig::generator {

using Cases = std::vector<std::pair<std::string, std::string>>;

/// As the tool reads a flag's value and a file, at n = 4.
inline List typed_list(std::string_view text) { return parse_list(text, Scope(4).evaluator()); }
inline List saved_list(std::string_view bytes) { return parse_list_file(bytes, Scope(4).evaluator()); }

/// The values as fractions, or the complaint.
inline std::string outcome(List (*parse)(std::string_view), const std::string& text) {
  try {
    std::string result;
    for (const Rational& value : parse(text).values) result += (result.empty() ? "" : " ") + value.str();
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
