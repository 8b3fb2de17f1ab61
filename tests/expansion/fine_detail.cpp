#include "expansion/fine_detail.hpp"

#include "catch.hpp"
#include "expansion/listing.hpp"
#include "typed_symbols.hpp"

namespace toepeig::generator {
namespace {

bool any_emerges(const std::string& l, const std::string& g, std::uint64_t n) {
  const Pencil pencil = typed::formulas(l, g);
  return std::ranges::any_of(fine_details(pencil, classify(pencil), 0),
                             [&](const FineDetail& detail) { return detail.emerges(32, n, 1e-16); });
}

}  // namespace

TEST_CASE("slight detail emerges at the size that feels it") {
  // Beside (pi / n)^2, the corner is 3e-21 n.
  const std::string corner = "1e-20*sqrt(2-2cos(t)+1e-36)";
  CHECK(!any_emerges("2-2cos(t)+" + corner, "1", 1000));
  CHECK(any_emerges("2-2cos(t)+" + corner, "1", 10'000'000));
  CHECK(any_emerges("1", "2-2cos(t)+" + corner, 10'000'000));
  // A peak at t = pi/3 with an area of 2e-21 moves an eigenvalue by about that times n.
  const std::string peak = "3-cos(t)+1e-11*exp(-1e20*(cos(t)-1/2)^2)";
  CHECK(!any_emerges(peak, "1", 1000));
  CHECK(any_emerges(peak, "1", 10'000'000));
}

TEST_CASE("smooth symbols and AR(1) peaks have no detail that emerges") {
  const std::string l = GENERATE("exp(cos(t))", "(2-2cos(t))^4*exp(cos(t))", "1/(1+0.9999^2-2*0.9999*cos(t))",
                                 "1e6+1/(1+0.9999^2+2*0.9999*cos(t))");
  for (const std::uint64_t n : {std::uint64_t{300}, std::uint64_t{20'000}, max_size}) CHECK(!any_emerges(l, "1", n));
}

TEST_CASE("entries that die down and grow again have detail that emerges") {
  const Pencil pencil{typed::entries(GENERATE("0.5^k+1e-28*k^4*0.999^k", "0.5^k+1e-34*k^4*0.99999^k*cos(k)",
                                              "0.5^k+1e-32*k^4*exp(-k^2/1e6)*cos(k)")),
                      {}};
  CHECK(std::ranges::any_of(fine_details(pencil, classify(pencil), 0),
                            [](const FineDetail& detail) { return detail.emerges(128, 2000, 1e-18); }));
}

TEST_CASE("a listing does not trust the phase equation past a slight corner") {
  // At this size the phase equation gives 2.49e-26 for the smallest eigenvalue, which is 2.32e-26.
  const Pencil pencil = typed::formulas("2-2cos(t)+1e-12*sqrt(2-2cos(t)+1e-34)");
  const Profile profile = classify(pencil);
  REQUIRE(profile.kind == SymbolClass::dense);
  CHECK_THROWS_AS(Listing(pencil, profile, 100'000'000'000'000, 6), Unservable);
}

}  // namespace toepeig::generator
