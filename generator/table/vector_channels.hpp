// The channels of a table of eigenvectors.
#pragma once

#include "modes/mode_source.hpp"
#include "table/piece.hpp"

namespace toepeig::generator {

class VectorChannels final : public Channels {
 public:
  explicit VectorChannels(const ModeSource& modes) : modes_(modes) {}

  [[nodiscard]] const Source& source() const override { return modes_.outline(); }
  [[nodiscard]] std::optional<Piece> outline(const Region& region) const override;
  [[nodiscard]] std::vector<Reading> read(const Piece& piece, const Site& site) const override;
  void align(const Piece& piece, const std::vector<std::vector<Reading>*>& readings) const override;

 private:
  [[nodiscard]] std::shared_ptr<const Solution> solve(const Region& region, const Site& site) const;
  [[nodiscard]] Solutions solve(const Region& region, const std::vector<Site>& sites) const;

  const ModeSource& modes_;
};

}  // namespace toepeig::generator
