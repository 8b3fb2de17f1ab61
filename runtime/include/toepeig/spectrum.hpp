// The eigenvalues of T_n(l) x = lambda T_n(g) x, from a generated table. Every generated header includes this one.
#pragma once

#include "toepeig/detail/hide_macros.hpp"
// Only then:
#include <cstdint>
#include <limits>
#include <optional>
#include <type_traits>
#include <utility>
#if __cplusplus >= 202002L && __has_include(<span>)
#include <span>  // declares enable_borrowed_range, and compiles in a fraction of the time of <ranges>
#endif

#include "toepeig/detail/contents.hpp"
#include "toepeig/detail/dispatch.hpp"
#include "toepeig/detail/iterator.hpp"

namespace toepeig {
namespace detail {

/// `value` if it is in [0, limit], otherwise `outside`. No integer type wraps on the way.
template <class Word, class Integer>
TOEPEIG_DETAIL_INLINE constexpr Word within(Integer value, Word limit, Word outside) noexcept {
  static_assert(!std::is_floating_point_v<Integer>, "sizes and indices are integers: write 1'000'000, not 1e6");
  using promoted = decltype(+value);
  if constexpr (static_cast<promoted>(-1) < promoted{0}) {
    if (+value < 0) return outside;
  }
  if constexpr (sizeof(promoted) > sizeof(Word)) {
    if (+value > static_cast<promoted>(limit)) return outside;
  }
  return static_cast<Word>(+value) <= limit ? static_cast<Word>(+value) : outside;
}

template <class Word>
struct slice {
  Word start;
  Word count;
};

/// The part of `size` elements that a `fill` writes.
template <class Word, class Count, class First>
constexpr slice<Word> slice_of(Word size, const void* out, Count count, First first) noexcept {
  const Word start = within(first, size, size);
  return {start, out != nullptr && +count > 0 ? within(count, size - start, size - start) : 0};
}

}  // namespace detail

template <class Table>
class eigenvector;

/// The n eigenvalues of one matrix, ascending and indexed from 0: a small view that computes each when it is asked for.
///
///     constexpr auto s = toepeig::spectrum(toepeig::tables::beam, 1'000'000);
///
/// Sizes and indices may be of any integer type. A q31 table gives raw values: eigenvalue = raw * 2^exponent().
template <class Table>
class spectrum {
  static_assert(detail::reads_format(Table::format), "this table's format needs a later toepeig runtime");
  static_assert(!std::is_same_v<typename Table::value_type, double> || std::numeric_limits<double>::digits == 53,
                "a double table needs a 64-bit double, which this target lacks: generate it with --type float");
  static_assert(!std::is_same_v<typename Table::value_type, double> || std::is_same_v<decltype(1.0), double>,
                "-fsingle-precision-constant rounds a double table to float: compile the files that include it with "
                "-fno-single-precision-constant, or generate it with --type float");

 public:
  /// double, float, or std::int32_t for q31.
  using value_type = typename Table::value_type;
  /// std::uint64_t for double, otherwise std::uint32_t.
  using size_type = detail::word<value_type>;
  using iterator = detail::index_iterator<spectrum>;
  using const_iterator = iterator;

  /// Not valid.
  constexpr spectrum() noexcept = default;

  template <class Integer>
  TOEPEIG_DETAIL_ENTRY constexpr spectrum(const Table& table, Integer n) noexcept : table_(&table) {
    const size_type size = detail::within(n, static_cast<size_type>(table.layout.max_n), size_type{0});
    if (size >= static_cast<size_type>(table.layout.min_n)) grid_ = detail::make_grid(detail::contents(table), size);
  }

  /// Whether the table has this n.
  [[nodiscard]] constexpr bool valid() const noexcept { return grid_.n != 0; }
  [[nodiscard]] constexpr bool empty() const noexcept { return !valid(); }
  /// n, or 0 if not valid.
  [[nodiscard]] constexpr size_type size() const noexcept { return grid_.n; }
  /// The scale of a q31 table's values; 0 for the other types.
  [[nodiscard]] constexpr int exponent() const noexcept { return table_ == nullptr ? 0 : table_->layout.exponent; }

  /// In constant time. Out of range: a quiet NaN, or INT32_MIN for q31.
  template <class Integer>
  [[nodiscard]] TOEPEIG_DETAIL_ENTRY constexpr value_type operator[](Integer index) const noexcept {
    constexpr size_type outside = std::numeric_limits<size_type>::max();
    const size_type i = detail::within(index, outside, outside);
    return i < size() ? detail::eigenvalue(detail::contents(*table_), grid_, i) : missing;
  }

  /// Empty out of range.
  template <class Integer>
  [[nodiscard]] constexpr std::optional<value_type> at(Integer index) const noexcept {
    const size_type i = detail::within(index, size(), size());
    return i < size() ? std::optional<value_type>(value(i)) : std::nullopt;
  }

  [[nodiscard]] constexpr value_type front() const noexcept { return value(0); }
  [[nodiscard]] constexpr value_type back() const noexcept { return value(size() - 1); }
  [[nodiscard]] constexpr iterator begin() const noexcept { return {*this, 0}; }
  [[nodiscard]] constexpr iterator end() const noexcept { return {*this, static_cast<std::int64_t>(size())}; }

