// Gives a C header's data to the C++ runtime, and fails unless the two evaluators agree bit for bit.
#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdio>
#include <cstring>
#include <random>
#include <toepeig/spectrum.hpp>
#include <vector>

#include "subject.h"

namespace {

namespace format2 = toepeig::detail::format2;

template <class To, class From>
std::vector<To> twins(const From* entries, std::size_t bytes) {
  static_assert(sizeof(To) == sizeof(From));
  std::vector<To> result(bytes / sizeof(To));
  static_assert(std::is_trivially_copyable_v<To>);
  std::memcpy(static_cast<void*>(result.data()), entries, bytes);
  return result;
}

struct Twin {
  using value_type = decltype(subject_eigenvalue(0, 0));
  static constexpr int format = 2;
  format2::layout layout = twins<format2::layout>(&subject_table_layout, sizeof subject_table_layout)[0];
  const std::uint64_t* tiers = subject_table_tiers;
  std::vector<format2::track> tracks = twins<format2::track>(subject_table_tracks, sizeof subject_table_tracks);
  std::vector<format2::piece> pieces = twins<format2::piece>(subject_table_pieces, sizeof subject_table_pieces);
  std::vector<format2::shape> shapes = twins<format2::shape>(subject_table_shapes, sizeof subject_table_shapes);
  const std::uint64_t* centres = subject_table_centres;
  std::vector<format2::listed_size> sizes =
      twins<format2::listed_size>(subject_table_sizes, sizeof subject_table_sizes);
  const value_type* coefficients = subject_table_coefficients;
  const value_type* stored = subject_table_stored;
  toepeig::detail::table_traits traits = find_traits();

  /// The C header has its narrow steps in its code, so the test gives them.
  [[nodiscard]] toepeig::detail::table_traits find_traits() const {
    toepeig::detail::table_traits found = toepeig::detail::traits_of(*this);
#ifdef NARROW
    toepeig::detail::take_narrow(found, std::array<std::uint8_t, 12>{NARROW});
#endif
    return found;
  }
};

/// Whether both fills give the single values, from `first` on.
bool fills_agree(const toepeig::spectrum<Twin>& s, std::uint64_t first) {
  std::array<Twin::value_type, 50> in_c{};
  std::array<Twin::value_type, 50> in_cpp{};
  const std::size_t count = subject_fill(s.size(), in_c.data(), in_c.size(), first);
  bool agree = s.fill(in_cpp.data(), in_cpp.size(), first) == count && in_c == in_cpp;
  for (std::size_t k = 0; k < count; ++k) agree = agree && in_c.at(k) == s[first + k];
  return agree;
}

}  // namespace

int main() {
  const Twin twin;
  std::mt19937_64 random(1);
  // From 0 to `most`, with every magnitude as likely as any other.
  const auto draw = [&](std::uint64_t most) {
    const std::uint64_t value = random() % (most + 1);
    return value >> (random() % (sizeof(Twin::value_type) == 8 ? 53 : 24));
  };
  long compared = 0;
  for (int round = 0; round < 200000; ++round) {
    const std::uint64_t n = draw(twin.layout.max_n);
    const toepeig::spectrum s(twin, n);
    if (s.valid() != subject_valid(n)) return 1;
    if (!s.valid()) continue;
    // Some are just before a join of cells, where the rounding of u decides.
    const std::uint64_t join = (n + 1) / 16 * (random() % 9);
    const std::uint64_t from_end = round % 3 == 0 ? join - std::min<std::uint64_t>(join, random() % 40) : draw(n - 1);
    const std::uint64_t index = round % 2 == 0 ? from_end : n - 1 - from_end;
    if (s[index] != subject_eigenvalue(n, index) || (round % 10 < 2 && !fills_agree(s, index))) {
      std::printf("n = %llu, index = %llu\n", static_cast<unsigned long long>(n),
                  static_cast<unsigned long long>(index));
      return 1;
    }
    ++compared;
  }
  return compared > 100 ? 0 : 1;
}
