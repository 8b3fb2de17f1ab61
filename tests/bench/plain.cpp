#include "example1_plain.hpp"
#include "kernels.hpp"

namespace toepeig::bench {

Kernels<double> plain_example1() { return kernels_for<tables::example1_plain>(); }

}  // namespace toepeig::bench
