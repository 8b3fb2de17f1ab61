#include "cli/size_factor.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "cli/problem.hpp"
#include "cli/recipe.hpp"
#include "cli/values.hpp"

namespace toepeig::generator {
namespace {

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
std::optional<std::string> advice(const Settings& settings) {
  const Problem plain = read_problem(settings, Scope::without_size_factors());
  const std::string of_l = product_of(plain.size_factors[0]);
  const std::string of_g = product_of(plain.size_factors[1]);
  for (const std::uint64_t n : {101UL, 256UL, 1UL << 40U}) {
    const Pencil pencil = read_problem(settings, Scope(n)).pencil;
    if (!is_multiple(some_entries(pencil, &Pencil::l, &Corner::l), Scope(n).constant(of_l),
                     some_entries(plain.pencil, &Pencil::l, &Corner::l)) ||
        !is_multiple(some_entries(pencil, &Pencil::g, &Corner::g), Scope(n).constant(of_g),
                     some_entries(plain.pencil, &Pencil::g, &Corner::g))) {
      return std::nullopt;
    }
  }
  std::vector<std::string> factors = plain.size_factors[0];
  for (const std::string& factor : plain.size_factors[1])
    factors.push_back((factor.front() == '*' ? "/" : "*") + factor.substr(1));
  const bool scales_vectors = of_g != "1" && switch_value(settings, "vectors");
  const std::string flags = flags_text(plain.flags);
  constexpr std::size_t longest_shown = 600;  // an irrational entry is longer
  return fmt::format("Use{}, and multiply each eigenvalue by {}{}",
                     flags.size() <= longest_shown ? flags : " the same matrix without that factor",
                     product_of(factors), scales_vectors ? ", and divide each vector by sqrt(" + of_g + ")" : "");
}

}  // namespace

void refuse_range(const Settings& settings) {
  std::optional<std::string> cure;
  try {
    cure = advice(settings);
  } catch (const BadInput&) {  // the matrix without n is none
  } catch (const SizeNeeded&) {
  }
  throw Unservable("the matrix depends on n, so one table cannot serve a range of sizes. " +
                   (cure ? *cure + "; or list the sizes with --sizes"
                         : "List the sizes with --sizes, or use eval; or if n is only in a factor of the whole matrix, "
                           "leave that out, and multiply each eigenvalue by it"));
}

}  // namespace toepeig::generator
