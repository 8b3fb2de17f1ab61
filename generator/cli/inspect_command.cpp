#include <fmt/format.h>
#include <fmt/ranges.h>

#include <optional>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/flags.hpp"
#include "emit/pencil_text.hpp"
#include "library/problem.hpp"
#include "solve/outliers.hpp"
#include "solve/solver.hpp"
#include "symbol/profile.hpp"
#include "table/goal.hpp"

namespace toepeig::generator {
namespace {

constexpr int shown_digits = 12;
constexpr std::size_t shown_entries = 6;

void print_field(std::string_view label, std::string_view text) {
  print_result(fmt::format("{:<11}{}\n", label, with_flags(text)));
}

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

void print_matrix(const std::string& letter, const Symbol& symbol, const Pencil& pencil, Block Corner::*matrix) {
  print_field(letter, formula_text(symbol));
  print_field(letter + " row", first_row_text(symbol));
  for (std::size_t end = 0; end < 2; ++end) {
    const std::string block = block_text(pencil, matrix, end);
    if (!block.empty()) print_field(letter + " " + end_names.at(end), block);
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

void print_end(std::string_view label, const End& end) {
  std::vector<std::string> facts;
  if (end.power != 0)
    facts.push_back(fmt::format("a {} of order {}", end.power > 0 ? "zero" : "pole", std::abs(end.power)));
  if (end.flatness > 2 && end.power == 0) facts.push_back(fmt::format("flat to order {}", end.flatness));
  if (end.near_flatness > end.flatness) facts.push_back(fmt::format("nearly flat to order {}", end.near_flatness));
  if (end.shared > 0) facts.push_back(fmt::format("l and g share a zero of order {}", 2 * end.shared));
  if (!facts.empty()) print_field(label, fmt::format("{}", fmt::join(facts, "; ")));
}

void print_outliers(const Pencil& pencil, const Profile& profile) {
  std::optional<Outliers> outliers;
  try {
    outliers = find_outliers(pencil, profile);
  } catch (const BadInput& indefinite) {  // g may still be definite at the sizes that the user wants
    return print_field("outliers", fmt::format("not listed: {}", indefinite.what()));
  }
  if (!outliers) return print_field("outliers", "not listed for so wide a band; see eval --index 0,-1");
  if (outliers->list.empty())
    print_field("outliers", fmt::format("none, and no zero mode, at n = {:.0e}", static_cast<double>(outliers->n)));
  std::string before;
  for (const auto& [side, rank, value, distance, from_n, zero_mode] : outliers->list) {
    const std::string where =
        fmt::format("index {}{}, from n = {}", side == 0 ? "" : "-", side == 0 ? rank - 1 : rank, from_n);
    const std::string text = value == 0 ? "next to 0" : to_decimal(value, shown_digits);
    if (zero_mode) {
      print_field("zero mode", where);
    } else {
      print_field("outlier", fmt::format("{}: {:.3g} {} the range of f, {} at n = {:.0e}{}", where, distance,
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
          "generate names a range",
          default_bound_in_eps(pencil, profile));
    case SymbolClass::rough:
      return "a table at a --tolerance that generate names, or exact values for listed --sizes; eval works too";
    case SymbolClass::nonmonotone:
    case SymbolClass::entries:
      break;
  }
  return "exact values for listed --sizes only; eval works too";
}

}  // namespace

void run_inspect(const Spec& spec, const Settings& settings, const Settings& options) {
  auto n = size_value(options, "n", 1, max_size);
  if (const auto sizes = listed_sizes(settings); !n && !sizes.empty()) n = sizes.back();
  const Problem problem = read_problem(spec, Scope(n));
  print_remarks(problem.remarks.warnings, {});
  const Pencil& pencil = problem.pencil;
  const Profile profile = classify(pencil);
  print_matrix("l", pencil.l, pencil, &Corner::l);
  print_matrix("g", pencil.g, pencil, &Corner::g);
  for (const std::string& note : problem.notes()) print_field("note", note);
  if (pencil.penalty > 0) print_field("penalty", fmt::format("D'D for the difference of order {}", pencil.penalty));
  if (pencil.banded()) print_field("bandwidth", std::to_string(pencil.bandwidth()));
  print_field("class", class_name(profile.kind));
  print_field("f = l/g", range_text(profile));
  if (profile.kind == SymbolClass::regular || profile.kind == SymbolClass::degenerate ||
      profile.kind == SymbolClass::dense) {
    print_end("at t = 0", profile.ends[0]);
    print_end("at t = pi", profile.ends[1]);
  }
  if (pencil.has_corners()) print_outliers(pencil, profile);
  print_field("generate", prospects(pencil, profile));
}

}  // namespace toepeig::generator
