#include "solve/inverse_iteration.hpp"

#include <algorithm>
#include <optional>
#include <random>
#include <utility>

#include "numeric/parallel.hpp"
#include "solve/end_rows.hpp"
#include "solve/matrices.hpp"

namespace toepeig::generator {
namespace {

/// The symmetric Toeplitz matrix with this first row, times x.
template <class F>
std::vector<F> times(const std::vector<F>& row, const std::vector<F>& x) {
  std::vector<F> result(x.size());
  F scratch;
  for (std::size_t i = 0; i < x.size(); ++i) {
    for (std::size_t k = i - std::min(i, row.size() - 1); k < std::min(x.size(), i + row.size()); ++k)
      subtract_product(result[i], result[i], row[std::max(i, k) - std::min(i, k)], x[k], scratch);
    result[i] = -result[i];
  }
  return result;
}

template <class F>
F dot(const std::vector<F>& a, const std::vector<F>& b) {
  F sum = 0;
  for (std::size_t k = 0; k < a.size(); ++k) sum += a[k] * b[k];
  return sum;
}

/// Levinson's recursion. At size k + 1, the matrix takes `forward` to `pivot` times the first unit vector.
template <class F>
std::vector<F> solve_toeplitz(const std::vector<F>& row, const std::vector<F>& right_side) {
  std::vector<F> forward{1};
  std::vector<F> x{right_side[0] / row[0]};
  F pivot = row[0];
  F scratch;
  F kept;
  for (std::size_t k = 1; k < right_side.size(); ++k) {
    check_stop();
    F excess = 0;
    F lack = right_side[k];
    for (std::size_t distance = 1; distance <= k && distance < row.size(); ++distance) {
      subtract_product(excess, excess, row[distance], forward[k - distance], scratch);
      subtract_product(lack, lack, row[distance], x[k - distance], scratch);
    }
    const F reflection = -excess / pivot;
    pivot += reflection * excess;
    forward.emplace_back(0);
    for (std::size_t a = 0; 2 * a <= k; ++a) {
      kept = forward[a];
      subtract_product(forward[a], forward[a], reflection, forward[k - a], scratch);
      if (2 * a < k) subtract_product(forward[k - a], forward[k - a], reflection, kept, scratch);
    }
    x.emplace_back(0);
    const F share = -lack / pivot;
    for (std::size_t a = 0; a <= k; ++a) subtract_product(x[a], x[a], share, forward[k - a], scratch);
  }
  return x;
}

/// Each vector that has been found, and G times it.
template <class F>
using Basis = std::vector<std::pair<std::vector<F>, std::vector<F>>>;

/// x less its parts along the basis, with x' G x = 1; and G times that.
template <class F>
typename Basis<F>::value_type orthonormal(std::vector<F> x, const Basis<F>& basis, const std::vector<F>& g) {
  for (const auto& [earlier, weighed] : basis) {
    const F share = dot(x, weighed);
    for (std::size_t k = 0; k < x.size(); ++k) x[k] -= share * earlier[k];
  }
  std::vector<F> weighed = times(g, x);
  const F scale = 1 / sqrt(dot(x, weighed));
  for (std::size_t k = 0; k < x.size(); ++k) {
    x[k] *= scale;
    weighed[k] *= scale;
  }
  return {std::move(x), std::move(weighed)};
}

template <class F>
std::vector<Rational> with_sign(const std::vector<F>& x) {
  const auto half = std::ssize(x) - std::ssize(x) / 2;
  const F largest = abs(std::ranges::max(x, {}, [](const F& entry) { return abs(entry); }));
  const int sign = sign_of<F>({x.begin(), x.begin() + half}, {x.rbegin(), x.rbegin() + half}, 1e-15 * largest);
  std::vector<Rational> result;
  result.reserve(x.size());
  for (const F& entry : x) result.push_back(to_rational(F(sign * entry)));
  return result;
}

/// Empty if F has too few digits.
template <class F>
std::optional<std::vector<Rational>> iterate(const Matrices& matrices, const Cluster& cluster, std::uint64_t member) {
  const std::vector<F> g = to_floats<F>(matrices.g_is_diagonal ? std::vector{matrices.g[0]} : matrices.g);
  const auto shifted = [&](const Rational& shift) {
    std::vector<F> row = to_floats<F>(matrices.l);
    const auto x = to_float<F>(shift);
    for (std::size_t k = 0; k < g.size(); ++k) row[k] -= x * g[k];
    return row;
  };
  // The error is at most the residual over the gap, both in the measure that G gives.
  const auto holds = [&](const std::vector<F>& x) {
    const std::vector<F> residual = times(shifted(cluster.value), x);
    const Quad size = sqrt(ldexp(to_float<Quad>(dot(residual, residual)), static_cast<int>(-cluster.g_floor)));
    return size < cluster.gap * pow(Quad(10), -cluster.digits);
  };
  std::mt19937_64 engine{1};
  Basis<F> basis;
  while (basis.size() <= member) {
    std::vector<F> start(matrices.n);
    for (F& entry : start) entry = static_cast<std::int64_t>(engine());
    auto next = orthonormal(std::move(start), basis, g);
    // The shift is so near that one step gains all the digits, unless the start had little of the vector.
    int steps = 0;
    do {
      if (++steps > 2) return std::nullopt;
      next = orthonormal(solve_toeplitz(shifted(cluster.value - cluster.offset), next.second), basis, g);
    } while (!holds(next.first));
    basis.push_back(std::move(next));
  }
  return with_sign(basis.back().first);
}

}  // namespace

std::vector<Rational> iterate_inverse(const Pencil& pencil, const Cluster& cluster, std::uint64_t member) {
  // The scale comes from the vector itself, so the shift's last digits do not matter here.
  for (int working = cluster.working_digits() - cluster.digits;; working *= 2) {
    const Matrices matrices = matrices_at(pencil, cluster.n, std::min(working, max_working_digits));
    auto result =
        with_digits(working, [&]<class F>(std::type_identity<F>) { return iterate<F>(matrices, cluster, member); });
    if (result) return std::move(*result);
  }
}

}  // namespace toepeig::generator
