// The header and its self-test.
#include <fmt/format.h>

#include <array>
#include <boost/crc.hpp>
#include <charconv>
#include <cmath>
#include <cstring>
#include <initializer_list>
#include <ios>
#include <iterator>
#include <toepeig/detail/traits.hpp>
#include <toepeig/detail/wave.hpp>
#include <utility>

#include "emit/emit.hpp"
#include "emit/printable.hpp"
#include "emit/render.hpp"
#include "emit/summary.hpp"
#include "numeric/failure.hpp"

namespace toepeig::detail {
namespace format2 {
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(shape, blocks, depth, parity, channels, by_rank, length)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(piece, offset, shape, centre, grain, lift, power, halves)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(track, first, top, bottom)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(listed_size, n, offset)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(layout, min_n, max_n, size_count, tier_count, singles, brief, guard, exponent, sign)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(form, first_group, groups, order, head, wave, turned, mirror, witnessed, ranks,
                                   halves, power)
}  // namespace format2
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(factor, power)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(table_traits, graded, shapes, centred, parity, halves, factor_count, factors, coarse)
}  // namespace toepeig::detail

namespace toepeig::generator {
namespace {

/// More would slow the self-test's compilation; its checksum covers the values in between.
constexpr std::size_t max_self_test_checks = 20000;

/// C and C++ have no empty arrays.
template <class T>
std::vector<T> at_least_one(const std::vector<T>& entries) {
  return entries.empty() ? std::vector<T>(1) : entries;
}

/// An exact literal. Zero has no sign, which -ffast-math would be free to drop.
std::string literal(double value, NumberType type) {
  if (type == NumberType::q31) return std::to_string(static_cast<std::int32_t>(value));
  std::array<char, 32> digits{};
  char* end = std::to_chars(digits.data(), digits.data() + digits.size(), std::abs(value), std::chars_format::hex).ptr;
  return fmt::format("{}0x{}{}", value < 0 ? "-" : "", std::string(digits.data(), end),
                     type == NumberType::float32 ? "f" : "");
}

Json literals(const std::vector<double>& values, NumberType type) {
  Json result = Json::array();
  for (const double value : at_least_one(values)) result.push_back(literal(value, type));
  return result;
}

/// FNV-1a over the values as doubles, a word at a time; the self-test repeats it. Each step is one to one, so a change
/// to any single value shows.
std::string checksum(std::initializer_list<const std::vector<double>*> arrays) {
  std::uint64_t sum = 0xCBF29CE484222325;
  for (const auto* values : arrays) {
    for (const double value : at_least_one(*values)) {
      std::uint64_t bits = 0;
      if (value != 0) std::memcpy(&bits, &value, sizeof bits);
      sum = (sum ^ bits) * 0x100000001B3;
      sum ^= sum >> 32U;
    }
  }
  return fmt::format("{:#018x}", sum);
}

Json table_values(const Table& table) {
  Json values = {{"layout", table.layout},
                 {"tiers", at_least_one(table.tiers)},
                 {"tracks", at_least_one(table.tracks)},
                 {"pieces", at_least_one(table.pieces)},
                 {"shapes", table.shapes},
                 {"centres", at_least_one(table.centres)},
                 {"sizes", at_least_one(table.sizes)},
                 {"coefficients", literals(table.coefficients, table.type)},
                 {"stored", literals(table.stored, table.type)}};
  if (table.type == NumberType::q31) values["narrow"] = table.narrow;
  if (table.absolute_error != 0) values["absolute_error"] = literal(table.absolute_error, table.type);
  return values;
}

Json vector_values(const VectorTable& table) {
  Json values = table_values(table);
  int most_channels = 1;
  int most_order = 1;
  for (const detail::format2::form& form : table.forms) most_channels = std::max(most_channels, form.channels());
  for (const detail::format2::group& group : at_least_one(table.groups)) {
    most_order = std::max<int>(most_order, group.order);
    values["groups"].push_back({{"order", group.order},
                                {"centre", group.centre},
                                {"unit", group.unit},
                                {"reach", literal(group.reach, NumberType::float32)}});
  }
  values.update({{"whole_below", table.whole_below},
                 {"stride", table.stride},
                 {"most_channels", most_channels},
                 {"most_order", most_order},
                 {"forms", at_least_one(table.forms)},
                 {"piece_forms", at_least_one(table.piece_forms)},
                 {"mode_forms", at_least_one(table.mode_forms)},
                 {"modes", literals(table.modes, table.type)}});
  return values;
}

/// What the C header needs to repeat the runtime's sine.
Json sine_literals(NumberType type) {
  std::vector<double> terms(std::begin(detail::sine_terms), std::end(detail::sine_terms));
  if (type == NumberType::float32) {
    terms.resize(detail::sine_length<float>);
    for (double& term : terms) term = static_cast<float>(term);
  }
  return literals(terms, type);
}

/// Part of the table's linker names, so that two different tables of one name in a program are never merged.
std::string fingerprint(const Json& table) {
  const std::string text = table.dump();
  boost::crc_32_type crc;
  crc.process_bytes(text.data(), text.size());
  return fmt::format("{:08x}", crc.checksum());
}

/// What the header and the self-test both say.
Json shared_values(const VerifiedTable& verified, const Presentation& presentation) {
  check_name(presentation.name);
  const Summary summary = summarise(verified, presentation.caption);
  return {{"name", presentation.name},
          {"type", type_name(verified.table.type)},
          {"about",
           {{"symbol", comment_safe(summary.symbol)},
            {"note", comment_safe(presentation.note)},
            {"range", summary.range},
            {"error", summary.error},
            {"evidence", summary.evidence},
            {"coverage", summary.coverage},
            {"size", summary.size},
            {"vectors", summary.vectors},
            {"command", comment_safe(presentation.command)}}}};
}

/// An #include line has no escapes.
void check_includable(const std::string& file) {
  if (file.empty() || file != printable(file) || file.find_first_of("\"\\") != std::string::npos ||
      file.find("??") != std::string::npos) {
    throw BadInput("a self-test cannot #include '" + printable(file) +
                   "'; give the header a path without quotes, backslashes, ?? or control characters");
  }
}

/// The checks, evenly thinned, with the first and the last.
Json thinned_checks(const VerifiedTable& verified) {
  const std::vector<Check>& checks = verified.checks;
  if (checks.empty()) throw Unservable("this table has no exact values for a self-test; leave out `test`");
  const std::size_t count = std::min(checks.size(), max_self_test_checks);
  Json rows = Json::array();
  for (std::size_t k = 0; k < count; ++k) {
    const Check& check = checks[k == 0 ? 0 : k * (checks.size() - 1) / (count - 1)];
    rows.push_back({{"n", check.n},
                    {"index", check.index},
                    {"exact", check.exact.str(20, std::ios::scientific) + "L"},
                    {"scale", fmt::format("{:.6e}L", check.scale)}});
  }
  return rows;
}

Json vector_checks(const VerifiedVectors& verified) {
  Json rows = Json::array();
  for (const ComponentCheck& check : verified.checks) {
    rows.push_back({{"n", check.n},
                    {"index", check.index},
                    {"row", check.row},
                    {"exact", check.exact.str(20, std::ios::scientific) + "L"},
                    {"scale", fmt::format("{:.16e}L", check.scale)}});
  }
  const VectorTable& table = verified.table;
  return {{"checks", rows},
          {"bound", fmt::format("{:.16e}L", verified.bound)},
          {"checksum", checksum({&table.coefficients, &table.stored, &table.modes})}};
}

}  // namespace

std::string header_text(const VerifiedTable& verified, const Presentation& presentation) {
  Json values = shared_values(verified, presentation);
  values["table"] = table_values(verified.table);
  values["traits"] = verified.table.traits();
  if (verified.vectors) {
    values["table"]["vectors"] = vector_values(verified.vectors->table);
    values["vector_traits"] = verified.vectors->table.traits();
    values["sine_terms"] = sine_literals(verified.table.type);
  }
  values["fingerprint"] = fingerprint(values["table"]);
  return render(presentation.language == Language::c ? "table.h.j2" : "table.hpp.j2", std::move(values));
}

std::string self_test_text(const VerifiedTable& verified, const Presentation& presentation) {
  check_includable(presentation.header_file);
  Json values = shared_values(verified, presentation);
  values["language"] = presentation.language == Language::c ? "c" : "c++";
  values["header_file"] = presentation.header_file;
  values["layout"] = verified.table.layout;
  values["bound"] = fmt::format("{:.16e}L", verified.bound);
  values["checks"] = thinned_checks(verified);
  values["all_solved"] = std::ranges::all_of(verified.checks, &Check::solved);
  values["checksum"] = checksum({&verified.table.coefficients, &verified.table.stored});
  values["vectors"] = verified.vectors ? vector_checks(*verified.vectors) : Json();
  return render("self_test.cpp.j2", std::move(values));
}

}  // namespace toepeig::generator
