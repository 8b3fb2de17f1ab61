#include "emit/summary.hpp"

#include <fmt/format.h>

#include <cstddef>
#include <limits>
#include <vector>

#include "emit/pencil_text.hpp"
#include "structure/band.hpp"

namespace toepeig::generator {
namespace {

/// A measured row of hundreds of entries would bury the rest of the comment.
std::string abridged(const std::string& text) {
  constexpr std::size_t limit = 400;
  if (text.size() <= limit) return text;
  const std::size_t space = text.rfind(' ', limit);
  return text.substr(0, space == std::string::npos ? limit : space) + " ...";
}

std::string definition(std::string_view letter, const Symbol& symbol) {
  return fmt::format("{} = {}", letter, abridged(formula_text(symbol)));
}

std::string corners_text(const Pencil& pencil, Block Corner::*matrix) {
  std::string text;
  for (std::size_t end = 0; end < 2; ++end) {
    const std::string block = block_text(pencil, matrix, end);
    if (!block.empty())
      text += fmt::format("{} {} {}", text.empty() ? " with" : " and", end_names.at(end), abridged(block));
  }
  return text;
}

std::string symbol_line(const Pencil& pencil, const Profile& profile) {
  std::string line = definition("l", pencil.l) + corners_text(pencil, &Corner::l);
  const std::string g_corners = corners_text(pencil, &Corner::g);
  if (!pencil.g.banded() || pencil.g.row() != std::vector<Rational>{1} || !g_corners.empty()) {
    line += ", " + definition("g", pencil.g) + g_corners;
  }
  if (pencil.penalty > 0) line += fmt::format(", the penalty of order {}", pencil.penalty);
  return fmt::format("{} ({})", line, class_name(profile.kind));
}

std::string range_line(const Table& table) {
  if (table.sizes.empty()) return fmt::format("n from {} to {}", table.layout.min_n, table.layout.max_n);
  std::string line;
  for (const auto& size : table.sizes) line += fmt::format("{}{}", line.empty() ? "n = " : ", ", size.n);
  return abridged(line);
}

std::string scale_text(const VerifiedTable& verified, const Caption& caption) {
  if (verified.relative) return "each eigenvalue";
  return caption.unbounded
             ? "each eigenvalue, or the largest magnitude of the first matrix with two rows or more if that is larger"
             : "the largest magnitude";
}

std::string error_line(const VerifiedTable& verified, const Caption& caption) {
  const ErrorUnit unit = error_unit(verified.table.type);
  if (verified.table.type == NumberType::q31) {
    return fmt::format("measured {:.3g}, bound {:.3g} units in the last place; eigenvalue = raw * 2^{}", verified.error,
                       verified.bound, verified.table.layout.exponent);
  }
  return fmt::format("measured {:.3g} ({:.3g} eps), bound {:.3g} ({:.3g} eps), relative to {}", verified.error,
                     verified.error / unit.size, verified.bound, verified.bound / unit.size,
                     scale_text(verified, caption));
}

std::string evidence_line(const VerifiedTable& verified) {
  std::string line = fmt::format("against the exact solver up to n = {}", verified.exact_up_to);
  if (verified.exact_up_to == verified.table.layout.max_n) return line;
  const std::string model =
      fmt::format("against the {} that gave the values, which met the exact solver at n = {}",
                  verified.method == "nas" ? "expansion" : "phase equation", verified.model_checked_up_to);
  return verified.exact_up_to == 0 ? model : fmt::format("{}; beyond, {}", line, model);
}

std::string coverage_line(const VerifiedTable& verified) {
  const SizeRange all{verified.table.layout.min_n, verified.table.layout.max_n};
  if (verified.complete.empty()) return "eigenvalues at sampled places";
  const std::string against = verified.swept.empty() ? "" : ", the fitted ones against a double table";
  std::string line = "eigenvalues at every index of every n";
  if (verified.complete.front() == all) return line + " of the table" + against;
  for (const SizeRange& sizes : verified.complete) {
    line += sizes.first == all.first ? fmt::format(" up to {}", sizes.last)
                                     : fmt::format("{} from {} to {}", sizes == verified.complete.front() ? "" : " and",
                                                   sizes.first, sizes.last);
  }
  return line + against + "; elsewhere at sampled places";
}

std::string vectors_line(const VerifiedTable& verified) {
  if (!verified.vectors) return {};
  const auto& [table, bound, error, exact_up_to, checks] = *verified.vectors;
  const double eps = error_unit(table.type).size;
  std::string evidence = exact_up_to == 0 ? "" : fmt::format("against the exact solver up to n = {}", exact_up_to);
  if (exact_up_to < table.layout.max_n) {
    evidence += fmt::format("{}against the exact solver on the banded pencil that the ARMA filter gives",
                            exact_up_to == 0 ? "" : "; beyond, ");
  }
  return fmt::format(
      "measured {:.3g} ({:.3g} eps), bound {:.3g} ({:.3g} eps), relative to each vector's largest component; verified "
      "at sampled places {}",
      error, error / eps, bound, bound / eps, evidence);
}

}  // namespace

ErrorUnit error_unit(NumberType type) {
  if (type == NumberType::q31) return {"units in the last place", 1};
  if (type == NumberType::float32) return {"eps", std::numeric_limits<float>::epsilon()};
  return {"eps", std::numeric_limits<double>::epsilon()};
}

std::string type_name(NumberType type) {
  if (type == NumberType::q31) return "q31";
  return type == NumberType::float32 ? "float" : "double";
}

Caption caption_of(const Pencil& pencil, const Profile& profile) {
  return {symbol_line(pencil, profile),
          profile.kind != SymbolClass::entries && !(isfinite(profile.low) && isfinite(profile.high)),
          profile.low >= 0 && (profile.ends[0].power < 0 || profile.ends[1].power < 0)};
}

Summary summarise(const VerifiedTable& verified, const Caption& caption) {
  const Table& table = verified.table;
  return {caption.symbol,
          range_line(table),
          error_line(verified, caption),
          evidence_line(verified),
          coverage_line(verified),
          fmt::format("{} bytes ({}, {} method)", verified.bytes(), type_name(table.type), verified.method),
          vectors_line(verified)};
}

}  // namespace toepeig::generator
