// A random-access iterator over a view whose elements are computed.
#pragma once

#include <cstdint>

// Only the category tag is needed, and the rest of <iterator> would take most of a generated header's compile time.
#if defined(__GLIBCXX__) && __has_include(<bits/stl_iterator_base_types.h>)
#include <bits/stl_iterator_base_types.h>
#else
#include <iterator>
#endif

namespace toepeig::detail {

/// Holds its own copy of the view, so it outlives a temporary one.
template <class View>
class index_iterator {
 public:
  using iterator_category = std::random_access_iterator_tag;
  using value_type = typename View::value_type;
  using difference_type = std::int64_t;
  using pointer = void;
  using reference = value_type;

  constexpr index_iterator() noexcept = default;
  constexpr index_iterator(const View& view, difference_type index) noexcept : view_(view), index_(index) {}

  constexpr reference operator*() const noexcept { return view_[index_]; }
  constexpr reference operator[](difference_type offset) const noexcept { return view_[index_ + offset]; }

  constexpr index_iterator& operator+=(difference_type offset) noexcept {
    index_ += offset;
    return *this;
  }
  constexpr index_iterator& operator-=(difference_type offset) noexcept { return *this += -offset; }
  constexpr index_iterator& operator++() noexcept { return *this += 1; }
  constexpr index_iterator& operator--() noexcept { return *this -= 1; }
  constexpr index_iterator operator++(int) noexcept { return {view_, index_++}; }
  constexpr index_iterator operator--(int) noexcept { return {view_, index_--}; }

  friend constexpr index_iterator operator+(index_iterator at, difference_type offset) noexcept { return at += offset; }
  friend constexpr index_iterator operator+(difference_type offset, index_iterator at) noexcept { return at += offset; }
  friend constexpr index_iterator operator-(index_iterator at, difference_type offset) noexcept { return at -= offset; }
  friend constexpr difference_type operator-(const index_iterator& a, const index_iterator& b) noexcept {
    return a.index_ - b.index_;
  }

  friend constexpr bool operator==(const index_iterator& a, const index_iterator& b) noexcept { return a - b == 0; }
  friend constexpr bool operator!=(const index_iterator& a, const index_iterator& b) noexcept { return a - b != 0; }
  friend constexpr bool operator<(const index_iterator& a, const index_iterator& b) noexcept { return a - b < 0; }
  friend constexpr bool operator>(const index_iterator& a, const index_iterator& b) noexcept { return a - b > 0; }
  friend constexpr bool operator<=(const index_iterator& a, const index_iterator& b) noexcept { return a - b <= 0; }
  friend constexpr bool operator>=(const index_iterator& a, const index_iterator& b) noexcept { return a - b >= 0; }

 private:
  View view_;
  difference_type index_ = 0;
};

}  // namespace toepeig::detail
