// The keys of a spec, and the way from their values to the typed spec. Each function throws BadInput.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "library/spec.hpp"

namespace toepeig::generator {

/// What a key settles. One key at most gives l, and one at most gives g.
enum class Topic { l, g, diagonal, corner, table };

struct Key {
  std::string_view name;
  Topic topic;
  std::string_view value;  ///< empty for a switch, which is true or false
  std::string_view help;
};

inline constexpr std::array keys = {
    Key{"l", Topic::l, "EXPR", "The symbol, a formula in t: \"2 - 2cos(t)\""},
    Key{"l_row", Topic::l, "LIST", "The matrix's first row: 2,-1 or @FILE"},
    Key{"l_stencil", Topic::l, "LIST", "The whole stencil: -1,2,-1"},
    Key{"l_entry", Topic::l, "EXPR", "The k-th diagonal, a formula in k or i - j: \"0.9^k\""},
    Key{"l_taps", Topic::l, "LIST", "A filter, for its autocorrelation matrix: 1,-1"},
    Key{"l_matrix", Topic::l, "MATRIX", "The whole matrix at one size, corners and all: @K.mtx"},
    Key{"penalty", Topic::l, "P", "D'D of the P-th difference, P from 1 to 6"},
    Key{"g", Topic::g, "EXPR", "The symbol on the right of T(l) x = lambda T(g) x; default 1"},
    Key{"g_row", Topic::g, "LIST", "Its first row"},
    Key{"g_stencil", Topic::g, "LIST", "Its whole stencil"},
    Key{"g_entry", Topic::g, "EXPR", "Its k-th diagonal"},
    Key{"g_matrix", Topic::g, "MATRIX", "Its whole matrix, at the same size: @M.mtx"},
    Key{"l_diagonal", Topic::diagonal, "X", "The main diagonal, in place of what `l_entry` or `l_taps` gives"},
    Key{"g_diagonal", Topic::diagonal, "X", "The same for `g_entry`"},
    Key{"l_top", Topic::corner, "BLOCK", "The leading k x k entries as they stand: 7, \"[1 -2; -2 5]\" or @FILE"},
    Key{"l_bottom", Topic::corner, "BLOCK", "The trailing ones; the last typed is the matrix's last"},
    Key{"g_top", Topic::corner, "BLOCK", "The leading entries of g"},
    Key{"g_bottom", Topic::corner, "BLOCK", "The trailing entries of g"},
    Key{"name", Topic::table, "ID", "The table's name; default: the output file's stem"},
    Key{"note", Topic::table, "TEXT", "A line for the header's opening comment"},
    Key{"type", Topic::table, "TYPE", "double (default), float or q31"},
    Key{"language", Topic::table, "LANG", "c++ (default) or c"},
    Key{"vectors", Topic::table, "", "Eigenvectors too"},
    Key{"min_n", Topic::table, "N", "The smallest n; a narrower range buys a smaller table"},
    Key{"max_n", Topic::table, "N", "The largest n"},
    Key{"sizes", Topic::table, "LIST", "Only these n: 64,128; works for any symbol"},
    Key{"tolerance", Topic::table, "X", "The error bound; a looser one buys a smaller table"},
    Key{"exhaustive", Topic::table, "", "For float and q31: check every index of every n, not only up to 4096"},
    Key{"method", Topic::table, "METHOD", "auto (default), phase or nas"},
    Key{"n1", Topic::table, "N", "For nas: the size of the coarsest grid"},
    Key{"levels", Topic::table, "K", "For nas: the number of grids"},
};

/// By key.
using Settings = std::map<std::string, Setting, std::less<>>;

/// Each has its key as its origin.
Settings settings_of(const Assignments& assignments);

/// Loads each @FILE, once, since it may be a pipe.
Spec matrix_spec(const Settings& settings);
TableSpec table_spec(const Settings& settings);
/// Those that give the same table again, less the note and any that are at their default for a header of this name.
Assignments assignments_of(const TableSpec& spec, const std::filesystem::path& header = {});
/// The name of the table in this header.
std::string table_name(const TableSpec& spec, const std::filesystem::path& header);

/// Ascending; empty if the settings list none.
std::vector<std::uint64_t> listed_sizes(const Settings& settings);
std::optional<std::uint64_t> size_value(const Settings& settings, std::string_view key, std::uint64_t least,
                                        std::uint64_t most);
/// The position of the setting among `choices`, in any letter case; 0, the default, if it is not set.
std::size_t choice_value(const Settings& settings, std::string_view key, std::span<const std::string_view> choices);
bool switch_value(const Settings& settings, std::string_view key);

/// `read` of the key's text, if it is set.
template <class Read>
auto read_if_set(const Settings& settings, std::string_view key, Read read) {
  const auto found = settings.find(key);
  return found == settings.end() ? std::nullopt : std::optional(read_setting(found->second, read));
}

}  // namespace toepeig::generator
