// The firmware's main program. It prints the bytes of the exponent, and then of the values that its job asks for.
#include "kernel.hpp"

extern "C" {
/// Triples of n, index and row, ended by n = 0.
extern const std::uint32_t points[][3];
/// 0: each point from `kernel`. 1: from `kernel_fill` too. Otherwise: that whole size, from one call of `kernel_fill`.
extern const std::uint32_t job;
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
  if (job > 1) {
    Value whole[256];
    kernel_fill(job, whole, sizeof whole / sizeof *whole, 0, 0);
    for (std::uint32_t k = 0; k < job; ++k) print_bytes(whole[k]);
    return;
  }
  for (const auto* point = points; (*point)[0] != 0; ++point) {
    const auto [n, index, row] = *point;
    print_bytes(kernel(n, index, row));
    if (job == 0) continue;
    Value pair[2] = {};
    kernel_fill(n, pair, 2, index - index % 2, row);
    print_bytes(pair[index % 2]);
  }
}
