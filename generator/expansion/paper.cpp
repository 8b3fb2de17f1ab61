#include "expansion/paper.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "text/formula.hpp"

namespace toepeig::generator {
namespace {

/// Errors down to 1e-18 are wanted to five digits.
constexpr int paper_digits = 24;

/// By level, then by size; 0 where the paper has no figure.
using PrintedRows = double[paper_levels][paper_sizes.size()];
struct PrintedTable {
  PrintedRows nas;
  PrintedRows mna;
};

/// As printed. Table 2 is a copy of Table 1 but for two digits, and so is not the result for Example 2.
constexpr PrintedTable printed_tables[paper_examples] = {
    // Table 1
    {{
         {2.935e-3, 1.4706e-3, 7.3605e-4, 3.6822e-4, 1.8416e-4},
         {3.4682e-6, 8.6926e-7, 2.1759e-7, 5.4432e-8, 1.3612e-8},
         {1.4429e-8, 1.8129e-9, 2.2720e-10, 2.8437e-11, 3.5569e-12},
         {4.9519e-11, 3.1141e-12, 1.9522e-13, 1.2221e-14, 7.6657e-16},
         {1.8256e-13, 5.7554e-15, 1.8077e-16, 5.6588e-18, 2.3660e-18},
     },
     {
         {2.935e-3, 1.4706e-3, 7.3605e-4, 3.6822e-4, 1.8416e-4},
         {6.0234e-6, 1.5189e-6, 3.8421e-7, 9.8046e-8, 2.5538e-8},
         {1.8060e-8, 2.2864e-9, 8.4778e-10, 4.2540e-10, 2.1313e-10},
         {1.5184e-10, 5.7689e-11, 2.4437e-11, 1.2058e-11, 6.0583e-12},
         {2.8044e-11, 1.5290e-11, 7.9990e-12, 4.0993e-12, 2.0649e-12},
     }},
    // Table 2
    {{
         {2.9350e-3, 1.4706e-3, 7.3605e-4, 3.6822e-4, 1.8416e-4},
         {3.4682e-6, 8.6926e-7, 2.1759e-7, 5.4432e-8, 1.3612e-8},
         {1.4429e-8, 1.8129e-9, 2.2720e-10, 2.8437e-11, 3.5569e-12},
         {4.9519e-11, 3.1141e-12, 1.9522e-13, 1.2221e-14, 7.6657e-16},
         {1.8256e-13, 5.7554e-15, 1.8077e-16, 1.6588e-18, 2.3660e-18},
     },
     {
         {2.9350e-3, 1.4706e-3, 7.3605e-4, 3.6822e-4, 1.8416e-4},
         {6.0234e-6, 1.5189e-6, 3.8421e-7, 9.8046e-8, 2.5538e-8},
         {1.8060e-8, 2.2864e-9, 8.4778e-10, 4.2540e-10, 2.1313e-10},
         {1.5184e-10, 5.7689e-11, 2.4437e-11, 1.2058e-11, 6.0583e-12},
         {2.8044e-11, 1.5290e-11, 7.9990e-12, 4.0983e-12, 2.0649e-12},
     }},
    // Table 3
    {{
         {4.6910e-3, 2.3666e-3, 1.1887e-3, 5.9570e-4, 2.9819e-4},
         {8.5834e-5, 2.1860e-5, 6.6691e-6, 1.0156e-5, 5.3725e-6},
     },
     {
         {4.6910e-3, 2.3666e-3, 1.1887e-3, 5.9570e-4, 2.9819e-4},
         {6.7245e-5, 1.7140e-5, 4.3543e-6, 1.1152e-6, 2.9156e-7},
     }},
};

}  // namespace

Pencil paper_pencil(int example) {
  constexpr std::array<std::array<std::string_view, 2>, paper_examples> formulas{{
      {"2 - cos(t) - cos(2t)", "3 + 2cos(t)"},
      {"40 - 15cos(t) - 24cos(2t) - cos(3t)", "1208 + 1191cos(t) + 120cos(2t) + cos(3t)"},
      {"35/2 - 12cos(t) - 6cos(2t) + cos(4t)/2", "8 - 3cos(t) - 4cos(2t) - cos(3t)"},
  }};
  if (example < 1 || example > paper_examples) throw BadInput("the paper has the examples 1, 2 and 3");
  const auto& [l, g] = formulas.at(static_cast<std::size_t>(example - 1));
  return {Symbol::from_formula(parse_formula(l, Variable::angle)),
          Symbol::from_formula(parse_formula(g, Variable::angle))};
}

std::optional<double> printed_error(int example, PaperMethod method, std::size_t level, std::uint64_t n) {
  const auto* const size = std::ranges::find(paper_sizes, n);
  if (method == PaperMethod::na || size == paper_sizes.end()) return std::nullopt;
  const PrintedTable& table = printed_tables[example - 1];
  const double error = (method == PaperMethod::nas ? table.nas : table.mna)[level - 1][size - paper_sizes.begin()];
  return error > 0 ? std::optional(error) : std::nullopt;
}

PaperExperiment::PaperExperiment(const Pencil& pencil, const Profile& profile, const Progress& progress)
    : solver_(pencil, profile) {
  const NestedSpectra spectra(pencil, profile, solver_, paper_n1, paper_levels, progress);
  for (const Scheme& scheme : {nas_scheme, mna_scheme, na_scheme}) methods_.emplace_back(spectra, scheme);
}

PaperErrors PaperExperiment::measure(std::uint64_t n, const Progress& progress) const {
  PaperErrors result;
  result.exact.resize(n);
  for (auto& method : result.errors) method.fill(std::vector<double>(n));
  const Real h = Real(1) / (n + 1);
  const auto measure_one = [&](std::size_t index) {
    const Real theta = pi<Real>() * (index + 1) * h;
    std::array<std::array<Real, paper_levels>, paper_methods.size()> values;
    for (std::size_t method = 0; method < methods_.size(); ++method) {
      const std::vector<Real> corrections = methods_[method].corrections(theta, h);
      for (std::size_t k = 0; k < paper_levels; ++k)
        values[method][k] = methods_[method].eigenvalue(theta, corrections[k]);
    }
    // NAS tells the solver where to look first, which has no bearing on what it finds.
    const Real& best = values[0].back();
    const Real doubt = abs(values[0][paper_levels - 2] / best - 1) + abs(values[1].back() / best - 1);
    const Hint hint{to_rational(best), 4 * doubt.convert_to<double>() + 1e-14};
    result.exact[index] = to_float<Real>(solver_.eigenvalue(n, index, paper_digits, hint));
    for (std::size_t method = 0; method < methods_.size(); ++method) {
      for (std::size_t k = 0; k < paper_levels; ++k) {
        result.errors[method][k][index] = abs(values[method][k] - result.exact[index]).convert_to<double>();
      }
    }
  };
  parallel_for(n, measure_one, progress, fmt::format("solving n = {}", n));
  return result;
}

}  // namespace toepeig::generator
