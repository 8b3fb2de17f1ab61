// A finished table, as plain values. <toepeig/detail/format.hpp> gives the meaning of each part.
#pragma once

#include <cstddef>
#include <cstdint>
#include <toepeig/detail/format.hpp>
#include <vector>

namespace toepeig::generator {

enum class NumberType { float64, float32, q31 };

struct Table {
  NumberType type = NumberType::float64;
  detail::format1::layout layout{};
  // An array that the table does not need is empty here.
  std::vector<detail::format1::band> bands;
  std::vector<detail::format1::sheet> sheets;
  std::vector<detail::format1::octave> octaves;
  std::vector<detail::format1::listed_size> sizes;
  std::vector<double> coefficients;  ///< each is exactly a value of `type`; for q31, a raw integer
  std::vector<double> stored;        ///< likewise
  double absolute_error = 0;         ///< likewise; 0 if the table has no such member

  /// The size of the table's data in a program.
  [[nodiscard]] std::size_t bytes() const;
};

}  // namespace toepeig::generator
