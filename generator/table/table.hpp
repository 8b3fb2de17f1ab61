// A finished table, as plain values. <toepeig/detail/format.hpp> gives the meaning of each part.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <toepeig/detail/format.hpp>
#include <toepeig/detail/traits.hpp>
#include <toepeig/detail/vector_format.hpp>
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
  std::array<std::uint8_t, 4 * detail::format2::common_blocks> narrow{};  ///< only a q31 table has this member

  [[nodiscard]] detail::table_traits traits() const {
    detail::table_traits found = detail::traits_of(static_cast<const Structure&>(*this));
    if (type == NumberType::q31) detail::take_narrow(found, narrow);
    return found;
  }

  /// The size of the table's data in a program.
  [[nodiscard]] std::size_t bytes() const {
    const auto sum = [](const auto&... arrays) { return (std::span(arrays).size_bytes() + ...); };
    return sizeof layout + sum(tiers, tracks, pieces, shapes, centres, sizes) +
           (coefficients.size() + stored.size()) * value_bytes();
  }
  [[nodiscard]] std::size_t value_bytes() const { return type == NumberType::float64 ? sizeof(double) : sizeof(float); }
};

/// What a table of vectors has beyond a `Structure`; <toepeig/detail/vector_format.hpp> gives the meaning.
struct VectorStructure {
  std::uint64_t whole_below = 0;
  std::uint32_t stride = 0;
  std::vector<std::uint16_t> mode_forms;
  std::vector<std::uint16_t> piece_forms;
  std::vector<detail::format2::form> forms;
  std::vector<detail::format2::group> groups;
};

struct VectorTable : Table, VectorStructure {
  std::vector<double> modes;

  [[nodiscard]] std::size_t all_bytes() const {
    const auto sum = [](const auto&... arrays) { return (std::span(arrays).size_bytes() + ...); };
    return bytes() + sum(mode_forms, piece_forms, forms, groups) + modes.size() * value_bytes();
  }
};

}  // namespace toepeig::generator
