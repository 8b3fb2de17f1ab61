#include "library/problem.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>

#include "structure/zeros.hpp"
#include "symbol/corners.hpp"
#include "symbol/profile.hpp"

namespace toepeig::generator {
namespace {

using Operands = std::array<Operand, 2>;

/// At one size, a top block of one matrix may reach into the bottom block of the other. Then each becomes one block.
void merge_overlap(Operands& operands, std::size_t n) {
  const auto depth = [&](std::size_t end) {
    return std::max(operands[0].band.blocks.at(end).size(), operands[1].band.blocks.at(end).size());
  };
  if (n > max_corner_size || depth(0) + depth(1) <= n) return;
  for (Operand& operand : operands) {
    const auto& [top, bottom] = operand.band.blocks;
    if (!bottom.empty() && top.size() + bottom.size() <= n) operand.band.blocks = {operand.band.whole(n), {}};
  }
}

void check_one_size(Operands& operands) {
  const auto& l = operands[0].whole;
  const auto& g = operands[1].whole;
  if (l && g && l->sets_size && g->sets_size && l->size != g->size) {
    throw BadInput(fmt::format("{0} is {1} x {1}, but {2} is {3} x {3}; give both matrices at one size", l->origin,
                               l->size, g->origin, g->size));
  }
  for (const auto& whole : {l, g}) {
    if (whole && whole->obstacle) merge_overlap(operands, whole->size);
  }
}

/// A small g may be positive definite though its symbol is negative somewhere. It is then one block, at its own size.
/// Returns whether it is.
bool confine_negative_g(Operands& operands) {
  auto& [l, g] = operands;
  if (!g.whole || !g.whole->sets_size || g.whole->size > max_corner_size || (l.symbol && !l.symbol->banded()))
    return false;
  try {
    const Symbol symbol = Symbol::from_row(real_parts(g.band.row()));
    classify({symbol, symbol});
    return false;
  } catch (const BadInput& negative) {
    g.whole->obstacle = {"has a symbol that is not positive", negative.what()};
  }
  const Square block = g.band.whole(g.whole->size);
  if (block[0][0].real > 0) g.band = {{block[0][0]}, {block, {}}};
  merge_overlap(operands, g.whole->size);
  return true;
}

void forget_formula(Operand& operand) {
  operand.symbol.reset();
  operand.spelling.clear();
}

std::string near_miss_warning(const NearMiss& miss, Operands operands, std::size_t k, const Spec& spec, bool scaled) {
  const char* digits = operands.at(k).band.precision.full ? "" : "give them with 17 digits, or ";
  Assignments cure;
  if (miss.cure) {
    operands.at(k).band = *miss.cure;
    forget_formula(operands.at(k));
    for (std::size_t other = 0; other < 2; ++other) {
      const Assignments part = assignments_of(operands.at(other), spec.operands.at(other));
      if (other == k || scaled) cure.insert(cure.end(), part.begin(), part.end());
    }
  }
  const std::string instead = mention(cure);

  return fmt::format("{}. The numbers are taken as typed; if they are rounded, {}{}", miss.cause, digits,
                     instead.empty() ? "give them as exact fractions" : "in their place give" + instead);
}

Block block_of(const Square& square) {
  Block block(square.size());
  std::ranges::transform(square, block.begin(), real_parts);
  return block;
}

}  // namespace

Problem read_problem(const Spec& spec, Scope scope) {
  Problem problem;
  if (spec.penalty > 0) {
    problem.pencil = penalty_pencil(spec.penalty);
    return problem;
  }
  Remarks& remarks = problem.remarks;
  for (std::size_t k = 0; k < 2; ++k) problem.given.at(k) = read_operand(spec.operands.at(k), scope, remarks);
  problem.rounded = scope.rounded();
  problem.has_size = scope.used_size();
  check_one_size(problem.given);

  Operands operands = problem.given;
  problem.scaling = symmetrise(operands[0].band, operands[1].band);
  if (problem.scaling.doubt)
    remarks.warnings.push_back("after its rows are weighted, a corner block's " + *problem.scaling.doubt);
  bool restored = false;
  for (std::size_t k = 0; k < 2; ++k) {
    Operand& operand = operands.at(k);
    if (problem.scaling.similarity && operand.symbol && !operand.symbol->banded()) {
      throw BadInput(
          fmt::format("the pencil is not symmetric, and no one diagonal scaling makes both l and g so, since "
                      "{} is dense; use a general solver such as LAPACK's dggev",
                      spec.operands.at(k).letter));
    }
    if (problem.scaling.similarity) forget_formula(operand);
    if (const auto note = restore_zeros(operand.band, spec.operands.at(k).letter)) {
      remarks.restorations.push_back(*note);
      restored = true;
    }
  }
  for (std::size_t k = 0; k < 2; ++k) {
    if (const auto miss = find_near_miss(operands.at(k).band, spec.operands.at(k).letter))
      remarks.warnings.push_back(near_miss_warning(*miss, operands, k, spec, problem.scaling.any()));
  }
  const bool changed = confine_negative_g(operands) || restored;
  if (changed) problem.given = operands;
  problem.given_scaled = changed && problem.scaling.any();

  const auto symbol_of = [](const Operand& operand) {
    return operand.symbol ? *operand.symbol : Symbol::from_row(real_parts(operand.band.row()));
  };
  const auto& [l, g] = operands;
  problem.pencil = with_corners({symbol_of(l), symbol_of(g)}, {block_of(l.band.blocks[0]), block_of(l.band.blocks[1]),
                                                               block_of(g.band.blocks[0]), block_of(g.band.blocks[1])});
  return problem;
}

std::optional<std::uint64_t> Problem::sample_size() const {
  for (const Operand& operand : given) {
    if (operand.whole && operand.whole->sets_size) return operand.whole->size;
  }
  return std::nullopt;
}

std::optional<std::string> Problem::scaling_note() const {
  if (!scaling.any()) return std::nullopt;
  std::string note = "the matrix was scaled to a real symmetric one with the same eigenvalues";
  if (scaling.similarity) note += "; its off-diagonal is the square root of the product of the given two";
  if (scaling.rounded_root) note += fmt::format(", to {} digits", root_digits);
  if (scaling.weights) note += "; rows of the corners have weights, in both l and g";
  if (!scaling.similarity) note += ", so the vectors are the same, and have x' G x = 1 with the weighted g";
  return note;
}

std::vector<std::string> Problem::notes() const {
  std::vector<std::string> all = remarks.findings;
  all.insert(all.end(), remarks.restorations.begin(), remarks.restorations.end());
  if (const auto note = scaling_note()) all.push_back(*note);
  return all;
}

std::vector<std::string> check_sizes(const Problem& problem, std::uint64_t least, std::uint64_t most,
                                     const std::string& key) {
  std::vector<std::string> warnings;
  for (std::size_t k = 0; k < 2; ++k) {
    const auto& whole = problem.given.at(k).whole;
    if (whole && whole->obstacle && (least != whole->size || most != whole->size)) {
      Advice advice{{key, std::to_string(whole->size)}};
      if (key == "sizes") advice.insert({{"min_n", std::nullopt}, {"max_n", std::nullopt}});
      throw BadInput(fmt::format("{0}: this {1} x {1} matrix {2}, so it serves only `eval` at n = {1}, or `sizes={1}`; "
                                 "for any other n, {3}",
                                 whole->origin, whole->size, whole->obstacle->cause, whole->obstacle->cure),
                     advice);
    }
    if (!whole || !whole->full || most <= whole->size) continue;
    warnings.push_back(fmt::format(
        "{0}: this {1} x {1} matrix is full, and past n = {1} it is padded with zeros; if its diagonals go on, give "
        "their formula as `{2}_entry`, and if they end here, give just its first row",
        whole->origin, whole->size, k == 0 ? "l" : "g"));
  }
  return warnings;
}

void check_own_vectors(const Problem& problem) {
  if (!problem.scaling.similarity) return;
  throw Unservable(
      "this matrix is made symmetric by a scaling, which keeps its eigenvalues but not its vectors or their scale. "
      "Drop `vectors`; or give the symmetric S that `inspect` shows. Your matrix is D S D^-1 for a diagonal D, and has "
      "the vectors D x",
      {{"vectors", std::nullopt}});
}

Assignments assignments_of(const Problem& problem, const Spec& spec, bool as_fractions) {
  if (spec.penalty > 0) return {{"penalty", std::to_string(spec.penalty)}};
  Assignments all = assignments_of(problem.given[0], spec.operands[0], as_fractions);
  const Assignments of_g = assignments_of(problem.given[1], spec.operands[1], as_fractions);
  all.insert(all.end(), of_g.begin(), of_g.end());
  return all;
}

Assignments assignments_of(const Spec& spec) {
  Assignments all;
  const auto add = [&all](const std::string& key, const std::optional<Setting>& setting) {
    if (!setting) return;
    const auto& matrix = setting->matrix;
    all.emplace_back(key, !matrix             ? setting->text
                          : matrix->is_list() ? list_text(matrix->first_row())
                                              : square_text(square_of(*matrix)));
  };
  for (const OperandSpec& operand : spec.operands) add(operand.key(operand.form), operand.value);
  for (const OperandSpec& operand : spec.operands) add(operand.letter + "_diagonal", operand.diagonal);
  for (const OperandSpec& operand : spec.operands) {
    for (std::size_t end = 0; end < 2; ++end) add(operand.letter + "_" + end_names.at(end), operand.blocks.at(end));
  }
  return all;
}

std::string mention(const Assignments& assignments) {
  constexpr std::size_t longest_shown = 2000;
  std::string text;
  for (const auto& [key, value] : assignments) text += fmt::format(" `{}={}`", key, value);
  return text.size() <= longest_shown ? text : "";
}

}  // namespace toepeig::generator
