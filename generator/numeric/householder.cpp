#include "numeric/householder.hpp"

#include <array>
#include <cmath>
#include <utility>

namespace toepeig::generator {
namespace {

/// Loops go by this many entries, which the compiler can take as vectors without changing a sum's order.
constexpr std::size_t lanes = 8;

double dot(const double* a, const double* b, std::size_t count) {
  std::array<double, lanes> sums{};
  std::size_t i = 0;
  for (; i + lanes <= count; i += lanes) {
#pragma GCC unroll 8
    for (std::size_t lane = 0; lane < lanes; ++lane) sums[lane] += a[i + lane] * b[i + lane];
  }
  double sum = 0;
  for (const double part : sums) sum += part;
  for (; i < count; ++i) sum += a[i] * b[i];
  return sum;
}

void add_multiple(double* __restrict to, double factor, const double* __restrict from, std::size_t count) {
  std::size_t i = 0;
  for (; i + lanes <= count; i += lanes) {
#pragma GCC unroll 8
    for (std::size_t lane = 0; lane < lanes; ++lane) to[i + lane] += factor * from[i + lane];
  }
  for (; i < count; ++i) to[i] += factor * from[i];
}

}  // namespace

Householder::Householder(std::vector<std::vector<double>> columns, std::size_t height)
    : columns_(std::move(columns)), diagonal_(columns_.size()), height_(height) {
  for (std::size_t k = 0; k < columns_.size(); ++k) {
    double* normal = &columns_[k][k];
    diagonal_[k] = -std::copysign(std::sqrt(dot(normal, normal, height_ + 1)), normal[0]);
    normal[0] -= diagonal_[k];
    for (std::size_t later = k + 1; later < columns_.size(); ++later) reflect(k, columns_[later]);
  }
}

void Householder::reflect(std::size_t k, std::vector<double>& column) const {
  const double* normal = &columns_[k][k];
  // The normal's squared length is -2 diagonal normal[0].
  add_multiple(&column[k], dot(normal, &column[k], height_ + 1) / (diagonal_[k] * normal[0]), normal, height_ + 1);
}

std::vector<double> Householder::solve(std::vector<double> target, std::size_t used) const {
  for (std::size_t k = 0; k < used; ++k) reflect(k, target);
  for (std::size_t k = used; k-- > 0;) {
    target[k] /= diagonal_[k];
    add_multiple(target.data(), -target[k], columns_[k].data(), k);
  }
  target.resize(used);
  return target;
}

}  // namespace toepeig::generator
