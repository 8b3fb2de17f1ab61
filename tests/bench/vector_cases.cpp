// Eigenvectors. A value is one component, and its error is beside the largest of those that are sampled with it.
#include <algorithm>
#include <cmath>
#include <memory>
#include <random>
#include <tuple>

#include "cases.hpp"
#include "kernels.hpp"
#include "long_double.hpp"
#include "solve/vector_solver.hpp"

namespace toepeig::bench {
namespace {

using namespace generator;

constexpr std::uint64_t long_n = 65536;
constexpr std::uint64_t square_n = 1024;

struct Entry {
  std::uint64_t index;
  std::uint64_t row;
};

/// `entry(k)` says which component values[k] is. A peer may give a vector either sign.
double sampled_error(const std::string& name, std::uint64_t n, const std::vector<double>& values,
                     const std::function<Entry(std::uint64_t)>& entry) {
  const Pencil pencil = pencil_named(name);
  const VectorSolver solver(pencil, classify(pencil));
  constexpr std::uint64_t steps = 64;
  long double worst = 0;
  long double largest = 0;
  for (std::uint64_t step = 0; step <= steps; ++step) {
    const std::uint64_t k = (values.size() - 1) * step / steps;
    const auto [index, row] = entry(k);
    const long double exact = std::abs(to_long_double(solver.components(n, index, std::span(&row, 1), 19).front()));
    largest = std::max(largest, exact);
    worst = std::max(worst, std::abs(std::abs(values[k]) - exact));
  }
  return static_cast<double>(worst / largest);
}

Case timed(const std::string& method, const std::string& pencil, std::uint64_t n, std::uint64_t count,
           const std::function<void(std::vector<double>&)>& call, const std::function<Entry(std::uint64_t)>& entry) {
  const auto out = std::make_shared<std::vector<double>>(count);
  return {method, pencil, n, count, [=] { call(*out); }, [=] { return sampled_error(pencil, n, *out, entry); }};
}

Entry in_square(std::uint64_t k) { return {k / square_n, k % square_n}; }

void add_ours(std::vector<Case>& cases, const std::string& pencil, const VectorKernels& kernels) {
  std::mt19937_64 engine(1);
  std::vector<Query> queries(1U << 14U);
  for (Query& query : queries) query = {long_n, engine() % long_n};
  // A low mode of a beam has layers that reach across it, and so has a row at an end for every mode.
  for (const auto& [mode, end, index, row] : {std::tuple("", "", long_n / 3, long_n / 3),
                                              std::tuple(", index 2", ", last row", std::uint64_t{2}, long_n - 1)}) {
    const std::uint64_t i = index;
    const std::uint64_t r = row;
    cases.push_back(timed(
        std::string("v[row]") + mode, pencil, long_n, queries.size(),
        [=](std::vector<double>& out) { kernels.at_rows(i, queries.data(), queries.size(), out.data()); },
        [=](std::uint64_t k) {
          return Entry{i, queries[k].index};
        }));
    cases.push_back(timed(
        std::string("v.fill") + mode, pencil, long_n, long_n,
        [=](std::vector<double>& out) { kernels.fill(long_n, i, out.data()); },
        [=](std::uint64_t k) {
          return Entry{i, k};
        }));
    cases.push_back(timed(
        std::string("fill_row") + end, pencil, long_n, long_n,
        [=](std::vector<double>& out) { kernels.fill_row(long_n, r, out.data()); },
        [=](std::uint64_t k) {
          return Entry{k, r};
        }));
  }
  const auto all = [=](std::vector<double>& out) {
    for (std::uint64_t index = 0; index < square_n; ++index) kernels.fill(square_n, index, &out[index * square_n]);
  };
  cases.push_back(timed("all vectors", pencil, square_n, square_n * square_n, all, in_square));
}

}  // namespace

void add_vector_cases(std::vector<Case>& cases) {
  add_ours(cases, "example1", native_example1_modes());
  add_ours(cases, "cantilever", native_cantilever_modes());
  const auto peer = [](std::vector<double>& out) { out = lapack_dsbgvd(rows_named("example1"), square_n); };
  cases.push_back(timed("dsbgvd", "example1", square_n, square_n * square_n, peer, in_square));
}

}  // namespace toepeig::bench
