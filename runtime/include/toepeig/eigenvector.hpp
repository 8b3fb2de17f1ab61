// The eigenvectors of L x = lambda G x, from a table made with --vectors. Its header includes this one.
#pragma once

#include "toepeig/spectrum.hpp"
// Only then, since that one restores the macros at its end:
#include "toepeig/detail/hide_macros.hpp"
// And then:
#include "toepeig/detail/fill_row.hpp"
#include "toepeig/detail/fill_vector.hpp"

namespace toepeig {

/// One eigenvector, indexed from 0: a small view that computes each component when it is asked for.
///
///     const auto v = toepeig::spectrum(toepeig::tables::modes, n).vector(i);
///
/// It is scaled so that x' G x = 1. It has the sign that `toepeig eval --vectors` gives it: with no changed corner, it
/// starts positive. docs/vectors.md has the whole rule.
template <class Table>
class eigenvector {
  using vectors = std::decay_t<decltype(detail::contents(std::declval<const Table&>().vectors))>;

 public:
  /// double or float.
  using value_type = typename Table::value_type;
  using size_type = detail::word<value_type>;
  using iterator = detail::index_iterator<eigenvector>;
  using const_iterator = iterator;

  /// Not valid.
  constexpr eigenvector() noexcept = default;

  /// Whether the table has this size, and the size this index.
  [[nodiscard]] constexpr bool valid() const noexcept { return size() != 0; }
  [[nodiscard]] constexpr bool empty() const noexcept { return !valid(); }
  /// n, or 0 if not valid.
  [[nodiscard]] constexpr size_type size() const noexcept { return mode_.size.n; }

  /// In bounded time. Out of range: a quiet NaN.
  template <class Integer>
  [[nodiscard]] TOEPEIG_DETAIL_ENTRY constexpr value_type operator[](Integer row) const noexcept {
    const size_type i = detail::within(row, size(), size());
    if (i >= size()) return std::numeric_limits<value_type>::quiet_NaN();
    return whole_ ? values_[i] : detail::component(mode_, i);
  }

  /// Empty out of range.
  template <class Integer>
  [[nodiscard]] constexpr std::optional<value_type> at(Integer row) const noexcept {
    const size_type i = detail::within(row, size(), size());
    return i < size() ? std::optional<value_type>(value(i)) : std::nullopt;
  }

  [[nodiscard]] constexpr value_type front() const noexcept { return value(0); }
  [[nodiscard]] constexpr value_type back() const noexcept { return value(size() - 1); }
  [[nodiscard]] constexpr iterator begin() const noexcept { return {*this, 0}; }
  [[nodiscard]] constexpr iterator end() const noexcept { return {*this, static_cast<std::int64_t>(size())}; }

  /// out[k] = component first + k, for k < count or up to the last row. Returns how many it wrote. Vectorised. It holds
  /// the same bound as operator[], but may differ from it in the last bits.
  template <class Count, class First = size_type>
  constexpr size_type fill(value_type* out, Count count, First first = 0) const noexcept {
    const auto [start, written] = detail::slice_of(size(), out, count, first);
#if TOEPEIG_DETAIL_SIMD
    if (!__builtin_is_constant_evaluated() && !whole_ && written >= detail::vector_filler<vectors, 16>::fewest) {
      detail::run_widest<detail::fill_vector_job>(mode_, out, written, start);
      return written;
    }
#endif
    for (size_type k = 0; k < written; ++k) out[k] = value(start + k);
    return written;
  }

 private:
  friend class spectrum<Table>;

  /// For an n that the table has, and index < n.
  constexpr eigenvector(const Table& table, size_type n, size_type index) noexcept {
    const vectors& contents = detail::contents(table.vectors);
    const detail::grid<value_type> grid = detail::make_grid(contents, n);
    whole_ = detail::is_whole(contents, grid);
    if (whole_) {
      mode_.size.n = n;
      values_ = detail::whole_vectors(contents, grid) + index * n;
    } else {
      mode_.size = detail::extent_of<value_type>(n);
      detail::take_mode(mode_, contents, grid, index);
    }
  }

  /// Likewise, for a row and indices in range.
  static constexpr void fill_row(const Table& table, size_type n, size_type row, value_type* out, size_type count,
                                 size_type first) noexcept {
    const vectors& contents = detail::contents(table.vectors);
    const detail::grid<value_type> grid = detail::make_grid(contents, n);
    if (detail::is_whole(contents, grid)) {
      for (size_type k = 0; k < count; ++k) out[k] = detail::whole_vectors(contents, grid)[(first + k) * n + row];
      return;
    }
    const detail::extent<value_type> shared = detail::extent_of<value_type>(n);
#if TOEPEIG_DETAIL_SIMD
    if (!__builtin_is_constant_evaluated() && !detail::is_stored(contents, grid)) {
      return detail::run_widest<detail::fill_row_job>(contents, grid, shared, row, out, count, first);
    }
#endif
    detail::fill_row_singly(contents, grid, shared, row, out, count, first);
  }

  /// One copy of operator[] for the other members.
  [[nodiscard]] constexpr value_type value(size_type row) const noexcept { return (*this)[row]; }

  detail::mode<vectors> mode_;
  const value_type* values_ = nullptr;
  bool whole_ = false;  ///< whether they are the vector; with sanitizers, a constant expression cannot test the pointer
};

}  // namespace toepeig

#include "toepeig/detail/restore_macros.hpp"
