// The splitter, on made-up sources that are each hard in one way. Their formulas are the expected values.
#include "table/grow.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <memory>
#include <random>
#include <utility>

#include "catch.hpp"
#include "table/evaluate.hpp"
#include "table/pack.hpp"
#include "table/value_channel.hpp"

namespace toepeig::generator {
namespace {

using Formula = std::function<Quad(const Quad& u, const Quad& h)>;

constexpr std::uint64_t first_n = 40;
constexpr std::uint64_t last_n = 1'000'000'000;

/// The formula at side 0, and a constant at side 1.
class MadeUp final : public Model {
 public:
  explicit MadeUp(Formula formula) : formula_(std::move(formula)) {}
  [[nodiscard]] Quad eigenvalue(const Place& place) const override {
    return place.side == 0 ? formula_(place.u, place.h) : Quad(7);
  }

 private:
  Formula formula_;
};

struct Case {
  explicit Case(const Formula& formula) {
    source.stretches = {{first_n, 0, std::make_shared<MadeUp>(formula)}};
    source.last = goal.max_n = last_n;
    goal.min_n = first_n;
    goal.floor = std::numeric_limits<double>::min();
    goal.bound = goal.default_bound = 4 * 0x1p-52;
  }

  /// With sizes up to `storable` at 8 bytes a value.
  [[nodiscard]] Cover cover(std::uint64_t storable = 0) const {
    return grow(ValueChannel(source, goal, Budget(goal)), goal, Budget(goal), [&](std::uint64_t n) {
      return n <= first_n ? 0 : (n > storable ? HUGE_VAL : 4.0 * static_cast<double>(n * n - first_n * first_n));
    });
  }

  /// The largest error of the packed cover, at sizes and ranks of every magnitude.
  [[nodiscard]] double error(const Cover& cover) const {
    Goal covered = goal;
    covered.min_n = cover.first;
    const Evaluator table(pack(cover, covered, Budget(goal)));
    std::mt19937_64 engine(1);
    double worst = 0;
    for (int round = 0; round < 3000; ++round) {
      const std::uint64_t n = cover.first + (engine() % (last_n - cover.first) >> engine() % 30);
      const Spot spot{n, engine() % n >> engine() % 16};
      worst = std::max(worst, goal.accuracy().error(table.at(n, spot.index), source.at(spot)));
    }
    return worst;
  }

  Source source;
  Goal goal;
};

std::size_t count_pieces(const Cover& cover, const std::function<bool(const Region&)>& which) {
  return static_cast<std::size_t>(std::ranges::count_if(cover.pieces, which, &Piece::region));
}

bool is_cut(const Region& region) { return !region.single && (region.first_n != first_n || region.last_n != last_n); }

}  // namespace

TEST_CASE("a polynomial takes one piece a side, with no more terms than it has", "[quick]") {
  const Case made_up([](const Quad& u, const Quad& h) { return 1 + u * u / 8 + h * u / 4; });
  const Cover cover = made_up.cover();
  REQUIRE((cover.first == first_n && cover.pieces.size() == 2));
  for (const Piece& piece : cover.pieces) {
    CHECK(piece.patches.size() == 1);
    CHECK(piece.shape.depth[0] == (piece.region.side == 0 ? 2 : 1));
  }
  CHECK(made_up.error(cover) <= 0x1p-52);
}

TEST_CASE("trouble along u is met by cells, in its own octave alone", "[quick]") {
  const Case made_up([](const Quad& u, const Quad& /*h*/) { return 2 + 1 / (1 + pow(200 * (u - 0.1), 2)); });
  const Cover cover = made_up.cover();
  CHECK((count_pieces(cover, is_cut) == 0 && cover.singles[0] == 0));
  for (const Piece& piece : cover.pieces) CHECK((piece.patches.size() >= 16) == (piece.region.octave == 3));
  CHECK(made_up.error(cover) <= made_up.goal.bound);
}

TEST_CASE("trouble along h is met by tiers, or by storing where that takes less", "[quick]") {
  const Case made_up([](const Quad& /*u*/, const Quad& h) { return 2 + exp(-1 / (100 * h)); });
  const Cover fitted = made_up.cover();
  CHECK((fitted.first == first_n && count_pieces(fitted, is_cut) > 4));
  CHECK(std::ranges::all_of(fitted.pieces,
                            [](const Piece& piece) { return piece.region.grain <= 3 || piece.region.octave > 1; }));
  CHECK(made_up.error(fitted) <= made_up.goal.bound);

  const Case small_sizes([](const Quad& u, const Quad& h) { return 2 + sin(20 * u) * pow(h * 41, 400); });
  CHECK(small_sizes.cover().first == first_n);
  const Cover partly = small_sizes.cover(1000);
  CHECK((partly.first > first_n && partly.first < 50));
}

TEST_CASE("trouble along the rank is met by single ranks and a piece by rank", "[quick]") {
  const Case made_up([](const Quad& u, const Quad& h) { return 2 + h / (u + h); });
  const Cover cover = made_up.cover();
  CHECK((cover.singles[0] >= 4 && cover.singles[0] <= 32 && cover.singles[1] == 0));
  CHECK(count_pieces(cover, [](const Region& region) { return region.by_rank; }) == 1);
  CHECK(made_up.error(cover) <= made_up.goal.bound);
}

TEST_CASE("each piece takes the factor that leaves it flattest", "[quick]") {
  Case made_up([](const Quad& u, const Quad& /*h*/) { return u * u * (1e-8 + u * u); });
  made_up.goal.bound = made_up.goal.default_bound = 8 * 0x1p-52;
  made_up.source.factors[0] = {{2, 0}, {4, 0}};
  const Cover cover = made_up.cover();
  for (const Piece& piece : cover.pieces) {
    if (piece.region.side == 0 && piece.region.octave < 11) CHECK(piece.factor.power == 4);
    if (piece.region.side == 0 && piece.region.to_end) CHECK(piece.factor.power == 2);
  }
  CHECK(made_up.error(cover) <= made_up.goal.bound);
}

TEST_CASE("a zero mode takes no coefficients, and an outlier is a piece one rank wide", "[quick]") {
  Case made_up([](const Quad& u, const Quad& /*h*/) { return 1 + u; });
  made_up.source.singles = {2, 0};
  made_up.source.single = [](int /*side*/, std::uint64_t j, std::uint64_t n) {
    return j == 1 ? Quad(0) : 0.5 + pow(Quad(0.95), n);
  };
  const Cover cover = made_up.cover();
  for (const Piece& piece : cover.pieces)
    CHECK((piece.values() == 0) == (piece.region.single && piece.region.first_rank == 1));
  CHECK(made_up.error(cover) <= made_up.goal.bound);
}

TEST_CASE("what cannot be served comes out as a range of sizes", "[quick]") {
  const Case made_up([](const Quad& u, const Quad& h) { return h > 1e-3 && u > 0.3 ? Quad(NAN) : 1 + u; });
  const Cover cover = made_up.cover();
  CHECK((cover.first >= 999 && cover.first <= 1100));
  CHECK(made_up.error(cover) <= made_up.goal.bound);
}

}  // namespace toepeig::generator