  /// out[k] = eigenvalue first + k, for k < count or up to the end of the spectrum. Returns how many it wrote.
  /// Vectorised. It holds the same bound as operator[], but may differ from it in the last bits.
  template <class Count, class First = size_type>
  constexpr size_type fill(value_type* out, Count count, First first = 0) const noexcept {
    const auto [start, written] = detail::slice_of(size(), out, count, first);
    if (written != 0) detail::fill(detail::contents(*table_), grid_, out, written, start);
    return written;
  }

  /// The eigenvector of eigenvalue `index`, in constant time; see <toepeig/eigenvector.hpp>. Out of range, it is not
  /// valid.
  template <class Integer>
  [[nodiscard]] constexpr auto vector(Integer index) const noexcept {
    static_assert(detail::has_vectors<Table>, "this table has no eigenvectors: generate it with --vectors");
    const size_type i = detail::within(index, size(), size());
    return i < size() ? eigenvector<Table>(*table_, size(), i) : eigenvector<Table>();
  }

  /// out[k] = vector(first + k)[row], for k < count or up to the end of the spectrum: every mode's weight at one point.
  /// Returns how many it wrote, which is 0 for a row out of range. Vectorised.
  template <class Row, class Count, class First = size_type>
  constexpr size_type fill_row(Row row, value_type* out, Count count, First first = 0) const noexcept {
    static_assert(detail::has_vectors<Table>, "this table has no eigenvectors: generate it with --vectors");
    const size_type i = detail::within(row, size(), size());
    const auto [start, written] = detail::slice_of(i < size() ? size() : 0, out, count, first);
    if (written != 0) eigenvector<Table>::fill_row(*table_, size(), i, out, written, start);
    return written;
  }

  /// How many eigenvalues are less than x, in O(log n). One within the table's bound of x may count either way.
  template <class Number>
  [[nodiscard]] constexpr size_type count_below(Number x) const noexcept {
    static_assert(!detail::is_fixed<value_type> || std::is_integral_v<Number>, "a q31 view compares raw values");
    size_type low = 0;
    for (size_type high = size(); low < high;) {
      const size_type middle = low + (high - low) / 2;
      if (less(value(middle), x)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /// The half-open range of the indices whose eigenvalues lie in [low, high), in O(log n).
  template <class Low, class High>
  [[nodiscard]] constexpr std::pair<size_type, size_type> between(Low low, High high) const noexcept {
    const size_type first = count_below(low);
    const size_type last = count_below(high);
    return {first, last > first && is_number(low) ? last : first};
  }

  /// max |lambda| / min |lambda|, infinite if an eigenvalue is 0 or within the table's bound of 0. For q31 it is a
  /// plain integer, rounded down, and INT32_MAX stands for infinity. Where the bound is absolute, as for q31 or an f
  /// that changes sign, the result's relative error is up to the bound times the result.
  [[nodiscard]] constexpr value_type condition_number() const noexcept {
    if (!valid()) return missing;
    const value_type lowest = magnitude(front());
    const value_type highest = magnitude(back());
    value_type least = lowest < highest ? lowest : highest;
    if (front() < 0 && back() > 0) {
      const size_type negatives = count_below(value_type{0});
      const value_type below = magnitude(value(negatives - 1));
      const value_type above = value(negatives);
      least = below < above ? below : above;
    }
    const value_type doubt = detail::is_stored(detail::contents(*table_), grid_) ? 0 : detail::absolute_error_of<Table>;
    if (least > doubt) return (lowest < highest ? highest : lowest) / least;
    return detail::is_fixed<value_type> ? limits::max() : limits::infinity();
  }

  /// The compensated sum of function(lambda) over the spectrum, in constant memory; vectorised. It has the type that
  /// the function returns, widened to 64 bits if that is an integer. If not valid: a quiet NaN, or 0 for an integer.
  template <class Function>
  [[nodiscard]] constexpr auto sum(Function&& function) const noexcept {
    using result = detail::sum_type<std::decay_t<decltype(function(value_type{}))>>;
    return valid() ? detail::sum<result>(detail::contents(*table_), grid_, function)
                   : std::numeric_limits<result>::quiet_NaN();
  }

 private:
  using limits = std::numeric_limits<value_type>;
  static constexpr value_type missing = detail::is_fixed<value_type> ? limits::min() : limits::quiet_NaN();

  /// One copy of operator[] for the other members.
  [[nodiscard]] constexpr value_type value(size_type index) const noexcept { return (*this)[index]; }

  static constexpr value_type magnitude(value_type x) noexcept { return x < 0 ? -x : x; }

  template <class Number>
  static constexpr bool is_number([[maybe_unused]] Number x) noexcept {
    if constexpr (std::is_integral_v<Number>) {
      return true;
    } else {
      return x > 0 || x < 1;  // NOLINT(misc-redundant-expression): false for NaN alone
    }
  }

  template <class Number>
  static constexpr bool less(value_type eigenvalue, Number x) noexcept {
    using common = std::common_type_t<value_type, Number>;
    if constexpr (std::is_unsigned_v<common>) {
      if (eigenvalue < 0) return true;
    }
    return static_cast<common>(eigenvalue) < static_cast<common>(x);
  }

  const Table* table_ = nullptr;
  detail::grid<value_type> grid_;
};

}  // namespace toepeig

#if defined(__cpp_lib_span) && defined(__cpp_lib_concepts)
/// Iterators outlive their view, so an algorithm may return one into a temporary spectrum.
template <class Table>
inline constexpr bool std::ranges::enable_borrowed_range<toepeig::spectrum<Table>> = true;
#endif

#include "toepeig/detail/restore_macros.hpp"
