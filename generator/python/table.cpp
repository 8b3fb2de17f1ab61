// A finished table: its values, its texts and its file.
#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "cli/flags.hpp"
#include "cli/output.hpp"
#include "emit/summary.hpp"
#include "python/bindings.hpp"
#include "python/job.hpp"
#include "saved/saved.hpp"
#include "table/evaluate.hpp"
#include "table/evaluate_vectors.hpp"

namespace py = pybind11;

namespace toepeig::generator {
namespace {

using SharedProduct = std::shared_ptr<Product>;

/// The caller has checked each size, index and row, and asks for little enough at once to answer Ctrl-C.
class Runtime {
 public:
  explicit Runtime(const Product& product)
      : value_bytes_(product.verified.table.value_bytes()), values_(product.verified.table) {
    if (product.verified.vectors) vectors_ = evaluator_of(product.verified.vectors->table);
  }

  [[nodiscard]] double at(std::uint64_t n, std::uint64_t index) const { return values_.at(n, index); }

  void fill(std::uint64_t n, std::uint64_t first, const py::buffer& out) const {
    const py::buffer_info view = out.request(true);
    const std::size_t count = value_bytes_ == 8 ? entries_of<double>(view).size() : entries_of<float>(view).size();
    const py::gil_scoped_release released;
    values_.write(n, first, count, view.ptr);
  }

  void take(std::uint64_t n, const py::buffer& indices, const py::buffer& out) const {
    const py::buffer_info from = indices.request();
    const py::buffer_info to = out.request(true);
    if (from.size != to.size) throw std::logic_error("toepeig._core needs room for each value");
    const py::gil_scoped_release released;
    std::ranges::transform(entries_of<const std::uint64_t>(from), entries_of<double>(to).begin(),
                           [&](std::uint64_t index) { return at(n, index); });
  }

  /// One vector after another.
  void vectors(std::uint64_t n, const py::buffer& indices, const py::buffer& rows, const py::buffer& out) const {
    const py::buffer_info columns = indices.request();
    const py::buffer_info places = rows.request();
    const py::buffer_info to = out.request(true);
    if (!vectors_ || columns.size * places.size != to.size)
      throw std::logic_error("toepeig._core needs vectors and room");
    const py::gil_scoped_release released;
    auto next = entries_of<double>(to).begin();
    for (const std::uint64_t index : entries_of<const std::uint64_t>(columns))
      next = std::ranges::copy(vectors_->at({n, index}, entries_of<const std::uint64_t>(places)), next).out;
  }

 private:
  std::size_t value_bytes_;
  Evaluator values_;
  std::unique_ptr<VectorEvaluator> vectors_;
};

py::dict facts_of(const Product& product) {
  const VerifiedTable& verified = product.verified;
  const Table& table = verified.table;
  const Summary summary = summarise(verified, product.caption);
  std::vector<std::uint32_t> sizes(table.sizes.size());
  std::ranges::transform(table.sizes, sizes.begin(), &detail::format2::listed_size::n);
  using namespace pybind11::literals;
  return py::dict("type"_a = type_name(table.type), "min_n"_a = table.layout.min_n, "max_n"_a = table.layout.max_n,
                  "sizes"_a = sizes, "exponent"_a = table.layout.exponent, "error"_a = verified.error,
                  "bound"_a = verified.bound, "nbytes"_a = verified.bytes(), "vectors"_a = verified.vectors.has_value(),
                  "symbol"_a = py::bytes(summary.symbol), "range"_a = summary.range, "accuracy"_a = summary.error,
                  "note"_a = py::bytes(product.note));
}

void write_whole(const std::vector<OutputFile>& files) {
  try {
    write_files(files);
  } catch (const std::runtime_error& error) {
    if (PyErr_CheckSignals() == 0) PyErr_SetString(PyExc_OSError, error.what());
    throw py::error_already_set();
  }
}

/// `paths` has a "header", and may have a "test" and a "report". `changes` may have a name and a language.
void write_texts(const Product& product, const std::map<std::string, std::string>& paths,
                 const std::map<std::string, std::string>& changes) {
  const TableSpec changed = table_spec(settings_of({changes.begin(), changes.end()}));
  TableSpec spec = product.spec;
  if (changes.contains("name")) spec.name = changed.name;
  if (changes.contains("language")) spec.language = changed.language;
  std::vector<std::filesystem::path> outputs;
  outputs.reserve(paths.size());
  for (const auto& [kind, path] : paths) outputs.emplace_back(path);
  check_outputs(outputs);
  const Presentation presentation = presentation_of(product, spec, paths.at("header"));
  std::vector<OutputFile> files;
  for (const auto& [kind, path] : paths) {
    const auto text = kind == "header" ? header_text : kind == "test" ? self_test_text : report_text;
    files.push_back({path, text(product.verified, presentation)});
  }
  write_whole(files);
}

}  // namespace

void bind_table(py::module_& core) {
  py::class_<Product, SharedProduct>(core, "Product")
      .def("facts", facts_of)
      .def("write_texts", write_texts)
      .def("report",
           [](const Product& product) {
             const std::string name = product.spec.name.value_or("table");
             return report_text(product.verified, presentation_of(product, product.spec, name));
           })
      .def("saved", [](const SharedProduct& product, const py::object& watch) {
        return py::bytes(result_of_job(watch, [product](const Progress&) { return saved_bytes(*product); }));
      });
  py::class_<Runtime>(core, "Runtime")
      .def(py::init<const Product&>())
      .def("at", &Runtime::at)
      .def("fill", &Runtime::fill)
      .def("take", &Runtime::take)
      .def("vectors", &Runtime::vectors);
  core.def("loaded", [](const std::string& origin, const std::string& bytes, const py::object& watch) {
    return result_of_job(watch, [file = Setting{bytes, origin}](const Progress&) {
      return std::make_shared<Product>(read_setting(file, loaded_product));
    });
  });
  core.def("write_file", [](const std::string& path, const std::string& bytes) {
    check_outputs({path});
    write_whole({{path, bytes}});
  });
}

}  // namespace toepeig::generator
