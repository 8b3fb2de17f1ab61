// Exact numbers.
#pragma once

#include <boost/multiprecision/gmp.hpp>

namespace toepeig::generator {

using Integer = boost::multiprecision::number<boost::multiprecision::gmp_int, boost::multiprecision::et_off>;
using Rational = boost::multiprecision::number<boost::multiprecision::gmp_rational, boost::multiprecision::et_off>;

}  // namespace toepeig::generator
