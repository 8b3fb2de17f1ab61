// A symbol given as a formula in t.
#include <algorithm>
#include <array>
#include <bit>
#include <map>
#include <mutex>
#include <optional>
#include <utility>

#include "symbol/calculator.hpp"
#include "symbol/cosine_polynomial.hpp"
#include "symbol/form.hpp"
#include "symbol/fourier.hpp"
#include "symbol/survey.hpp"

namespace toepeig::generator {
namespace {

class FormulaForm final : public Symbol::Form {
 public:
  FormulaForm(const Expression& formula, Survey found)
      : Form(formula.text),
        expression_(formula),
        survey_(std::move(found)),
        scale_(binary_exponent(survey_.mean_size)) {
    ends_ = {flushed(calculate<Real>(expression_, Quad(0), {value_bits})),
             flushed(calculate<Real>(expression_, Quad(0), {value_bits}, Origin::pi))};
  }

  [[nodiscard]] std::vector<Rational> entries(std::size_t count, int digits) const override {
    // Requests are rounded up to a few sizes, so that near ones share their work, and so that the last digits do not
    // depend on which thread asked first.
    std::size_t size = 64;
    while (size < count) size += std::bit_floor(size) / (size < 1024 ? 1 : 4);
    const int rounded_digits = digits <= 25 ? 25 : (digits + 9) / 10 * 10;
    const std::lock_guard lock(mutex_);
    std::vector<Rational>& all = entries_[{size, rounded_digits}];
    if (all.empty()) all = fourier_coefficients(expression_, survey_, size, rounded_digits);
    return {all.begin(), all.begin() + static_cast<std::ptrdiff_t>(count)};
  }

  [[nodiscard]] bool analytic() const override { return survey_.analytic; }
  [[nodiscard]] bool may_be_rational() const override { return survey_.analytic && survey_.rational; }

  [[nodiscard]] Real value(const Real& t) const override {
    const Real to_pi = pi<Real>() - t;
    if (t == 0 || to_pi == 0) return ends_[t == 0 ? 0 : 1];
    // Beside an end, cancelled digits are recovered for a zero of order up to 16.
    const int nearness = std::min({binary_exponent(t), binary_exponent(to_pi), -3}) + 3;
    const Accuracy accuracy{value_bits, static_cast<double>(scale_ - value_bits + 16 * nearness)};
    return flushed(calculate<Real>(expression_, to_pi > 0 ? t : pi<Real>() + to_pi, accuracy));
  }

  [[nodiscard]] Terrain terrain() const override { return survey_.terrain; }

 private:
  static constexpr int value_bits = 340;

  /// A value like exp(-1e9) would take a gigabit as a fraction.
  static Real flushed(const Real& x) { return x != 0 && binary_exponent(x) < -16 * max_exponent ? Real(0) : x; }

  Expression expression_;
  Survey survey_;
  int scale_;
  std::array<Real, 2> ends_;
  mutable std::mutex mutex_;
  mutable std::map<std::pair<std::size_t, int>, std::vector<Rational>> entries_;
};

/// The coefficients, if they drop at once from at least half the digits to none.
std::optional<std::vector<Rational>> ending_abruptly(const Expression& formula, const Survey& found, int digits) {
  std::vector<Rational> row = resolved_coefficients(formula, found, digits);
  const Rational noise_level = to_rational(Real(found.mean_size * pow(Real(10), -digits)));
  for (Rational& a : row) {
    if (abs(a) <= noise_level) a = 0;
  }
  while (!row.empty() && row.back() == 0) row.pop_back();
  if (row.empty() || abs(to_float<Real>(row.back())) < found.mean_size * pow(Real(10), -digits / 2))
    return std::nullopt;
  return row;
}

/// The row of a formula such as abs(2 + cos(t)), which is banded although it cannot be multiplied out.
std::optional<RecognisedRow> hidden_row(const Expression& formula, const Survey& found) {
  if (found.mean_size == 0) return RecognisedRow{};
  if (!found.analytic || found.terrain.intervals > 4096 || !ending_abruptly(formula, found, 140)) return std::nullopt;
  std::optional<std::vector<Rational>> row = ending_abruptly(formula, found, 760);
  return row ? std::optional(restored(std::move(*row))) : std::nullopt;
}

}  // namespace

Symbol Symbol::from_formula(const Expression& formula) {
  std::optional<RecognisedRow> banded = expand_into_row(formula);
  if (!banded) {
    Survey found = survey(formula);
    banded = hidden_row(formula, found);
    if (!banded) return Symbol(std::make_shared<FormulaForm>(formula, std::move(found)));
  }
  return Symbol(banded_form(std::move(banded->row), banded->exact ? "" : formula.text));
}

}  // namespace toepeig::generator
