// A row, a block or a whole matrix as it was given: each entry is a value with a radius. docs/files.md has the rules.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "numeric/rational.hpp"

namespace toepeig::generator {

/// An entry that was computed is some products and sums, each off by half a unit in the last place of a double.
inline constexpr double arithmetic_radius = 4 * 0x1p-52;
/// An entry with 15 digits has a smaller radius than this, and so has a double's digits.
inline constexpr double fine_radius = 0x1p-46;

struct Entry {
  Rational real = 0;
  Rational imaginary = 0;
  // Both are relative, and of the real part.
  double radius = 0;  ///< how far it is from what it stands for, at most, if it has digits enough to show rounding
  double leeway = 0;  ///< the same, if even its few digits were rounded or cut off; that draws only warnings
  bool exact = true;  ///< whether its spelling is that of an exact number, such as 2 or 1/3

  [[nodiscard]] bool is_zero() const { return real == 0 && imaginary == 0; }
  [[nodiscard]] bool operator==(const Entry& other) const { return real == other.real && imaginary == other.imaginary; }
};

/// What all the entries of a matrix may have been computed in.
struct Precision {
  bool doubles = true;  ///< each could be a double
  bool full = false;    ///< and one has a double's digits
  bool floats = false;  ///< each could be a float, and one has a float's digits
  bool summed = false;  ///< two different ones have a double's digits, so a program may have added them up
};

struct Matrix {
  struct Place {
    std::uint32_t i = 0;
    std::uint32_t j = 0;
    std::uint32_t value = 0;  ///< a position in `values`
  };

  std::size_t height = 0;
  std::size_t width = 0;
  std::vector<Entry> values{};  ///< places may share one
  std::vector<Place> places{};  ///< of the entries that are not 0, in reading order
  Precision precision{};

  /// For places that were added in any order: adds up the entries at each, and drops the zeros.
  void tidy();

  [[nodiscard]] const Entry& at(std::size_t i, std::size_t j) const;
  [[nodiscard]] bool is_list() const { return height == 1 || width == 1; }
  /// The entries of a list, or the first row of any other matrix without its trailing zeros.
  [[nodiscard]] std::vector<Entry> first_row() const;
};

/// `2`, `1/3` or `2-1i`.
std::string number_text(const Entry& entry);
/// The largest magnitude of a real part.
Rational largest_entry(const std::vector<Entry>& entries);

/// Whether entries that should be equal differ by no more than rounding.
class Agreement {
 public:
  /// Gaps are measured against `scale`. `size` is the number of points of the grid that the entries may come from.
  Agreement(const Precision& precision, std::size_t size, Rational scale);

  /// The signed gap between the two, if rounding accounts for it.
  [[nodiscard]] std::optional<double> gap(const Entry& a, const Entry& b) const;
  /// Whether a gap is more than the rounding of doubles.
  [[nodiscard]] bool is_coarse(double gap) const { return gap > of_doubles_; }
  /// A warning for a coarse gap. `taken` names the entries that are used.
  [[nodiscard]] std::optional<std::string> doubt(double gap, std::string_view taken) const;

 private:
  Rational scale_;
  double of_doubles_ = 0;
  double of_floats_ = 0;
};

}  // namespace toepeig::generator
