#include "symbol/scope.hpp"

#include <fmt/format.h>

#include <cstddef>

#include "symbol/cosine_polynomial.hpp"
#include "text/substitute.hpp"

namespace toepeig::generator {
namespace {

/// Enough for a stencil of the widest band. One with a special function takes some milliseconds.
constexpr std::size_t most_constants = 10'000;

}  // namespace

Scope Scope::without_size_factors() {
  Scope scope;
  scope.strips_ = true;
  return scope;
}

Expression Scope::formula(std::string_view text, Variable variable) {
  Expression result = parse_formula(text, variable);
  if (doubts_.empty()) doubts_ = result.doubts;
  if (result.has(Operation::size)) {
    if (variable == Variable::diagonal && !result.has(Operation::variable) && !result.has(Operation::row)) {
      throw BadInput(
          "n is the size of the matrix, and k the number of the diagonal; write k for that, or add 0*k if every entry "
          "is the same");
    }
    used_size_ = true;
    if (strips_) result = generator::without_size_factors(result, variable, factors_);
    if (!n_ && result.has(Operation::size)) throw SizeNeeded();
    if (n_) result = at_size(result, variable, *n_);
  }
  return along_diagonals(result);
}

Rational Scope::constant(std::string_view text) {
  const Expression parsed = formula(text, Variable::none);
  if (const auto found = known_.find(parsed.text); found != known_.end()) return found->second;
  if (known_.size() == most_constants) {
    throw BadInput(fmt::format("there are more different formulas than the limit of {}; give numbers, or `l_entry`",
                               most_constants));
  }
  const RecognisedRow value = expand_into_row(parsed).value();
  rounded_ = rounded_ || !value.exact;
  return known_[parsed.text] = value.row.front();
}

}  // namespace toepeig::generator
