#include "text/words.hpp"

#include <algorithm>
#include <array>

namespace toepeig::generator {
namespace {

/// An operation is printed under its first name.
constexpr auto words = std::to_array<Word>({
    {"cos", Operation::cos},
    {"sin", Operation::sin},
    {"tan", Operation::tan},
    {"atan", Operation::atan},
    {"arctan", Operation::atan},
    {"cosh", Operation::cosh},
    {"sinh", Operation::sinh},
    {"tanh", Operation::tanh},
    {"exp", Operation::exp},
    {"log", Operation::log},
    {"ln", Operation::log},
    {"log2", Operation::log, Call::base_two},
    {"log10", Operation::log, Call::base_ten},
    {"sqrt", Operation::sqrt},
    {"abs", Operation::abs},
    {"fabs", Operation::abs},
    {"pow", Operation::power},
    {"power", Operation::power},
    {"erf", Operation::erf},
    {"gamma", Operation::gamma},
    {"tgamma", Operation::gamma},
    {"factorial", Operation::gamma, Call::plus_one},
    {"sinc", Operation::sin, Call::sinc},
    {"binomial", Operation::binomial},
    {"binom", Operation::binomial},
    {"comb", Operation::comb},
    {"nchoosek", Operation::binomial},
    {"choose", Operation::choose},
    {"besselj", Operation::bessel_j},
    {"jv", Operation::bessel_j},
    {"jn", Operation::bessel_j},
    {"j0", Operation::bessel_j, Call::order_zero},
    {"j1", Operation::bessel_j, Call::order_one},
    {"besselj0", Operation::bessel_j, Call::order_zero},
    {"besselj1", Operation::bessel_j, Call::order_one},
    {"besseli", Operation::bessel_i},
    {"iv", Operation::bessel_i},
    {"i0", Operation::bessel_i, Call::order_zero},
    {"i1", Operation::bessel_i, Call::order_one},
    {"besselk", Operation::bessel_k},
    {"kv", Operation::bessel_k},
    {"kn", Operation::bessel_k},
    {"k0", Operation::bessel_k, Call::order_zero},
    {"k1", Operation::bessel_k, Call::order_one},
    {"min", Operation::min},
    {"minimum", Operation::min},
    {"fmin", Operation::min},
    {"pmin", Operation::min},
    {"max", Operation::max},
    {"maximum", Operation::max},
    {"fmax", Operation::max},
    {"pmax", Operation::max},
    {"pi", Operation::pi},
    {"e", Operation::exp, Call::euler},
    {"n", Operation::size},
    {"i", Operation::row},
    {"j", Operation::column},
    {"theta", Operation::variable},
    {"omega", Operation::variable},
    {"t", Operation::variable},
    {"x", Operation::variable},
    {"k", Operation::variable},
});

}  // namespace

const Word* find_word(std::string_view name) {
  const auto* word = std::ranges::find(words, name, &Word::name);
  return word == words.end() ? nullptr : word;
}

std::string_view name_of(Operation operation) { return std::ranges::find(words, operation, &Word::operation)->name; }

}  // namespace toepeig::generator
