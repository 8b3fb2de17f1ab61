// What a matrix allows, in words.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <optional>

#include "emit/pencil_text.hpp"
#include "library/jobs.hpp"
#include "solve/outliers.hpp"

#include "symbol/profile.hpp"
#include "table/goal.hpp"

namespace toepeig::generator {
namespace {

constexpr int shown_digits = 12;
constexpr std::size_t shown_entries = 6;

using Fields = std::vector<std::pair<std::string, std::string>>;

std::string real_text(const Real& x) {
  if (isinf(x)) return x > 0 ? "infinity" : "-infinity";
  return to_decimal(to_rational(x), shown_digits);
}

std::string first_row_text(const Symbol& symbol) {
  std::vector<std::string> entries;
  if (symbol.banded()) {
    for (const Rational& entry : symbol.row()) entries.push_back(entry_text(entry));
  } else {
    // The entries are good to a fraction of the largest, so any far below it are shown as 0.
    const std::vector<Rational> row = symbol.entries(shown_entries, 3 * shown_digits);
    Rational largest = 0;
    for (const Rational& entry : row) largest = std::max(largest, abs(entry));
    const Rational floor = largest / Rational(pow(Integer(10), 2 * shown_digits));
    for (const Rational& entry : row) entries.push_back(abs(entry) < floor ? "0" : to_decimal(entry, shown_digits));
    entries.emplace_back("...");
  }
  return fmt::format("{}", fmt::join(entries, ", "));
}

void add_matrix(Fields& fields, const std::string& letter, const Symbol& symbol, const Pencil& pencil,
                Block Corner::*matrix) {
  fields.emplace_back(letter, formula_text(symbol));
  fields.emplace_back(letter + " row", first_row_text(symbol));
  for (std::size_t end = 0; end < 2; ++end) {
    const std::string block = block_text(pencil, matrix, end);
    if (!block.empty()) fields.emplace_back(letter + " " + end_names.at(end), block);
  }
}

std::string range_text(const Profile& profile) {
  const std::string low = real_text(profile.low);
  const std::string high = real_text(profile.high);
  if (profile.kind == SymbolClass::entries) return "not known: " + profile.obstacle;
  if (profile.kind == SymbolClass::constant) return "is " + low;
  if (profile.kind == SymbolClass::nonmonotone) {
    return fmt::format("lies between {} and {}; {} at t = {:.6g}", low, high,
                       profile.g_vanishes_at_turn ? "g vanishes" : "it turns", profile.turn.value_or(0));
  }
  return profile.rising ? fmt::format("rises from {} to {}", low, high) : fmt::format("falls from {} to {}", high, low);
}

void add_end(Fields& fields, std::string_view label, const End& end) {
  std::vector<std::string> facts;
  if (end.power != 0)
    facts.push_back(fmt::format("a {} of order {}", end.power > 0 ? "zero" : "pole", std::abs(end.power)));
  if (end.flatness > 2 && end.power == 0) facts.push_back(fmt::format("flat to order {}", end.flatness));
  if (end.near_flatness > end.flatness) facts.push_back(fmt::format("nearly flat to order {}", end.near_flatness));
  if (end.shared > 0) facts.push_back(fmt::format("l and g share a zero of order {}", 2 * end.shared));
  if (!facts.empty()) fields.emplace_back(label, fmt::format("{}", fmt::join(facts, "; ")));
}

void add_outliers(Fields& fields, const Pencil& pencil, const Profile& profile) {
  std::optional<Outliers> outliers;
  try {
    outliers = find_outliers(pencil, profile);
  } catch (const BadInput& indefinite) {  // g may still be definite at the sizes that the user wants
    fields.emplace_back("outliers", fmt::format("not listed: {}", indefinite.what()));
    return;
  }
  if (!outliers) {
    fields.emplace_back("outliers", "not listed for so wide a band; see `eval` with `index=0,-1`");
    return;
  }
  if (outliers->list.empty())
    fields.emplace_back("outliers",
                        fmt::format("none, and no zero mode, at n = {:.0e}", static_cast<double>(outliers->n)));
  std::string before;
  for (const auto& [side, rank, value, distance, from_n, zero_mode] : outliers->list) {
    const std::string where =
        fmt::format("index {}{}, from n = {}", side == 0 ? "" : "-", side == 0 ? rank - 1 : rank, from_n);
    const std::string text = value == 0 ? "next to 0" : to_decimal(value, shown_digits);
    if (zero_mode) {
      fields.emplace_back("zero mode", where);
    } else {
      fields.emplace_back("outlier", fmt::format("{}: {:.3g} {} the range of f, {} at n = {:.0e}{}", where, distance,
                                                 side == 0 ? "below" : "above", text, static_cast<double>(outliers->n),
                                                 text == before ? "; a twin of the one before" : ""));
    }
    before = text;
  }
}

std::string prospects(const Pencil& pencil, const Profile& profile) {
  const bool too_wide = pencil.has_corners() && pencil.bandwidth() > max_expansion_bandwidth;
  switch (too_wide ? SymbolClass::nonmonotone : profile.kind) {
    case SymbolClass::constant:
      return fmt::format("a table for every n, with a bound of {} eps", default_bound_in_eps(pencil, profile));
    case SymbolClass::regular:
    case SymbolClass::dense:
    case SymbolClass::degenerate:
      return fmt::format(
          "a table for every n, with a bound of {} eps; if f is too nearly flat or singular for that, "
          "`generate` names a range",
          default_bound_in_eps(pencil, profile));
    case SymbolClass::rough:
      return "a table at a `tolerance` that `generate` names, or exact values for listed `sizes`; `eval` works too";
    case SymbolClass::nonmonotone:
    case SymbolClass::entries:
      break;
  }
  return "exact values for listed `sizes` only; `eval` works too";
}

}  // namespace

Fields inspection(const Problem& problem) {
  Fields fields;
  const Pencil& pencil = problem.pencil;
  const Profile profile = classify(pencil);
  add_matrix(fields, "l", pencil.l, pencil, &Corner::l);
  add_matrix(fields, "g", pencil.g, pencil, &Corner::g);
  for (const std::string& note : problem.notes()) fields.emplace_back("note", note);
  if (pencil.penalty > 0)
    fields.emplace_back("penalty", fmt::format("D'D for the difference of order {}", pencil.penalty));
  if (pencil.banded()) fields.emplace_back("bandwidth", std::to_string(pencil.bandwidth()));
  fields.emplace_back("class", class_name(profile.kind));
  fields.emplace_back("f = l/g", range_text(profile));
  if (profile.kind == SymbolClass::regular || profile.kind == SymbolClass::degenerate ||
      profile.kind == SymbolClass::dense) {
    add_end(fields, "at t = 0", profile.ends[0]);
    add_end(fields, "at t = pi", profile.ends[1]);
  }
  if (pencil.has_corners()) add_outliers(fields, pencil, profile);
  fields.emplace_back("generate", prospects(pencil, profile));
  return fields;
}

}  // namespace toepeig::generator
