#include "numeric/real.hpp"

#include <cstddef>

namespace toepeig::generator {

std::string to_decimal(const Rational& x, int digits) {
  return with_digits(digits + 15, [&]<class F>(std::type_identity<F>) {
    constexpr std::size_t sign_point_and_exponent = 32;
    std::string text(static_cast<std::size_t>(digits) + sign_point_and_exponent, '\0');
    const F value = to_float<F>(x);
    const int length = mpfr_snprintf(text.data(), text.size(), "%.*Rg", digits, value.backend().data());
    text.resize(static_cast<std::size_t>(length));
    return text;
  });
}

}  // namespace toepeig::generator
