// Gives a C header's data to the C++ runtime, and fails unless the two evaluators agree bit for bit.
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
  toepeig::detail::table_traits traits = toepeig::detail::traits_of(*this);
};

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
    const std::uint64_t from_end = draw(n - 1);
    const std::uint64_t index = round % 2 == 0 ? from_end : n - 1 - from_end;
    if (s[index] != subject_eigenvalue(n, index)) {
      std::printf("n = %llu, index = %llu\n", static_cast<unsigned long long>(n),
                  static_cast<unsigned long long>(index));
      return 1;
    }
    ++compared;
  }
  return compared > 100 ? 0 : 1;
}
