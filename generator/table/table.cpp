#include "table/table.hpp"

#include <span>

namespace toepeig::generator {

std::size_t Table::bytes() const {
  return sizeof layout + std::span(bands).size_bytes() + std::span(sheets).size_bytes() +
         std::span(octaves).size_bytes() + std::span(sizes).size_bytes() +
         (coefficients.size() + stored.size()) * (type == NumberType::float64 ? sizeof(double) : sizeof(float));
}

}  // namespace toepeig::generator
