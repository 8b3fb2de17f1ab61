// The one channel of a table of eigenvalues: the eigenvalue over its factor.
#pragma once

#include "table/budget.hpp"
#include "table/piece.hpp"

namespace toepeig::generator {

class ValueChannel final : public Channels {
 public:
  ValueChannel(const Source& source, const Goal& goal, const Budget& budget)
      : source_(source), goal_(goal), budget_(budget) {}

  [[nodiscard]] const Source& source() const override { return source_; }
  [[nodiscard]] std::optional<Piece> outline(const Region& region) const override;
  [[nodiscard]] std::vector<Reading> read(const Piece& piece, const Site& site) const override;

 private:
  [[nodiscard]] Factor flattest_factor(const Region& region) const;
  [[nodiscard]] Quad value_at(const Region& region, const Site& site) const;

  const Source& source_;
  const Goal& goal_;
  Budget budget_;
};

}  // namespace toepeig::generator
