// The firmware's main program. It prints the bytes of the exponent, then of each point's value from both kernels.
#include "kernel.hpp"

extern "C" {
/// Triples of n, index and row, ended by n = 0.
extern const std::uint32_t points[][3];
/// False in the image that is traced, where `kernel_fill` would only lengthen the log.
extern const bool with_fill;
void print(const char* text);
void report();
}

namespace {

template <class T>
void print_bytes(const T& value) {
  char line[2 * sizeof value + 2];
  char* next = line;
  for (unsigned k = 0; k < sizeof value; ++k) {
    const unsigned byte = reinterpret_cast<const unsigned char*>(&value)[k];
    *next++ = "0123456789abcdef"[byte / 16];
    *next++ = "0123456789abcdef"[byte % 16];
  }
  next[0] = '\n';
  next[1] = '\0';
  print(line);
}

}  // namespace

void report() {
  print_bytes(kernel_exponent());
  for (const auto* point = points; (*point)[0] != 0; ++point) {
    const auto [n, index, row] = *point;
    print_bytes(kernel(n, index, row));
    if (!with_fill) continue;
    Value pair[2] = {};
    kernel_fill(n, pair, 2, index - index % 2, row);
    print_bytes(pair[index % 2]);
  }
}
