#include "table/pack.hpp"

#include <cfloat>
#include <cstdint>

namespace toepeig::generator {
namespace {

int least_lift(const Tiler& tiler, const Strip& strip, int lift) {
  for (std::uint64_t k = 0; k < strip.count; ++k) {
    const CellFit& fit = tiler.fit(strip.cell(k));
    if (!fit.variants.empty()) lift = std::min(lift, fit.lift);
  }
  return lift;
}

/// `shift` is how much lower the octave's lift is than the one that the fit had.
bool pack_patch(const CellFit::Variant& variant, const Ladder& ladder, std::size_t step, int shift, const Goal& goal,
                std::vector<double>& out) {
  const bool fixed = goal.type == NumberType::q31;
  const std::vector<long double>& coefficients = variant.steps[step].coefficients;
  const Quad constant = variant.offset + coefficients[0];
  const double leading = goal.round(constant);
  if (!std::isfinite(leading)) return false;
  out.push_back(leading);
  double magnitudes = 0;
  for (int block = 0; block < ladder.shape(step).blocks; ++block) {
    for (std::size_t row = 0; row <= step; ++row) {
      if (ladder.rows()[row].block != block) continue;
      for (std::size_t k = 4 * row; k < 4 * row + 4; ++k) {
        // The first term takes up what rounding left of the constant.
        const Quad term = k == 0 ? constant - ldexp(Quad(leading), goal.exponent)
                                 : ldexp(Quad(coefficients[k]), shift * ladder.rows()[row].y_power);
        out.push_back(goal.round(term, goal.guard));
        magnitudes += std::abs(out.back());
      }
    }
  }
  // A sum of q31 terms cannot pass that of their magnitudes, but for roundings and an x a hair beyond 1.
  if (fixed) return magnitudes < 0.99 * INT32_MAX && std::abs(leading) <= INT32_MAX;
  return magnitudes < (goal.type == NumberType::float32 ? FLT_MAX : DBL_MAX) / 16;
}

/// Raises `brief` to the rows that this patch needs where |y| < 1/30.
void note_needed_rows(const CellFit::Variant& variant, const Ladder& ladder, std::size_t step, int shift,
                      const Goal& goal, detail::format1::shape& shape) {
  std::array<long double, 3> dropped{};
  for (std::size_t row = step + 1; row-- > 0;) {
    const auto [block, power] = ladder.rows()[row];
    long double size = 0;
    for (std::size_t k = 4 * row; k < 4 * row + 4; ++k) size += std::abs(variant.steps[step].coefficients[k]);
    for (int k = 0; k < power; ++k) size *= std::ldexp(1.0L, shift) / 30;
    if ((dropped.at(static_cast<std::size_t>(block)) += size * variant.weight) > goal.fit_share / 4 || power == 0) {
      shape.brief[block] = std::max(shape.brief[block], static_cast<std::uint8_t>(power + 1));
    }
  }
}

}  // namespace

bool pack_sheets(const std::vector<Sheet>& sheets, const Goal& goal, Table& table) {
  int shared_lift = 8 * static_cast<int>(goal.value_bytes()) - 2;
  for (std::size_t k = 0; k < sheets.size() && !table.layout.graded; ++k) {
    shared_lift = least_lift(*sheets[k].tiler, sheets[k].tiling.front(), shared_lift);
  }
  detail::format1::shape& bulk_shape = table.layout.bulk_shape;
  std::ranges::fill(bulk_shape.brief, 0);
  for (const Sheet& sheet : sheets) {
    const Region& region = sheet.tiler->region();
    if (table.octaves.size() > UINT16_MAX) return false;
    table.sheets.push_back(
        {static_cast<std::uint16_t>(table.octaves.size()), static_cast<std::uint8_t>(region.top()),
         static_cast<std::uint8_t>(static_cast<std::size_t>(region.top()) + sheet.tiling.size() - 1)});
    for (const Strip& strip : sheet.tiling) {
      const Ladder& ladder = strip.tip ? *region.tip_ladder : *region.ladder;
      const std::size_t step = strip.tip ? sheet.tip_step : sheet.step;
      const std::size_t cell_length = ladder.shape(step).stride * region.parities.size();
      const int lift = least_lift(*sheet.tiler, strip, shared_lift);
      table.octaves.push_back({static_cast<std::int32_t>(table.coefficients.size() - strip.first * cell_length),
                               static_cast<std::uint8_t>(strip.level), static_cast<std::uint8_t>(lift)});
      for (std::uint64_t k = 0; k < strip.count; ++k) {
        const CellFit& fit = sheet.tiler->fit(strip.cell(k));
        if (fit.variants.empty()) table.coefficients.resize(table.coefficients.size() + cell_length);
        for (const CellFit::Variant& variant : fit.variants) {
          if (!pack_patch(variant, ladder, step, fit.lift - lift, goal, table.coefficients)) return false;
          if (!strip.tip && !region.head) note_needed_rows(variant, ladder, step, fit.lift - lift, goal, bulk_shape);
        }
      }
    }
  }
  for (std::size_t block = 0; block < bulk_shape.blocks; ++block) {  // a table may have heads alone
    bulk_shape.brief[block] = std::max<std::uint8_t>(bulk_shape.brief[block], 1);
  }
  return true;
}

}  // namespace toepeig::generator
