#include <toepeig/eigen.hpp>

#include "catch.hpp"
#include "closed_forms.hpp"
#include "gapped.hpp"
#include "laplace.hpp"

namespace {

template <class Vector>
bool has_eigenvalues(const Vector& values, std::uint64_t n, std::uint64_t first) {
  for (Eigen::Index k = 0; k < values.size(); ++k) {
    if (!(relative_error(values(k), second_difference(n, first + static_cast<std::uint64_t>(k))) < 1e-15)) return false;
  }
  return true;
}

}  // namespace

TEST_CASE("fixed-size vectors") {
  const Eigen::Matrix<double, 32, 1> values = toepeig::eigenvalues<32>(toepeig::tables::laplace);
  CHECK(has_eigenvalues(values, 32, 0));
  CHECK(toepeig::eigenvalues<5>(toepeig::tables::gapped).array().isNaN().all());
}

TEST_CASE("slices and reversed vectors") {
  const toepeig::spectrum s(toepeig::tables::laplace, 1000);
  Eigen::VectorXd v = Eigen::VectorXd::Zero(8);
  CHECK(toepeig::fill(s, v(Eigen::seq(0, 7, 2)), 5) == 4);
  CHECK((has_eigenvalues(v(Eigen::seq(0, 7, 2)), 1000, 5) && v(Eigen::seq(1, 7, 2)).isZero()));
  const Eigen::Matrix<int, 3, 1> places(7, 2, 4);
  CHECK((toepeig::fill(s, v(places)) == 3 && has_eigenvalues(v(places), 1000, 0)));
  CHECK((toepeig::fill(s, v.reverse()) == 8 && has_eigenvalues(v.reverse(), 1000, 0)));
  CHECK((toepeig::fill(s, v.array(), 9) == 8 && has_eigenvalues(v, 1000, 9)));
}

TEST_CASE("blocks of any stride") {
  Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(40, 40);
  const toepeig::spectrum s(toepeig::tables::laplace, 1000);
  CHECK(toepeig::fill(s, matrix.col(3).segment(2, 30), 100) == 30);
  CHECK((has_eigenvalues(matrix.col(3).segment(2, 30), 1000, 100) && matrix(1, 3) == 0 && matrix(32, 3) == 0));
  CHECK(toepeig::fill(s, matrix.row(39)) == 40);
  CHECK((has_eigenvalues(matrix.row(39), 1000, 0) && matrix.row(38).isZero()));
  CHECK(toepeig::fill(s, matrix.diagonal(), 990) == 10);
  CHECK((has_eigenvalues(matrix.diagonal().head(10), 1000, 990) && matrix.diagonal().tail(30).array().isNaN().all()));
}
