#include "cli/problem.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <string_view>

#include "cli/operand.hpp"
#include "symbol/corners.hpp"
#include "text/number.hpp"
#include "text/row.hpp"
#include "text/sizes.hpp"

namespace toepeig::generator {
namespace {

/// The one setting that gives this topic, if there is one.
const Settings::value_type* choose(const Settings& settings, Topic topic) {
  const Settings::value_type* chosen = nullptr;
  for (const Key& key : keys) {
    const auto found = settings.find(key.name);
    if (key.topic != topic || found == settings.end()) continue;
    if (chosen != nullptr) {
      throw BadInput(fmt::format("{} and {} both give {}; keep one", chosen->second.origin, found->second.origin,
                                 topic == Topic::l ? "l" : "g"));
    }
    chosen = &*found;
  }
  return chosen;
}

Problem penalty_problem(const Settings& settings, const Setting& penalty) {
  for (const Key& key : keys) {
    const auto found = settings.find(key.name);
    if (found == settings.end() || (key.topic != Topic::g && key.topic != Topic::corner)) continue;
    throw BadInput(fmt::format("{} is a whole problem, and takes no {}; remove {}, or give the matrix with --l-row",
                               penalty.origin, key.topic == Topic::g ? "g" : "corner block", found->second.origin));
  }
  const auto order = read_setting(penalty, [](std::string_view text) { return parse_size(text, 1, max_penalty); });
  Problem problem;
  problem.pencil = penalty_pencil(static_cast<unsigned>(order));
  problem.flags.push_back({"--penalty", std::to_string(order)});
  return problem;
}

void read_blocks(const Settings& settings, Operand& operand, Scope& scope, Problem& problem) {
  for (std::size_t end = 0; end < 2; ++end) {
    const auto found = settings.find(operand.letter + "_" + end_names.at(end));
    if (found == settings.end()) continue;
    if (operand.sample) {
      throw BadInput(fmt::format(
          "{} and {} both give the {} corner of {}; keep one, or give the row and the blocks that inspect shows",
          operand.sample->origin, found->second.origin, end_names.at(end), operand.letter));
    }
    read_block(found->second, end, operand, scope, problem);
  }
}

/// The setting of this matrix's main diagonal, if there is one.
const Setting* diagonal_of(const Settings& settings, const std::string& letter) {
  const auto found = settings.find(letter + "_diagonal");
  if (found == settings.end()) return nullptr;
  if (settings.contains(letter + "_entry")) return &found->second;
  throw BadInput(
      fmt::format("{} replaces what an entry formula gives at k = 0; use it with --{}-entry, or remove it and change "
                  "the row's first entry",
                  found->second.origin, letter));
}

std::vector<Flag> flags_as_typed(const Settings& settings) {
  std::vector<Flag> flags;
  for (const Key& key : keys) {
    const auto found = settings.find(key.name);
    if (key.topic != Topic::table && found != settings.end()) flags.push_back({flag_of(key.name), found->second.text});
  }
  return flags;
}

/// The sample that sets the size, and limits it if either does.
std::optional<Sample> common_sample(const Operand& l, const Operand& g) {
  if (!l.sample || !g.sample) return l.sample ? l.sample : g.sample;
  if (l.sample->size != g.sample->size) {
    throw BadInput(fmt::format("{0} is {1} x {1}, but {2} is {3} x {3}; give both matrices at one size",
                               l.sample->origin, l.sample->size, g.sample->origin, g.sample->size));
  }
  return l.sample->repeats ? g.sample : l.sample;
}

/// At one size, a top block of one matrix may reach into the bottom block of the other. Then each becomes one block.
void merge_overlap(Operand& l, Operand& g, std::size_t n) {
  const auto depth = [&](std::size_t end) {
    return std::max(l.band.blocks.at(end).size(), g.band.blocks.at(end).size());
  };
  if (n > max_corner_size || depth(0) + depth(1) <= n) return;
  for (Band* band : {&l.band, &g.band}) {
    const auto& [top, bottom] = band->blocks;
    if (!bottom.empty() && top.size() + bottom.size() <= n) band->blocks = {band->whole(n), {}};
  }
}

void add_flags(const Operand& operand, bool has_row, std::vector<Flag>& flags) {
  const Band& band = operand.band;
  if (operand.flag) {
    flags.push_back(*operand.flag);
  } else if (!band.has_symmetric_stencil()) {
    flags.push_back({flag_of(operand.letter + "_stencil"), list_text(band.stencil)});
  } else if (has_row) {
    flags.push_back({flag_of(operand.letter + "_row"), row_text(band.row())});
  }
  if (operand.diagonal) flags.push_back({flag_of(operand.letter + "_diagonal"), exact_text(*operand.diagonal)});
  for (std::size_t end = 0; end < 2; ++end) {
    const Square& block = band.blocks.at(end);
    if (!block.empty()) flags.push_back({flag_of(operand.letter + "_" + end_names.at(end)), square_text(block)});
  }
}

Symbol symbol_of(const Operand& operand, const Scaling& scaling) {
  if (operand.symbol && !operand.symbol->banded() && scaling.similarity) {
    throw BadInput(fmt::format(
        "the pencil is not symmetric, and no one diagonal scaling makes both l and g so, since {} is dense; "
        "use a general solver such as LAPACK's dggev",
        operand.letter));
  }
  return operand.symbol && !scaling.similarity ? *operand.symbol : Symbol::from_row(operand.band.row());
}

}  // namespace

Problem read_problem(const Settings& settings, Scope scope) {
  const auto* l_setting = choose(settings, Topic::l);
  const auto* g_setting = choose(settings, Topic::g);
  if (l_setting == nullptr) {
    throw BadInput(
        "no matrix is given; use one of --l, --l-row, --l-stencil, --l-entry, --l-taps, --l-matrix and --penalty, as a "
        "flag or as a key of a spec file");
  }
  const Setting* l_diagonal = diagonal_of(settings, "l");
  const Setting* g_diagonal = diagonal_of(settings, "g");
  if (l_setting->first == "penalty") return penalty_problem(settings, l_setting->second);

  Problem problem;
  Operand l = read_operand(*l_setting, l_diagonal, scope, problem);
  read_blocks(settings, l, scope, problem);
  problem.size_factors[0] = scope.take_factors();
  Operand g = g_setting != nullptr ? read_operand(*g_setting, g_diagonal, scope, problem) : Operand{"g"};
  read_blocks(settings, g, scope, problem);
  problem.size_factors[1] = scope.take_factors();
  problem.rounded = scope.rounded();
  problem.has_size = scope.used_size();
  problem.sample = common_sample(l, g);
  if (problem.sample && !problem.sample->repeats) merge_overlap(l, g, problem.sample->size);
  add_flags(l, true, problem.flags);
  add_flags(g, g_setting != nullptr, problem.flags);
  if (scope.needs_spelling()) problem.flags = flags_as_typed(settings);

  problem.scaling = symmetrise(l.band, g.band);
  if (problem.scaling.doubt)
    problem.warnings.push_back("after its rows are weighted, a corner block's " + *problem.scaling.doubt);
  const Blocks blocks = {real_parts(l.band.blocks[0]), real_parts(l.band.blocks[1]), real_parts(g.band.blocks[0]),
                         real_parts(g.band.blocks[1])};
  problem.pencil = with_corners({symbol_of(l, problem.scaling), symbol_of(g, problem.scaling)}, blocks);
  return problem;
}

void check_own_vectors(const Problem& problem) {
  if (!problem.scaling.any()) return;
  throw Unservable(
      "this matrix is made symmetric by a scaling, which keeps its eigenvalues but not its vectors or their scale. "
      "Drop --vectors; or give the symmetric S that 'toepeig inspect' shows. Your matrix is D S D^-1 for a diagonal D, "
      "and has the vectors D x");
}

std::optional<std::string> scaling_note(const Scaling& scaling) {
  if (!scaling.any()) return std::nullopt;
  std::string note = "the matrix was scaled to a real symmetric one with the same eigenvalues";
  if (scaling.similarity) note += "; its off-diagonal is the square root of the product of the given two";
  if (scaling.rounded_root) note += fmt::format(", to {} digits", root_digits);
  if (scaling.weights) note += "; rows of the corners have weights, in both l and g";
  return note;
}

std::vector<std::string> all_notes(const Problem& problem) {
  std::vector<std::string> notes = problem.notes;
  notes.insert(notes.end(), problem.restorations.begin(), problem.restorations.end());
  if (const auto note = scaling_note(problem.scaling)) notes.push_back(*note);
  return notes;
}

}  // namespace toepeig::generator
