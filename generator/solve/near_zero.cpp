// A window about 0 is narrowed until it holds no more eigenvalues than the null space of l has dimensions.
#include "solve/near_zero.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <optional>
#include <type_traits>

#include "solve/nullity.hpp"
#include "solve/shifted.hpp"

namespace toepeig::generator {
namespace {

/// How many eigenvalues are below about sign 2^exponent.
std::uint64_t count_below(const Matrices& matrices, int sign, long exponent, long g_floor) {
  std::optional<std::uint64_t> count;
  for (int digits = digits_of(matrices.l_norm - g_floor - exponent) + 10; !count;) {
    with_digits(digits, [&]<class F>(std::type_identity<F>) {
      const F x = ldexp(sign * pi<F>(), static_cast<int>(exponent) - 2);  // irrational, so that no pivot is zero
      const Shifted<F> shifted(matrices);
      const auto inertia = shifted.inertia(x);
      if (inertia && shifted.error_exponent(x, *inertia) - g_floor + 4 < exponent) count = inertia->negatives;
      digits = std::numeric_limits<F>::digits10 + 1;
    });
  }
  return *count;
}

}  // namespace

NearZero count_near_zero(const Pencil& pencil, std::uint64_t n, int order, long g_floor) {
  const Matrices matrices = matrices_at(pencil, n, 1);
  // A millionth of what is expected, so that most windows are empty at once.
  const long first = matrices.l_norm - matrices.g_norm - order * static_cast<long>(std::bit_width(n)) - 20;
  // Below the smallest double, and as far below what is expected, within half the digits that the solver has.
  const long last = std::max(std::min(first, 0L) - bits_of(330), first - bits_of(660));
  std::optional<std::uint64_t> exact_zeros;
  for (long exponent = first;; exponent = std::max(last, 2 * exponent - first - 64)) {
    const std::uint64_t below = count_below(matrices, -1, exponent, g_floor);
    const NearZero window{below, count_below(matrices, 1, exponent, g_floor) - below};
    if (window.zeros > 0 && !exact_zeros) exact_zeros = nullity(pencil, n);
    if (window.zeros <= exact_zeros.value_or(0) || exponent == last) return window;
  }
}

}  // namespace toepeig::generator
