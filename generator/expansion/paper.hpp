// The numerical experiments of the paper behind NAS, recomputed.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "expansion/extrapolation.hpp"

namespace toepeig::generator {

inline constexpr int paper_examples = 3;
inline constexpr int paper_n1 = 100;
inline constexpr std::size_t paper_levels = 5;
inline constexpr std::array<std::uint64_t, 5> paper_sizes{256, 512, 1024, 2048, 4096};

enum class PaperMethod { nas, mna, na };
inline constexpr std::array paper_methods{PaperMethod::nas, PaperMethod::mna, PaperMethod::na};

/// Example 1, 2 or 3. In each, f rises.
Pencil paper_pencil(int example);

/// The maximum error that the paper prints, if it prints one. Level k has the terms up to h^(k-1).
std::optional<double> printed_error(int example, PaperMethod method, std::size_t level, std::uint64_t n);

/// One size of one example. Lists run over j.
struct PaperErrors {
  std::vector<Real> exact;
  /// Absolute errors, by method and then by level - 1.
  std::array<std::array<std::vector<double>, paper_levels>, paper_methods.size()> errors;

  [[nodiscard]] const std::vector<double>& of(PaperMethod method, std::size_t level) const {
    return errors.at(static_cast<std::size_t>(method)).at(level - 1);
  }
};

class PaperExperiment {
 public:
  /// Does the paper's precomputing phase.
  PaperExperiment(const Pencil& pencil, const Profile& profile, const Progress& progress = {});
  /// Holds every method against all n exact eigenvalues.
  [[nodiscard]] PaperErrors measure(std::uint64_t n, const Progress& progress = {}) const;

 private:
  Solver solver_;
  std::vector<Extrapolation> methods_;
};

}  // namespace toepeig::generator
