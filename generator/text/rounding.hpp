// Whether entries that should be equal differ by no more than their rounding. docs/files.md states the rule.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "numeric/rational.hpp"

namespace toepeig::generator {

/// %g prints 6 digits. Fewer were more likely typed than printed, and so were those that are mostly trailing zeros.
inline constexpr std::size_t least_printed_digits = 6;
inline constexpr std::size_t least_nonzero_digits = 4;
/// With this many digits, a number shows the rounding of the format.
inline constexpr std::size_t float_digits = 7;
inline constexpr std::size_t double_digits = 15;

/// What the spelling of a number shows about its rounding. The default is that of an exact number.
struct Precision {
  std::size_t digits = 0;  ///< significant ones, less trailing zeros; none for a fraction or a short whole number
  double radius = 0;       ///< half a unit of the last place over the value, if there are digits enough to be rounded
  bool fits_float = true;  ///< whether some float prints as this
  bool fits_double = true;
};

/// `text` is a number or a formula, and `value` its value.
Precision precision_of(std::string_view text, const Rational& value);

/// Both are relative to the largest reference entry.
struct Difference {
  double gap = 0;     ///< with its sign
  double excess = 0;  ///< what the rounding of the last printed digits leaves of its size
};

/// Rounding touches all of a matrix, and a boundary condition only its corners. So a corner whose gap is more than
/// this, for the widest gap among the other entries, was changed, however little.
double corner_allowance(double scatter);

/// Compares entries with those of a reference list, and learns from the digits of all what they were computed in.
class Agreement {
 public:
  /// The spans must outlive this. `size` is the number of points of the grid that the entries may come from.
  Agreement(std::span<const Rational> values, std::span<const Precision> precisions, std::size_t size);

  /// With reference entry `k`, which is 0 past the end.
  Difference compare(std::size_t k, const Rational& value, const Precision& precision);

  /// Whether no further entry could make rounding account for this.
  [[nodiscard]] static bool rules_out(const Difference& difference);
  /// Whether rounding accounts for it. To be asked once all entries are compared.
  [[nodiscard]] bool allows(const Difference& difference) const;
  /// Whether a gap of this size is more than the rounding of doubles.
  [[nodiscard]] bool is_coarse(double gap) const { return gap > double_allowance(); }
  /// A warning, if a difference was more than the rounding of doubles. `taken` names the entries that are used.
  [[nodiscard]] std::optional<std::string> doubt(std::string_view taken) const { return doubt(taken, widest_); }
  /// The same, where `gap` is the widest of the differences that are put down to rounding.
  [[nodiscard]] std::optional<std::string> doubt(std::string_view taken, double gap) const;

 private:
  void note(const Precision& precision);
  [[nodiscard]] double double_allowance() const;
  [[nodiscard]] double float_allowance() const;

  std::span<const Rational> values_;
  std::span<const Precision> precisions_;
  std::size_t size_;
  Rational largest_ = 0;
  Precision all_;  ///< the most digits, and the formats that every entry fits
  double widest_ = 0;
};

}  // namespace toepeig::generator
