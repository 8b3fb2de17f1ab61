// A row, a column or a square matrix as it was typed, with nothing assumed of its entries.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "numeric/rational.hpp"
#include "text/page.hpp"
#include "text/rounding.hpp"

namespace toepeig::generator {

struct Number {
  Rational real = 0;
  Rational imaginary = 0;
  Precision precision{};  ///< of the real part

  [[nodiscard]] bool is_zero() const { return real == 0 && imaginary == 0; }
  [[nodiscard]] bool operator==(const Number& other) const {
    return real == other.real && imaginary == other.imaginary;
  }
};

/// For a message: `2`, `1/3` or `2-1i`.
std::string number_text(const Number& number);

struct Entries {
  struct Place {
    std::uint32_t i = 0;
    std::uint32_t j = 0;
    std::uint32_t number = 0;  ///< a position in `numbers`
  };

  /// Counts from 0.
  [[nodiscard]] const Number& at(std::size_t i, std::size_t j) const;

  std::size_t height = 0;
  std::size_t width = 0;
  std::vector<Number> numbers;  ///< one for each spelling
  std::vector<Place> places;    ///< of the entries that are not 0, in reading order
  std::vector<std::string> doubts;
};

/// Collects cells, which must come in reading order. Throws BadInput for one that is no real or complex number.
class EntryCollector {
 public:
  /// Each entry is multiplied by `scale`.
  EntryCollector(const Page& page, std::size_t height, std::size_t width, Rational scale);

  /// `imaginary` is the cell of the imaginary part, where that stands apart.
  void add(std::size_t i, std::size_t j, std::string_view cell, std::string_view imaginary = {},
           bool conjugate = false);
  [[nodiscard]] Entries finish() &&;

 private:
  const Page& page_;
  Rational scale_;
  Entries entries_;
  std::map<std::string_view, std::uint32_t> known_;
};

}  // namespace toepeig::generator
