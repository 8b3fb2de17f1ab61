#include "python/job.hpp"

#include <chrono>
#include <cstddef>
#include <future>
#include <mutex>
#include <string>
#include <string_view>
#include <thread>

#include "numeric/parallel.hpp"

namespace toepeig::generator {
namespace {

constexpr std::chrono::milliseconds between_looks{50};
/// For work to reach its next `check_stop`. Work that needs longer is left to stop by itself.
constexpr std::chrono::milliseconds time_to_stop{500};

struct JobState {
  struct Step {
    std::string stage;
    std::size_t done = 0;
    std::size_t total = 1;
  };

  Step latest() {
    const std::lock_guard lock(mutex);
    return step;
  }

  Control control;
  std::mutex mutex;
  Step step;
};

bool ends_within(const std::future<void>& end, std::chrono::milliseconds time) {
  const pybind11::gil_scoped_release released;
  return end.wait_for(time) == std::future_status::ready;
}

}  // namespace

void run_job(const pybind11::object& watch, std::function<void(const Progress&)> work) {
  const auto state = std::make_shared<JobState>();
  state->control.threads = watch.attr("threads").cast<unsigned>();
  std::packaged_task<void()> task([state, work = std::move(work)] {
    const Progress progress{[&state](std::string_view stage, std::size_t done, std::size_t total) {
      const std::lock_guard lock(state->mutex);
      state->step = {std::string(stage), done, total};
    }};
    run_controlled(state->control, [&] { work(progress); });
  });
  std::future<void> end = task.get_future();
  std::thread thread(std::move(task));
  try {
    while (!ends_within(end, between_looks)) {
      if (PyErr_CheckSignals() != 0) throw pybind11::error_already_set();
      const auto [stage, done, total] = state->latest();
      watch.attr("show")(stage, done, total);
    }
  } catch (const pybind11::error_already_set&) {
    state->control.stop = true;
    ends_within(end, time_to_stop) ? thread.join() : thread.detach();
    throw;
  }
  thread.join();
  end.get();
}

}  // namespace toepeig::generator
