// A finished table, as plain values. <toepeig/detail/format.hpp> gives the meaning of each part.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <toepeig/detail/format.hpp>
#include <vector>

namespace toepeig::generator {

enum class NumberType { float64, float32, q31 };

/// All of a table but its numbers. An array that it does not need is empty here.
struct Structure {
  detail::format2::layout layout{};
  std::vector<std::uint64_t> tiers;
  std::vector<detail::format2::track> tracks;
  std::vector<detail::format2::piece> pieces;
  std::vector<detail::format2::shape> shapes;
  std::vector<std::uint64_t> centres;
  std::vector<detail::format2::listed_size> sizes;
};

struct Table : Structure {
  NumberType type = NumberType::float64;
  std::vector<double> coefficients;  ///< each is exactly a value of `type`; for q31, a raw integer
  std::vector<double> stored;        ///< likewise
  double absolute_error = 0;         ///< likewise; 0 if the table has no such member

  /// The size of the table's data in a program.
  [[nodiscard]] std::size_t bytes() const {
    const auto sum = [](const auto&... arrays) { return (std::span(arrays).size_bytes() + ...); };
    return sizeof layout + sum(tiers, tracks, pieces, shapes, centres, sizes) +
           (coefficients.size() + stored.size()) * (type == NumberType::float64 ? sizeof(double) : sizeof(float));
  }
};

}  // namespace toepeig::generator
