// Spectra and eigenvectors as Eigen objects, with no allocation. The only runtime header that needs Eigen.
#pragma once

#include "toepeig/detail/hide_macros.hpp"
// Only then:
#include <Eigen/Core>
#include <type_traits>
#include <utility>

#include "toepeig/spectrum.hpp"

namespace toepeig {
namespace detail {

/// Eigen's DirectAccessBit will not do: in 3.4 an indexed view has the bit and no data().
template <class Vector, class = void>
inline constexpr bool has_data = false;
template <class Vector>
inline constexpr bool has_data<Vector, std::void_t<decltype(std::declval<Vector&>().data())>> =
    (Vector::Flags & Eigen::DirectAccessBit) != 0;

template <class View, class Vector, class First>
Eigen::Index fill_from(const View& s, Vector& out, First first) noexcept {
  using block = std::decay_t<Vector>;
  using T = typename View::value_type;
  static_assert(block::IsVectorAtCompileTime, "fill a vector: a row, a column, a segment or a diagonal");
  static_assert(std::is_same_v<typename block::Scalar, T>, "the vector's scalar must be the table's type");
  const auto start = detail::within(first, s.size(), s.size());
  const auto count = static_cast<Eigen::Index>(detail::within(out.size(), s.size() - start, s.size() - start));
  Eigen::Index done = 0;
  if constexpr (detail::has_data<block>) {
    if (out.innerStride() == 1) done = static_cast<Eigen::Index>(s.fill(out.data(), count, start));
  }
  for (; done < count; ++done) out(done) = s[start + static_cast<decltype(start)>(done)];
  for (; done < out.size(); ++done) out(done) = s[-1];
  return count;
}

}  // namespace detail

/// Sets out(k) = eigenvalue first + k for a vector, row, column, segment, slice or map `out`, and returns how many of
/// them the spectrum has. Entries past its end become what `s[i]` is out of range.
template <class Table, class Vector, class First = int>
Eigen::Index fill(const spectrum<Table>& s, Vector&& out, First first = 0) noexcept {
  return detail::fill_from(s, out, first);
}

/// The same for the components of an eigenvector.
template <class Table, class Vector, class First = int>
Eigen::Index fill(const eigenvector<Table>& v, Vector&& out, First first = 0) noexcept {
  return detail::fill_from(v, out, first);
}

/// All the eigenvalues at size N. If the table does not have that size, each is what `s[i]` is out of range.
template <int N, class Table>
Eigen::Matrix<typename Table::value_type, N, 1> eigenvalues(const Table& table) noexcept {
  static_assert(N > 0, "the size must be fixed; for a run-time size, use toepeig::fill");
  Eigen::Matrix<typename Table::value_type, N, 1> values;
  toepeig::fill(spectrum(table, N), values);
  return values;
}

/// All the eigenvectors at size N, a column each. If the table does not have that size, each entry is a quiet NaN.
template <int N, class Table>
Eigen::Matrix<typename Table::value_type, N, N> eigenvectors(const Table& table) noexcept {
  static_assert(N > 0, "the size must be fixed; for a run-time size, use toepeig::fill on each column");
  const spectrum s(table, N);
  Eigen::Matrix<typename Table::value_type, N, N> vectors;
  for (int index = 0; index < N; ++index) toepeig::fill(s.vector(index), vectors.col(index));
  return vectors;
}

}  // namespace toepeig

#include "toepeig/detail/restore_macros.hpp"
