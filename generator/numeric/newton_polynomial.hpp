// The polynomial through given points, in Newton's form.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

namespace toepeig::generator {

template <class F>
class NewtonPolynomial {
 public:
  /// The nodes are distinct, and there is at least one.
  NewtonPolynomial(std::vector<F> nodes, std::vector<F> values)
      : nodes_(std::move(nodes)), differences_(std::move(values)) {
    for (std::size_t order = 1; order < nodes_.size(); ++order) {
      for (std::size_t k = nodes_.size() - 1; k >= order; --k) {
        differences_[k] = (differences_[k] - differences_[k - 1]) / (nodes_[k] - nodes_[k - order]);
      }
    }
  }

  [[nodiscard]] F operator()(const F& x) const { return through_first(nodes_.size(), x); }

  /// The polynomial through the first `count` points alone.
  [[nodiscard]] F through_first(std::size_t count, const F& x) const {
    F sum = differences_[count - 1];
    for (std::size_t k = count - 1; k-- > 0;) sum = sum * (x - nodes_[k]) + differences_[k];
    return sum;
  }

 private:
  std::vector<F> nodes_;
  std::vector<F> differences_;
};

}  // namespace toepeig::generator
