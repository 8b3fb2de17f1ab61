// Fits one piece, or says where and along which variable it fails.
#pragma once

#include <cstddef>
#include <optional>
#include <variant>
#include <vector>

#include "table/budget.hpp"
#include "table/piece.hpp"

namespace toepeig::generator {

struct Misfit {
  double u;
  bool in_y;  ///< whether no polynomial follows y even at that one u, so that narrower cells would not help
};

class Fitter {
 public:
  Fitter(const Channels& channels, const Goal& goal, const Budget& budget)
      : channels_(channels), goal_(goal), budget_(budget) {}

  /// The cells nearest to u = `suspect` are fitted first, so that a failure costs little.
  [[nodiscard]] std::variant<Piece, Misfit> fit(const Region& region, double suspect) const;
  /// Whether a patch can follow y at this u, with half the budget left for x.
  [[nodiscard]] bool follows_y(const Region& region, double u) const;

 private:
  /// A site, with its y lifted, and its channels.
  struct Probe {
    Quad x;
    Quad y;
    std::vector<Reading> readings;
  };
  /// A patch for each channel.
  using Outcome = std::variant<std::vector<Patch>, Misfit>;

  [[nodiscard]] std::optional<Piece> outline(const Region& region) const;
  [[nodiscard]] std::vector<Probe> probe(const Piece& piece, const std::vector<Site>& sites, unsigned parity) const;
  [[nodiscard]] std::vector<std::vector<Sample>> samples_of(const Piece& piece, std::vector<Probe> probes) const;
  [[nodiscard]] Patch fit_terms(const Piece& piece, const std::vector<Sample>& samples, std::vector<Term> terms,
                                std::size_t step, double part) const;
  [[nodiscard]] std::optional<int> depth_needed(const Piece& piece, std::vector<Sample> transect) const;
  [[nodiscard]] bool deepen(std::vector<int>& depths, const Piece& piece, const std::vector<Probe>& transect) const;
  [[nodiscard]] Outcome fit_channels(const Piece& piece, std::uint64_t cell, std::vector<Probe> probes,
                                     std::size_t fitted, int blocks, const std::vector<int>& depths) const;
  [[nodiscard]] Outcome fit_single(const Piece& piece, std::uint64_t cell, unsigned parity) const;
  [[nodiscard]] Outcome fit_variant(const Piece& piece, std::uint64_t cell, unsigned parity) const;

  const Channels& channels_;
  const Goal& goal_;
  const Budget& budget_;
};

}  // namespace toepeig::generator
