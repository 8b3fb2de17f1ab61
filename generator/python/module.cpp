// toepeig._core itself: its errors, its renderer and the tool.
#include <exception>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "cli/tool.hpp"
#include "emit/embedded.hpp"
#include "library/settings.hpp"
#include "python/bindings.hpp"

namespace py = pybind11;

namespace toepeig::generator {
namespace {

void set_refusal(const char* kind, const Refusal& refusal) {
  const py::object error =
      py::module_::import("toepeig._errors").attr("refusal")(kind, py::bytes(refusal.what()), refusal.advice());
  PyErr_SetObject(py::type::of(error).ptr(), error.ptr());
}

void translate(std::exception_ptr failure) {
  try {
    std::rethrow_exception(std::move(failure));
  } catch (const Unstructured& refusal) {
    set_refusal("unstructured", refusal);
  } catch (const BadInput& refusal) {
    set_refusal("bad input", refusal);
  } catch (const Unservable& refusal) {
    set_refusal("unservable", refusal);
  }
}

/// The caller holds the GIL.
std::string render_here(const std::string& job) {
  py::dict scope;
  scope["__name__"] = "toepeig._render";
  py::module_::import("builtins").attr("exec")(embedded_files().at("render.py"), scope);
  return scope["render"](py::bytes(job)).cast<std::string>();
}

int run_command(const std::vector<std::string>& words) {
  std::vector<const char*> arguments = {"toepeig"};
  for (const std::string& word : words) arguments.push_back(word.c_str());
  return run_tool(static_cast<int>(arguments.size()), arguments.data());
}

}  // namespace
}  // namespace toepeig::generator

PYBIND11_MODULE(_core, core) {
  using namespace toepeig::generator;
  py::register_local_exception_translator(translate);
  render_with(render_here);
  std::map<std::string_view, bool> of_table;
  for (const Key& key : keys) of_table[key.name] = key.topic == Topic::table;
  core.attr("is_table_key") = of_table;
  core.attr("version") = TOEPEIG_VERSION;
  core.def("run_tool", run_command);
  bind_pencil(core);
  bind_table(core);
}
