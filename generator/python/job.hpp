// Running the library without the GIL, so that Python can show progress and answer Ctrl-C.
#pragma once

#include <pybind11/pybind11.h>

#include <functional>
#include <memory>
#include <utility>

#include "numeric/progress.hpp"

namespace toepeig::generator {

/// Runs `work` on a thread of its own. `watch` is a toepeig._work.Watch. Work that is interrupted may outlive the call,
/// so it must own all that it uses, and no Python object.
void run_job(const pybind11::object& watch, std::function<void(const Progress&)> work);

/// The same, for what `work` returns.
template <class Work>
auto result_of_job(const pybind11::object& watch, Work work) {
  const auto result = std::make_shared<decltype(work(Progress()))>();
  run_job(watch, [result, work = std::move(work)](const Progress& progress) mutable { *result = work(progress); });
  return std::move(*result);
}

}  // namespace toepeig::generator
