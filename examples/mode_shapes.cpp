// Prints the first modes of a cantilever on 10^12 points as an SVG picture. docs/modes.svg is its output.
#include <array>
#include <cmath>
#include <cstdio>

#include "bar_modes.hpp"

int main() {
  constexpr long long n = 1'000'000'000'000;
  constexpr int points = 120;
  constexpr std::array colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7"};
  const auto s = toepeig::spectrum(toepeig::tables::bar_modes, n);

  std::puts(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="720" height="200" font-family="sans-serif" font-size="13">)");
  std::puts(R"(<rect width="720" height="200" fill="#fff"/><path d="M20,100h600" stroke="#ccc"/>)");
  std::puts(R"(<path d="M17,10v180" stroke="#555" stroke-width="6"/>)");
  bool agrees = true;
  for (int mode = 0; mode < 4; ++mode) {
    const auto v = s.vector(mode);
    const char* colour = colours.at(static_cast<std::size_t>(mode));
    std::printf(R"(<polyline fill="none" stroke="%s" stroke-width="2" points=")", colour);
    for (int k = 0; k <= points; ++k)
      std::printf(" %d,%.1f", 20 + 600 * k / points, 100 - 85 * v[(n - 1) * k / points] / v.back());
    std::printf("\"/>\n<text x=\"632\" y=\"%d\" fill=\"%s\">s.vector(%d)</text>\n", 72 + 22 * mode, colour, mode);
    agrees = agrees && std::abs(v.back() * std::sqrt(n) - 2) < 1e-10;  // as for every mode of a continuous cantilever
  }
  std::puts("</svg>");
  return agrees ? 0 : 1;
}
