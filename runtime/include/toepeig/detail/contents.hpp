// From a table of any format to what the evaluator takes: the members of format 2, and `traits`.
#pragma once

#include <type_traits>

#include "toepeig/detail/format1.hpp"

namespace toepeig::detail {

/// Whether this runtime reads tables of the given format.
constexpr bool reads_format(int format) noexcept { return format == 1 || format == 2; }

template <class Table, class = void>
inline constexpr typename Table::value_type absolute_error_of = 0;
template <class Table>
inline constexpr auto absolute_error_of<Table, std::void_t<decltype(Table::absolute_error)>> = Table::absolute_error;

template <class Table, class = void>
inline constexpr bool has_vectors = false;
template <class Table>
inline constexpr bool has_vectors<Table, std::void_t<decltype(Table::vectors)>> = true;

/// A table that is made at run time brings its own.
template <class Table, class = void>
inline constexpr bool has_traits = false;
template <class Table>
inline constexpr bool has_traits<Table, std::void_t<decltype(Table::traits)>> = true;

template <class Table>
struct with_traits : Table {
  static constexpr table_traits traits = traits_of(Table{});
};

template <class Table>
inline constexpr std::conditional_t<Table::format == 1, format1::presented<Table>, with_traits<Table>>
    static_contents{};

template <class Table>
constexpr const auto& contents([[maybe_unused]] const Table& table) noexcept {
  if constexpr (has_traits<Table>) {
    return table;
  } else {
    return static_contents<Table>;
  }
}

}  // namespace toepeig::detail
