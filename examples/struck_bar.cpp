// A steel ruler, clamped at one end and struck near the other, by modal synthesis. Each mode is one decaying
// oscillator: its eigenvalue gives the pitch, and its shape at two points gives the loudness. It writes struck_bar.wav,
// or the file that is named, and allocates nothing itself.
#include <array>
#include <cmath>
#include <complex>
#include <cstdint>
#include <cstdio>

#include "bar_modes.hpp"

namespace {

constexpr int n = 2000;
constexpr int sample_rate = 44'100;
constexpr int samples = 2 * sample_rate;
constexpr double fundamental = 110;  // Hz
constexpr double two_pi = 6.283185307179586;

/// The lowest `bytes` of the value, least significant first.
void put(std::FILE* file, std::int32_t value, int bytes) {
  for (int k = 0; k < bytes; ++k)
    std::fputc(static_cast<int>(static_cast<std::uint32_t>(value) >> (8 * k) & 255U), file);
}

/// One channel of 16 bits.
void put_wav_header(std::FILE* file) {
  std::fputs("RIFF", file);
  put(file, 36 + 2 * samples, 4);
  std::fputs("WAVEfmt ", file);
  for (const std::int32_t word : {16, 1 + (1 << 16), sample_rate, 2 * sample_rate, 2 + (16 << 16)}) put(file, word, 4);
  std::fputs("data", file);
  put(file, 2 * samples, 4);
}

}  // namespace

int main(int count, char** arguments) {
  const auto s = toepeig::spectrum(toepeig::tables::bar_modes, n);
  static std::array<double, n> struck;
  static std::array<double, n> heard;
  s.fill_row(n * 9 / 10, struck.data(), n);
  s.fill_row(n - 1, heard.data(), n);

  // After a blow, a mode's velocity is struck heard cos(omega t). Higher modes die sooner.
  static std::array<std::complex<double>, n> state;
  static std::array<std::complex<double>, n> step;
  std::size_t audible = 0;
  double loudest = 0;
  for (double pitch = fundamental; pitch < sample_rate / 2.0; pitch = fundamental * std::sqrt(s[++audible] / s[0])) {
    state[audible] = struck[audible] * heard[audible];
    step[audible] = std::exp(std::complex(-2 - pitch / 400, two_pi * pitch) / double{sample_rate});
    loudest += std::abs(state[audible]);
    std::printf("mode %zu: %7.1f Hz, weight %+.3f\n", audible + 1, pitch, n * state[audible].real());
  }

  const char* path = count > 1 ? arguments[1] : "struck_bar.wav";
  std::FILE* file = std::fopen(path, "wb");
  if (file != nullptr) put_wav_header(file);
  for (int sample = 0; sample < samples && file != nullptr; ++sample) {
    double velocity = 0;
    for (std::size_t k = 0; k < audible; ++k) velocity += (state[k] *= step[k]).real();
    put(file, static_cast<std::int32_t>(32'000 * velocity / loudest), 2);
  }
  if (file == nullptr || std::ferror(file) != 0 || std::fclose(file) != 0) {
    std::perror(path);
    return 1;
  }

  // The rows of an orthogonal matrix have length 1, and are at right angles.
  double length = 0;
  double overlap = 0;
  for (std::size_t k = 0; k < n; ++k) {
    length += heard[k] * heard[k];
    overlap += struck[k] * heard[k];
  }
  return std::abs(length - 1) < 1e-13 && std::abs(overlap) < 1e-13 ? 0 : 1;
}
