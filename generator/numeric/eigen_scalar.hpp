// Lets Eigen work on Float and DoubleDouble. The adaptor in Boost 1.74 lacks members that Eigen 3.4 needs.
#pragma once

#include <Eigen/Core>
#include <limits>

#include "numeric/double_double.hpp"
#include "numeric/real.hpp"

template <unsigned Digits>
struct Eigen::NumTraits<toepeig::generator::Float<Digits>>
    : Eigen::GenericNumTraits<toepeig::generator::Float<Digits>> {
  static toepeig::generator::Float<Digits> dummy_precision() {
    return 1000 * std::numeric_limits<toepeig::generator::Float<Digits>>::epsilon();
  }
};

template <>
struct Eigen::NumTraits<toepeig::generator::DoubleDouble> : Eigen::GenericNumTraits<toepeig::generator::DoubleDouble> {
};
