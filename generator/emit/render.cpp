#include "emit/render.hpp"

#include <cstdlib>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "emit/embedded.hpp"
#include "emit/emit.hpp"
#include "emit/printable.hpp"
#include "emit/process.hpp"

namespace toepeig::generator {
namespace {

constexpr std::string_view end_mark = "\x03";

struct Rendering {
  std::optional<std::string> text;
  std::string complaint;  ///< the last line on standard error
};

std::string last_line(std::string text) {
  text.erase(text.find_last_not_of("\r\n ") + 1);
  return printable(text.substr(text.find_last_of('\n') + 1));
}

std::string job_text(Json templates, const std::string& name, Json values) {
  return Json{{"templates", std::move(templates)}, {"main", name}, {"values", std::move(values)}}.dump();
}

Rendering run_renderer(const std::string& python, const std::string& job) {
  // `python -c` would import modules from the working directory before the installed ones.
  const std::string script = "import sys; sys.path = [p for p in sys.path if p]\n" + embedded_files().at("render.py");
  ProcessResult result = run_process({python, "-B", "-c", script, std::string(end_mark)}, job);
  if (!result.succeeded || !result.output.ends_with(end_mark)) return {std::nullopt, last_line(result.errors)};
  result.output.resize(result.output.size() - end_mark.size());
  return {std::move(result.output), {}};
}

bool can_render(const std::string& python) {
  return run_renderer(python, job_text({{"probe", "{{ 6 * 7 }}"}}, "probe", Json::object())).text == "42";
}

std::string find_python() {
  const std::string cure = "install Python 3 and Jinja2 (apt install python3-jinja2, or pip install jinja2)";
  const char* chosen = std::getenv("TOEPEIG_PYTHON");
  if (chosen != nullptr && *chosen != '\0') {
    if (can_render(chosen)) return chosen;
    throw std::runtime_error("TOEPEIG_PYTHON is '" + printable(chosen) +
                             "', which is not a Python with Jinja2: " + cure);
  }
  // A virtual environment or version manager on PATH often hides the system's Python, which has the package.
  for (const char* candidate : {"python3", "/usr/bin/python3"}) {
    if (can_render(candidate)) return candidate;
  }
  throw std::runtime_error("found no Python with Jinja2: " + cure + ", or name one in TOEPEIG_PYTHON");
}

const std::string& python() {
  static const std::string found = find_python();
  return found;
}

std::function<std::string(const std::string&)> in_process;

}  // namespace

void render_with(std::function<std::string(const std::string&)> renderer) { in_process = std::move(renderer); }

void check_renderer() {
  if (!in_process) python();
}

std::string render(const std::string& name, Json values) {
  const std::string job = job_text(embedded_files(), name, std::move(values));
  if (in_process) return in_process(job);
  Rendering rendering = run_renderer(python(), job);
  if (rendering.text) return std::move(*rendering.text);
  throw std::runtime_error("the renderer (" + printable(python()) + ") failed on " + name + ": " +
                           (rendering.complaint.empty() ? "it stopped early" : rendering.complaint));
}

}  // namespace toepeig::generator
