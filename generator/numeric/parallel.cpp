#include "numeric/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <limits>
#include <memory>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

#include "numeric/real.hpp"

namespace toepeig::generator {
namespace {

thread_local const Control* current = nullptr;
std::once_flag settled;

/// Boost 1.74 computes these on first use, with no lock, and a second thread then reads 1/2 for min(): enough to make
/// Eigen's eigenvalues wrong. So they are all used once before any thread starts.
void settle_numeric_limits() {
  for (int digits = 1; digits <= max_working_digits;) {
    digits = with_digits(digits, []<class F>(std::type_identity<F>) {
      using limits = std::numeric_limits<F>;
      for (const auto constant :
           {limits::min, limits::max, limits::epsilon, limits::round_error, limits::infinity, limits::quiet_NaN})
        constant();
      return limits::digits10 + 1;
    });
  }
}

}  // namespace

void run_controlled(const Control& control, const std::function<void()>& work) {
  std::call_once(settled, settle_numeric_limits);
  current = &control;
  const auto leave = [](const Control*) {
    current = nullptr;
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
  };
  const std::unique_ptr<const Control, decltype(leave)> scope(&control, leave);
  work();
}

void check_stop() {
  if (current != nullptr && current->stop) throw Stopped();
}

unsigned thread_count() {
  return current != nullptr && current->threads != 0 ? current->threads
                                                     : std::max(1U, std::thread::hardware_concurrency());
}

double seconds_for(double cost, double jobs) {
  return cost * seconds_per_multiply_add / std::clamp<double>(thread_count(), 1, std::max(jobs, 1.0));
}

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& job, const Progress& progress,
                  std::string_view stage) {
  thread_local bool inside = false;
  if (inside || count <= 1) {
    for (std::size_t i = 0; i < count; ++i) {
      check_stop();
      job(i);
    }
    return;
  }

  std::call_once(settled, settle_numeric_limits);
  std::atomic<std::size_t> next = 0;
  std::mutex mutex;
  std::size_t done = 0;
  std::size_t failed_job = count;
  std::exception_ptr failure;
  const auto work = [&] {
    inside = true;
    for (std::size_t i = next++; i < count; i = next++) {
      try {
        check_stop();
        job(i);
        const std::lock_guard lock(mutex);
        progress(stage, ++done, count);
      } catch (...) {
        const std::lock_guard lock(mutex);
        next = count;
        if (i < failed_job) {
          failed_job = i;
          failure = std::current_exception();
        }
      }
    }
    inside = false;
  };
  std::vector<std::thread> threads;
  const Control unsteered;
  const Control& control = current != nullptr ? *current : unsteered;
  for (std::size_t i = 1; i < std::min<std::size_t>(count, thread_count()); ++i) {
    try {
      threads.emplace_back([&] { run_controlled(control, work); });
    } catch (const std::system_error&) {  // the system has no more to give, and fewer do the same work
      break;
    }
  }
  work();
  for (std::thread& thread : threads) thread.join();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace toepeig::generator
