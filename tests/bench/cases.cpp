#include "cases.hpp"

#include <cmath>
#include <map>
#include <memory>
#include <random>

#include "expansion/extrapolation.hpp"
#include "kernels.hpp"
#include "long_double.hpp"
#include "peers.hpp"
#include "rows.hpp"
#include "symbol/corners.hpp"
#include "table/request.hpp"

namespace toepeig::bench {
namespace {

using namespace generator;

constexpr std::uint64_t huge_n = 100'000'000;
constexpr std::size_t query_count = 1U << 14U;  // more than a branch predictor learns

std::vector<double> in_double(const Symbol& symbol) {
  std::vector<double> row;
  for (const Rational& entry : symbol.row()) row.push_back(static_cast<double>(to_long_double(entry)));
  return row;
}

/// Of `values`, where `query(k)` says which eigenvalue values[k] is. The sample has the first and the last.
template <class T>
double sampled_error(const std::string& name, const T* values, std::uint64_t count,
                     const std::function<Query(std::uint64_t)>& query) {
  const Pencil pencil = pencil_named(name);
  const Solver solver(pencil, classify(pencil));
  constexpr std::uint64_t steps = 64;
  long double worst = 0;
  for (std::uint64_t step = 0; step <= steps; ++step) {
    const std::uint64_t k = (count - 1) * step / steps;
    const long double exact = to_long_double(solver.eigenvalue(query(k).n, query(k).index, 20));
    worst = std::max(worst, std::abs(values[k] / exact - 1));
  }
  return static_cast<double>(worst);
}

/// One buffer for every case, so that all write to the same memory.
template <class T>
T* buffer() {
  static std::vector<T> values(std::is_same_v<T, double> ? huge_n : 1U << 16U, 1);
  return values.data();
}

template <class T>
Case whole(const std::string& method, const std::string& pencil, std::uint64_t n, void (*fill)(std::uint64_t, T*)) {
  T* out = buffer<T>();
  return {method,
          pencil,
          n,
          n,
          [=] { fill(n, out); },
          [=] { return sampled_error(pencil, out, n, [=](std::uint64_t k) {
                  return Query{n, k};
                }); }};
}

/// With n = 0, each query has its own n, from 1e3 to 1e15.
Case scattered(const std::string& method, const std::string& pencil, std::uint64_t n,
               void (*lookup)(const Query*, std::size_t, double*)) {
  std::mt19937_64 engine(n);
  std::uniform_real_distribution<double> exponent(3, 15);
  std::vector<Query> queries;
  while (queries.size() < query_count) {
    const std::uint64_t size = n != 0 ? n : static_cast<std::uint64_t>(std::pow(10.0, exponent(engine)));
    queries.push_back({size, engine() % size});
  }
  double* out = buffer<double>();
  return {method,
          pencil,
          n,
          query_count,
          [=] { lookup(queries.data(), query_count, out); },
          [=] { return sampled_error(pencil, out, query_count, [&](std::uint64_t k) { return queries[k]; }); }};
}

Case peer(const std::string& method, const std::string& pencil, int n, std::uint64_t count,
          const std::function<std::vector<double>(const Rows&, int)>& solve) {
  const Rows rows = rows_named(pencil);
  const auto values = std::make_shared<std::vector<double>>();
  const auto size = static_cast<std::uint64_t>(n);
  return {
      method,
      pencil,
      size,
      count == 0 ? size : count,
      [=] { *values = solve(rows, n); },
      [=] {
        return sampled_error(pencil, values->data(), values->size(), [=](std::uint64_t k) { return Query{size, k}; });
      }};
}

std::vector<std::vector<double>> nas_coefficients() {
  const Pencil pencil = pencil_named("example1");
  const Profile profile = classify(pencil);
  const Extrapolation nas(NestedSpectra(pencil, profile, Solver(pencil, profile), default_n1, default_levels),
                          nas_scheme);
  std::vector<std::vector<double>> rho(default_levels);
  for (std::size_t k = 0; k < rho.size(); ++k) {
    for (int node = 0; node <= default_n1 + 1; ++node) {
      rho[k].push_back(static_cast<double>(nas.coefficient(k + 1, pi<Real>() * node / (default_n1 + 1))));
    }
  }
  return rho;
}

void add_ours(std::vector<Case>& cases, const std::string& pencil, const Kernels<double>& kernels) {
  for (const std::uint64_t n : {64UL, 256UL, 1024UL, 4096UL, 65536UL, huge_n})
    cases.push_back(whole("fill", pencil, n, kernels.fill));
  for (const std::uint64_t n : {1'000UL, 1'000'000UL, 1'000'000'000UL, 1'000'000'000'000'000UL}) {
    cases.push_back(scattered("s[i]", pencil, n, kernels.at_one_size));
  }
  cases.push_back(scattered("s[i], new n", pencil, 0, kernels.at_many_sizes));
  cases.push_back({"sum", pencil, 65536, 65536, [=, out = buffer<double>()] { *out = kernels.sum(65536); }, {}});
}

void add_peers(std::vector<Case>& cases) {
  for (const std::uint64_t n : {64UL, 256UL, 1024UL, 4096UL, 65536UL, 1UL << 20U}) {
    cases.push_back(whole("closed form", "laplace", n, closed_form));
    cases.push_back(whole("closed form, libmvec", "laplace", n, vector_closed_form));
  }
  cases.push_back(scattered("closed form at i", "laplace", 1'000'000, closed_form_at));
  for (const std::uint64_t n : {256UL, 4096UL, 65536UL, 1UL << 20U, huge_n}) {
    cases.push_back(whole("std::fill", "constant", n, constant_fill));
    cases.back().error = {};
  }
  for (const int n : {256, 1024, 4096, 16384}) {
    cases.push_back(peer("dsbgv", "example1", n, 0, lapack_dsbgv));
    cases.push_back(peer("dsbgvx, smallest", "example1", n, 1, lapack_dsbgvx));
  }
  cases.push_back(peer("dsbgv", "example3", 4096, 0, lapack_dsbgv));
  for (const int n : {4096, 16384}) cases.push_back(peer("dsbev", "beam", n, 0, lapack_dsbev));
  for (const int n : {4096, 16384}) cases.push_back(peer("dsbev", "cantilever", n, 0, lapack_dsbev_cantilever));
  for (const int n : {256, 1024}) cases.push_back(peer("Eigen, dense", "example1", n, 0, eigen_dense));
  for (const int n : {256, 4096, 65536}) {
    cases.push_back(peer("Spectra, 4 smallest", "example1", n, 4, spectra_smallest));
  }
  const auto nas = [rho = nas_coefficients()](const Rows& /*rows*/, int n) { return nas_example1(rho, n); };
  for (const int n : {256, 4096, 65536, 1 << 20}) cases.push_back(peer("NAS in double", "example1", n, 0, nas));
}

}  // namespace

Pencil pencil_named(const std::string& name) {
  if (name == "cantilever") return with_corners(pencil_named("beam"), {{{7}}, {{5, -2}, {-2, 1}}, {}, {}});
  const std::map<std::string, std::array<const char*, 2>> rows{{"example1", {"2,-1/2,-1/2", "3,1"}},
                                                               {"example3", {"35/2,-6,-3,0,1/4", "8,-3/2,-2,-1/2"}},
                                                               {"beam", {"6,-4,1", "1"}},
                                                               {"laplace", {"2,-1", "1"}}};
  return {Symbol::from_row(parse_row(rows.at(name)[0])), Symbol::from_row(parse_row(rows.at(name)[1]))};
}

Rows rows_named(const std::string& name) { return {in_double(pencil_named(name).l), in_double(pencil_named(name).g)}; }

std::vector<Case> all_cases() {
  std::vector<Case> cases;
  cases.push_back(whole("fill", "example1", 1UL << 20U, native_example1().fill));
  add_ours(cases, "example1", native_example1());
  add_ours(cases, "beam", native_beam());
  add_ours(cases, "cantilever", native_cantilever());
  add_ours(cases, "example3", native_example3());
  cases.push_back(whole("fill, plain -O2", "example1", 65536, plain_example1().fill));
  cases.push_back(whole("fill, float", "example1", 65536, native_example1_float().fill));
  add_peers(cases);
  add_vector_cases(cases);
  return cases;
}

}  // namespace toepeig::bench
