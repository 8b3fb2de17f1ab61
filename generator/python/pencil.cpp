// From settings to a problem, and the jobs on that.
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "library/array.hpp"
#include "library/jobs.hpp"
#include "library/settings.hpp"
#include "python/bindings.hpp"
#include "python/job.hpp"
#include "solve/solver.hpp"

namespace py = pybind11;

namespace toepeig::generator {
namespace {

using SharedSpec = std::shared_ptr<Spec>;
using SharedProblem = std::shared_ptr<Problem>;

struct Doubles {
  std::vector<double> values;
};

/// From a toepeig._values.Entries.
Array array_of(const py::handle& entries) {
  const py::buffer_info numbers = py::buffer(entries.attr("values")).request();
  const py::buffer_info indices = py::buffer(entries.attr("places")).request();
  Array array{entries.attr("height").cast<std::size_t>(), entries.attr("width").cast<std::size_t>()};
  array.epsilon = entries.attr("epsilon").cast<double>();
  const std::span values = entries_of<const double>(numbers);
  const std::span places = entries_of<const std::uint32_t>(indices);
  for (std::size_t k = 0; k + 2 < values.size(); k += 3)
    array.values.push_back({values[k], values[k + 1], values[k + 2]});
  for (std::size_t k = 0; k + 2 < places.size(); k += 3)
    array.places.push_back({places[k], places[k + 1], places[k + 2]});
  return array;
}

/// By key: its origin, and its text or its entries.
using Given = std::map<std::string, std::pair<std::string, py::object>>;

SharedSpec spec_of(const Given& given, const py::object& watch) {
  Settings settings;
  std::map<std::string, Array> arrays;
  for (const auto& [key, setting] : given) {
    const auto& [origin, value] = setting;
    settings[key] = {py::isinstance<py::bytes>(value) ? value.cast<std::string>() : "", origin};
    if (!py::isinstance<py::bytes>(value)) arrays[key] = array_of(value);
  }
  return result_of_job(watch, [settings, arrays = std::move(arrays)](const Progress&) mutable {
    for (auto& [key, array] : arrays) settings[key].matrix = std::make_shared<Matrix>(matrix_of(std::move(array)));
    return std::make_shared<Spec>(matrix_spec(settings));
  });
}

/// None if it needs an n, and has none.
SharedProblem problem_of(const SharedSpec& spec, std::optional<std::uint64_t> n, const py::object& watch) {
  return result_of_job(watch, [spec, n](const Progress&) {
    try {
      return std::make_shared<Problem>(read_problem(*spec, Scope(n)));
    } catch (const SizeNeeded&) {
      return SharedProblem();
    }
  });
}

py::list byte_lines(const std::vector<std::string>& lines) {
  py::list list;
  for (const std::string& line : lines) list.append(py::bytes(line));
  return list;
}

/// From the first index and the count of each, in turn.
std::vector<IndexRun> runs_of(const py::buffer& pairs) {
  const py::buffer_info view = pairs.request();
  const std::span numbers = entries_of<const std::uint64_t>(view);
  std::vector<IndexRun> runs;
  for (std::size_t k = 0; k + 1 < numbers.size(); k += 2) runs.push_back({numbers[k], numbers[k + 1]});
  return runs;
}

Query query_of(std::uint64_t n, const py::buffer& indices) {
  Query query{n, runs_of(indices)};
  query.chosen = false;  // nothing is returned before all is done, so what would take days is refused
  return query;
}

void bind_spec(py::module_& core) {
  py::class_<TableSpec>(core, "TableSpec").def(py::init([](const std::map<std::string, std::string>& texts) {
    return table_spec(settings_of({texts.begin(), texts.end()}));
  }));
  py::class_<Spec, SharedSpec>(core, "Spec")
      .def(py::init(&spec_of))
      .def("problem", &problem_of)
      .def("problem_for",
           [](const SharedSpec& spec, const TableSpec& table, const py::object& watch) {
             return result_of_job(
                 watch, [=](const Progress&) { return std::make_shared<Problem>(problem_for(*spec, table.request)); });
           })
      .def("table",
           [](const SharedSpec& spec, const SharedProblem& problem, const TableSpec& table, const py::object& watch) {
             return result_of_job(watch, [=](const Progress& progress) {
               return std::make_shared<Product>(make_table(*spec, *problem, table, progress));
             });
           });
}

void bind_problem(py::module_& core) {
  py::class_<Problem, SharedProblem>(core, "Problem")
      .def_readonly("has_size", &Problem::has_size)
      .def_property_readonly("sample_size", &Problem::sample_size)
      .def_property_readonly("warnings", [](const Problem& problem) { return byte_lines(problem.remarks.warnings); })
      .def_property_readonly("notes", [](const Problem& problem) { return byte_lines(problem.notes()); })
      .def("check_size",
           [](const Problem& problem, std::uint64_t n) { return byte_lines(check_sizes(problem, n, n, "n")); })
      .def("inspection",
           [](const SharedProblem& problem, const py::object& watch) {
             return result_of_job(watch, [problem](const Progress&) { return inspection(*problem); });
           })
      .def("values",
           [](const SharedProblem& problem, std::uint64_t n, const py::buffer& indices, const py::object& watch) {
             return result_of_job(watch, [problem, query = query_of(n, indices)](const Progress& progress) {
               return Doubles{values_in_doubles(*problem, query, progress)};
             });
           })
      .def("decimals",
           [](const SharedProblem& problem, std::uint64_t n, const py::buffer& indices, int digits,
              const py::object& watch) {
             Query query = query_of(n, indices);
             query.digits = digits;
             return result_of_job(watch, [problem, query](const Progress& progress) {
               std::vector<std::string> texts;
               const auto take = [&](std::uint64_t, const Rational& x) {
                 texts.push_back(to_decimal(x, query.digits));
               };
               list_eigenvalues(*problem, query, take, progress);
               return texts;
             });
           })
      .def("vectors",
           [](const SharedProblem& problem, std::uint64_t n, const py::buffer& indices, const py::buffer& rows,
              const py::object& watch) {
             return result_of_job(
                 watch, [problem, query = query_of(n, indices), runs = runs_of(rows)](const Progress& progress) {
                   return Doubles{vectors_in_doubles(*problem, query, runs, progress)};
                 });
           })
      .def("modes", [](const SharedProblem& problem, std::uint64_t n, std::uint64_t first, std::uint64_t count,
                       bool vectors, const py::object& watch) {
        Modes modes = result_of_job(watch, [=](const Progress& progress) {
          return cheapest_modes(*problem, n, {first, count}, vectors, progress);
        });
        return std::pair(Doubles{std::move(modes.values)}, Doubles{std::move(modes.vectors)});
      });
}

}  // namespace

void bind_pencil(py::module_& core) {
  py::class_<Doubles>(core, "Doubles", py::buffer_protocol()).def_buffer([](Doubles& doubles) {
    return py::buffer_info(doubles.values.data(), static_cast<py::ssize_t>(doubles.values.size()));
  });
  core.attr("max_size") = max_size;
  core.attr("max_digits") = max_digits;
  core.def("parse_size", [](const std::string& origin, const std::string& text, std::uint64_t most) {
    return read_setting({text, origin}, [most](std::string_view whole) { return parse_size(whole, 1, most); });
  });
  core.def("parse_indices", [](const std::string& origin, const std::string& text, std::uint64_t n) {
    std::vector<std::pair<std::uint64_t, std::uint64_t>> runs;
    const auto parse = [n](std::string_view list) { return parse_indices(list, n); };
    for (const auto& [first, count] : read_setting({text, origin}, parse)) runs.emplace_back(first, count);
    return runs;
  });
  bind_spec(core);
  bind_problem(core);
}

}  // namespace toepeig::generator
