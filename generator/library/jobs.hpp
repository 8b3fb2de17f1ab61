// What the library does with a problem. Each function throws BadInput or Unservable to turn a request down.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "library/problem.hpp"
#include "text/sizes.hpp"

namespace toepeig::generator {

struct Query {
  std::uint64_t n = 0;
  std::vector<IndexRun> indices;
  bool chosen = true;  ///< if false, indices that would take days are refused
  int digits = 17;
};

/// Hands each eigenvalue with its index to `sink`, in the order asked for. Any refusal comes before the first.
void list_eigenvalues(const Problem& problem, const Query& query,
                      const std::function<void(std::uint64_t, const Rational&)>& sink, const Progress& progress);

/// In decimals, with no digit that is not resolved.
struct Eigenpair {
  std::string value;  ///< empty unless it was asked for
  std::vector<std::string> components;
};

std::vector<Eigenpair> solve_vectors(const Problem& problem, const Query& query, const std::vector<IndexRun>& rows,
                                     bool with_values, const Progress& progress);

// The same, rounded to doubles. A value that a double cannot hold is refused.
std::vector<double> values_in_doubles(const Problem& problem, const Query& query, const Progress& progress);
/// One vector after another.
std::vector<double> vectors_in_doubles(const Problem& problem, const Query& query, const std::vector<IndexRun>& rows,
                                       const Progress& progress);

struct Modes {
  std::vector<double> values;
  std::vector<double> vectors;  ///< whole, one after another
};

/// From the solver, or from a table for this one size if that costs less.
Modes cheapest_modes(const Problem& problem, std::uint64_t n, IndexRun run, bool vectors, const Progress& progress);

/// What `inspect` shows: labels with their texts.
std::vector<std::pair<std::string, std::string>> inspection(const Problem& problem);

/// The problem of a table: at the largest listed size if the spec has n, and with the warnings on its sizes.
Problem problem_for(const Spec& spec, const Request& request);
/// For a spec that has n, where one table is to serve a range of sizes. If n is only in a factor of l or g, the message
/// gives the matrix without it.
[[noreturn]] void refuse_range(const Spec& spec, bool vectors);

struct Product {
  VerifiedTable verified;
  Caption caption;
  TableSpec spec;
  Assignments recipe;  ///< gives the same pencil and the same note again, if it can with no file
  std::string note;    ///< for the header's opening comment
};

Product make_table(const Spec& spec, const Problem& problem, const TableSpec& table, const Progress& progress);

}  // namespace toepeig::generator
