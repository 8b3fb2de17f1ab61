#include "expansion/listing.hpp"

#include "catch.hpp"
#include "reference.hpp"
#include "typed_symbols.hpp"

namespace toepeig::generator {
namespace {

std::vector<Real> listed(const Listing& listing, std::uint64_t first, std::uint64_t count) {
  std::vector<Real> values;
  listing.stream(first, count, [&](const Rational& value) { values.push_back(to_float<Real>(value)); });
  return values;
}

}  // namespace

TEST_CASE("a long run meets the reference values in it") {
  const Reference reference(GENERATE("example1", "buckling", "chain"));
  const std::uint64_t n = 100'000;
  const std::vector<Real> values = listed(Listing(reference.pencil, classify(reference.pencil), n, 17), 0, n);
  REQUIRE(values.size() == n);
  CHECK(std::is_sorted(values.begin(), values.end()));
  for (const Reference::Point& point : reference.points) {
    if (point.n == n) CHECK(abs(values[point.index] / point.value - 1) < 1e-18);
  }
}

TEST_CASE("chosen eigenvalues of a dense matrix come in the order asked for, by whichever way is cheapest") {
  // 2 I + u u' - v v'/2, where u is all ones and v alternates.
  const Pencil pencil{typed::entries("1 - 0.5*(-1)^k + 2*max(0, 1 - k)"), Symbol()};
  const std::uint64_t n = 200;
  const int digits = GENERATE(8, 17, 40);
  const std::vector<IndexRun> runs{{199, 1}, {0, 2}, {100, 0}, {198, 2}, {0, 1}};
  std::vector<std::uint64_t> indices;
  Listing(pencil, classify(pencil), n, digits).stream(runs, [&](std::uint64_t index, const Rational& value) {
    indices.push_back(index);
    CHECK(abs(to_float<Real>(value) / (index == 0 ? -98 : index == 199 ? 202 : 2) - 1) < pow(Real(10), -digits));
  });
  CHECK(indices == std::vector<std::uint64_t>{199, 0, 1, 198, 199, 0});
}

TEST_CASE("a dense symbol beyond the exact solver") {
  const Reference reference(GENERATE("ar1_05", "ar1_095"));
  const Profile profile = classify(reference.pencil);
  for (const std::uint64_t n : {std::uint64_t{100'000}, max_size}) {
    const Listing listing(reference.pencil, profile, n, 25);
    for (const Reference::Point& point : reference.points) {
      if (point.n == n) CHECK(abs(listed(listing, point.index, 1).at(0) / point.value - 1) < 1e-24);
    }
  }
  CHECK_THROWS_AS(Listing(reference.pencil, profile, 100'000, 40), Unservable);
}

TEST_CASE("a penalty's zeros come first") {
  const Pencil pencil = penalty_pencil(2);
  CHECK(listed(Listing(pencil, classify(pencil), 1, 17), 0, 1) == std::vector<Real>{0});
  const std::vector<Real> values = listed(Listing(pencil, classify(pencil), 4, 17), 1, 3);
  CHECK((values.at(0) == 0 && abs(values.at(1) - 2) < 1e-17 && abs(values.at(2) - 10) < 1e-16));
}

}  // namespace toepeig::generator
