#include "numeric/interpolant.hpp"

#include <algorithm>
#include <array>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

#include "numeric/double_double.hpp"
#include "numeric/parallel.hpp"

namespace toepeig::generator {
namespace {

constexpr std::size_t nodes = 26;
constexpr double accuracy = 1e-21;
constexpr int first_depth = 2;
constexpr int last_depth = 70;

/// cos(k pi / (2 nodes)).
const Quad& cosine(std::size_t k) {
  static const auto table = [] {
    std::array<Quad, 4 * nodes> values;
    for (std::size_t i = 0; i < values.size(); ++i) values.at(i) = cos(pi<Quad>() * i / (2 * nodes));
    return values;
  }();
  return table.at(k % table.size());
}

/// A Chebyshev series, over a power of two that keeps it in range.
struct Series {
  std::vector<DoubleDouble> terms;
  int exponent;

  explicit Series(const std::vector<Quad>& wide)
      : exponent(static_cast<int>(exponent_of(std::ranges::max(wide, {}, exponent_of<Quad>)))) {
    for (const Quad& term : wide) terms.push_back(rounded_to<DoubleDouble>(ldexp(term, -exponent)));
  }

  /// By Clenshaw's recurrence.
  Quad operator()(const Quad& at) const {
    const auto x = rounded_to<DoubleDouble>(at);
    const DoubleDouble twice = 2 * x;
    DoubleDouble next = 0;
    DoubleDouble after = 0;
    for (std::size_t k = terms.size(); k-- > 1;) after = std::exchange(next, twice * next + (terms[k] - after));
    return ldexp(rounded_to<Quad>(x * next - after + terms[0]), exponent);
  }
};

}  // namespace

struct Interpolant::Piece {
  Quad middle;
  Quad radius;
  int depth = 0;
  std::once_flag built;
  std::optional<Series> series;  ///< empty if the piece is split
  std::array<std::unique_ptr<Piece>, 2> halves;
};

Interpolant::Interpolant(std::function<Quad(const Quad&)> function, Quad least, Quad floor)
    : function_(std::move(function)),
      least_(std::move(least)),
      floor_(std::move(floor)),
      root_(std::make_unique<Piece>()) {
  root_->middle = root_->radius = pi<Quad>() / 2;
}

Interpolant::~Interpolant() = default;

void Interpolant::build(Piece& piece) const {
  if (piece.depth >= first_depth) {
    std::array<Quad, nodes> values;
    parallel_for(nodes,
                 [&](std::size_t i) { values.at(i) = function_(piece.middle + piece.radius * cosine(2 * i + 1)); });
    Quad smallest = abs(values[0]);
    for (const Quad& value : values) smallest = std::min(smallest, abs(value));
    const Quad negligible = accuracy * std::max(smallest, floor_);
    std::vector<Quad> series(nodes);
    for (std::size_t k = 0; k < nodes; ++k) {
      for (std::size_t i = 0; i < nodes; ++i) series[k] += values.at(i) * cosine(k * (2 * i + 1));
      series[k] = series[k] * (k == 0 ? 1 : 2) / nodes;
    }
    bool converged = abs(series[nodes - 1]) + abs(series[nodes - 2]) + abs(series[nodes - 3]) <= negligible;
    if (converged && piece.middle <= piece.radius && least_ < piece.radius / 64) {
      // A feature far narrower than the piece can hide between 0 and the first node.
      const Quad at_least = function_(least_);
      converged = abs(Series(series)((least_ - piece.middle) / piece.radius) - at_least) <=
                  16 * accuracy * std::max(abs(at_least), floor_);
    }
    if (converged || piece.depth == last_depth || piece.radius < piece.middle * 1e-9) {
      while (series.size() > 1 && abs(series.back()) < negligible / 16) series.pop_back();
      piece.series.emplace(series);
      return;
    }
  }
  for (std::size_t side = 0; side < 2; ++side) {
    auto& half = piece.halves.at(side) = std::make_unique<Piece>();
    half->radius = piece.radius / 2;
    half->middle = side == 0 ? piece.middle - half->radius : piece.middle + half->radius;
    half->depth = piece.depth + 1;
  }
}

Quad Interpolant::operator()(const Quad& x) const {
  for (Piece* piece = root_.get();; piece = piece->halves.at(x < piece->middle ? 0 : 1).get()) {
    std::call_once(piece->built, [&] { build(*piece); });
    if (piece->series) return (*piece->series)((x - piece->middle) / piece->radius);
  }
}

}  // namespace toepeig::generator
