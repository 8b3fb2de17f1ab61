#include <algorithm>

#include "bar_modes.hpp"
#include "beam.hpp"
#include "cantilever.hpp"
#include "example1.hpp"
#include "example1_float.hpp"
#include "example1_modes.hpp"
#include "example3.hpp"
#include "kernels.hpp"

namespace toepeig::bench {

Kernels<double> native_example1() { return kernels_for<tables::example1>(); }
Kernels<double> native_example3() { return kernels_for<tables::example3>(); }
Kernels<double> native_beam() { return kernels_for<tables::beam>(); }
Kernels<double> native_cantilever() { return kernels_for<tables::cantilever>(); }
Kernels<float> native_example1_float() { return kernels_for<tables::example1_float>(); }
VectorKernels native_example1_modes() { return vector_kernels_for<tables::example1_modes>(); }
VectorKernels native_cantilever_modes() { return vector_kernels_for<tables::bar_modes>(); }

void constant_fill(std::uint64_t n, double* out) { std::fill(out, out + n, 1.5); }

}  // namespace toepeig::bench
