#include "symbol/symbol.hpp"

#include <fmt/format.h>

#include <utility>

#include "symbol/cosine_series.hpp"
#include "symbol/form.hpp"

namespace toepeig::generator {
namespace {

void check_bandwidth(std::size_t entries) {
  if (entries <= max_bandwidth + 1) return;
  throw BadInput(fmt::format(
      "the symbol has {} diagonals above the main one, and the limit is {}; a matrix of size n needs only n entries",
      entries - 1, max_bandwidth));
}

/// As a decimal if that is exact and no longer than the fraction.
std::string number_text(const Rational& x) {
  std::string fraction = x.str();
  if (denominator(x) == 1) return fraction;
  Integer rest = denominator(x);
  for (const int prime : {2, 5}) {
    while (rest % prime == 0) rest /= prime;
  }
  if (rest != 1 || fraction.size() > 200) return fraction;
  const std::string decimal = to_decimal(x, 4 * static_cast<int>(fraction.size()));
  return decimal.size() <= fraction.size() ? decimal : fraction;
}

std::string sum_of_cosines(const std::vector<Rational>& row) {
  std::string text;
  for (std::size_t k = 0; k < row.size(); ++k) {
    if (row[k] == 0) continue;
    if (!text.empty()) text += row[k] < 0 ? " - " : " + ";
    if (text.empty() && row[k] < 0) text += '-';
    const Rational size = abs(row[k]) * (k == 0 ? 1 : 2);
    if (k == 0 || size != 1) text += number_text(size) + (k == 0 ? "" : "*");
    if (k > 0) text += k == 1 ? "cos(t)" : fmt::format("cos({}*t)", k);
  }
  return text.empty() ? "0" : text;
}

class BandedForm final : public Symbol::Form {
 public:
  BandedForm(std::vector<Rational> row, std::string formula)
      : Form(std::move(formula)), row_(std::move(row)), series_(row_) {}

  [[nodiscard]] const std::vector<Rational>* row() const override { return &row_; }
  [[nodiscard]] std::vector<Rational> entries(std::size_t count, int /*digits*/) const override {
    std::vector<Rational> result(count);
    std::copy_n(row_.begin(), std::min(count, row_.size()), result.begin());
    return result;
  }
  [[nodiscard]] Real value(const Real& t) const override { return series_(t); }
  [[nodiscard]] Terrain terrain() const override { return series_.terrain(); }

 private:
  std::vector<Rational> row_;
  CosineSeries series_;
};

}  // namespace

std::shared_ptr<const Symbol::Form> banded_form(std::vector<Rational> row, std::string formula) {
  while (!row.empty() && row.back() == 0) row.pop_back();
  if (row.empty()) row.emplace_back(0);
  check_bandwidth(row.size());
  if (formula.empty()) formula = sum_of_cosines(row);
  return std::make_shared<BandedForm>(std::move(row), std::move(formula));
}

Symbol::Symbol() : form_(banded_form({Rational(1)})) {}

Symbol::Symbol(std::shared_ptr<const Form> form) : form_(std::move(form)) {}

Symbol Symbol::from_row(std::vector<Rational> row) { return Symbol(banded_form(std::move(row))); }

Symbol Symbol::from_taps(const std::vector<Rational>& taps) {
  check_bandwidth(taps.size());
  Integer scale = 1;
  for (const Rational& tap : taps) scale = lcm(scale, denominator(tap));
  std::vector<Integer> whole;
  whole.reserve(taps.size());
  for (const Rational& tap : taps) whole.push_back(numerator(tap) * (scale / denominator(tap)));
  std::vector<Rational> row;
  for (std::size_t lag = 0; lag < whole.size(); ++lag) {
    Integer sum = 0;
    for (std::size_t i = lag; i < whole.size(); ++i) {
      mpz_addmul(sum.backend().data(), whole[i].backend().data(), whole[i - lag].backend().data());
    }
    row.push_back(Rational(sum) / (scale * scale));
  }
  return from_row(std::move(row));
}

bool Symbol::banded() const { return form_->row() != nullptr; }

const std::vector<Rational>& Symbol::row() const {
  if (!banded()) throw std::logic_error("a dense symbol has no finite first row");
  return *form_->row();
}

std::vector<Rational> Symbol::entries(std::size_t count, int digits) const { return form_->entries(count, digits); }

bool Symbol::has_function() const { return form_->obstacle().empty(); }

bool Symbol::analytic() const { return form_->analytic(); }

bool Symbol::may_be_rational() const { return form_->may_be_rational(); }

Real Symbol::operator()(const Real& t) const { return form_->value(t); }

std::string Symbol::formula() const { return form_->formula(); }

}  // namespace toepeig::generator
