// Advice for a matrix that depends on n, where one table is asked to serve a range of sizes.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "library/jobs.hpp"

namespace toepeig::generator {
namespace {

constexpr const char* cause = "the matrix depends on n, so one table cannot serve a range of sizes. ";

/// The first diagonals and the corners of l or g.
std::vector<Rational> some_entries(const Pencil& pencil, Symbol Pencil::*symbol, Block Corner::*part) {
  const Symbol& chosen = pencil.*symbol;
  std::vector<Rational> entries = chosen.entries(chosen.banded() ? chosen.row().size() : 16, 40);
  for (const Corner& corner : pencil.corners) {
    for (const std::vector<Rational>& row : corner.*part) entries.insert(entries.end(), row.begin(), row.end());
  }
  return entries;
}

bool is_multiple(const std::vector<Rational>& entries, const Rational& factor, const std::vector<Rational>& plain) {
  const Rational allowed =
      abs(std::ranges::max(entries, {}, [](const Rational& a) { return abs(a); })) * Rational(1e-30);
  return factor > 0 && std::ranges::equal(entries, plain, [&](const Rational& a, const Rational& b) {
           return abs(a - factor * b) <= allowed;
         });
}

std::string product_of(const std::vector<std::string>& factors) {
  const std::string text = fmt::format("1{}", fmt::join(factors, ""));
  return parse_formula(text.substr(text.starts_with("1*") ? 2 : 0), Variable::none).text;
}

/// Empty unless the factors that were left out account for the whole matrix, at an odd size, an even one and a huge
/// one.
std::optional<Unservable> factor_advice(const Spec& spec, bool vectors) {
  const Problem plain = read_problem(spec, Scope::without_size_factors());
  const std::string of_l = product_of(plain.given[0].size_factors);
  const std::string of_g = product_of(plain.given[1].size_factors);
  for (const std::uint64_t n : {101UL, 256UL, 1UL << 40U}) {
    const Pencil pencil = read_problem(spec, Scope(n)).pencil;
    if (!is_multiple(some_entries(pencil, &Pencil::l, &Corner::l), Scope(n).constant(of_l),
                     some_entries(plain.pencil, &Pencil::l, &Corner::l)) ||
        !is_multiple(some_entries(pencil, &Pencil::g, &Corner::g), Scope(n).constant(of_g),
                     some_entries(plain.pencil, &Pencil::g, &Corner::g))) {
      return std::nullopt;
    }
  }
  std::vector<std::string> factors = plain.given[0].size_factors;
  for (const std::string& factor : plain.given[1].size_factors)
    factors.push_back((factor.front() == '*' ? "/" : "*") + factor.substr(1));
  // These settings alone would give other eigenvalues, so they are no advice to follow blindly.
  const std::string instead = plain.rounded ? "" : mention(assignments_of(plain, spec));
  return Unservable(fmt::format("{}Use{}, and multiply each eigenvalue by {}{}; or list the sizes with `sizes`", cause,
                                instead.empty() ? " the same matrix without that factor" : instead, product_of(factors),
                                vectors && of_g != "1" ? ", and divide each vector by sqrt(" + of_g + ")" : ""));
}

}  // namespace

void refuse_range(const Spec& spec, bool vectors) {
  std::optional<Unservable> refusal;
  try {
    refusal = factor_advice(spec, vectors);
  } catch (const BadInput&) {  // the matrix without n is none
  } catch (const SizeNeeded&) {
  }
  throw refusal.value_or(Unservable(std::string(cause) +
                                    "List the sizes with `sizes`, or use `eval`; or if n is only in a factor of the "
                                    "whole matrix, leave that out, and multiply each eigenvalue by it"));
}

}  // namespace toepeig::generator
