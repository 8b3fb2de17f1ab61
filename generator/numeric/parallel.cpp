#include "numeric/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <limits>
#include <mutex>
#include <thread>
#include <vector>

#include "numeric/real.hpp"

namespace toepeig::generator {
namespace {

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

double seconds_for(double cost, double jobs) {
  return cost * seconds_per_multiply_add /
         std::clamp<double>(std::thread::hardware_concurrency(), 1, std::max(jobs, 1.0));
}

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& job, const Progress& progress,
                  std::string_view stage) {
  thread_local bool inside = false;
  if (inside || count <= 1) {
    for (std::size_t i = 0; i < count; ++i) job(i);
    return;
  }
  static std::once_flag settled;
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
  for (std::size_t i = 1; i < std::min<std::size_t>(count, std::thread::hardware_concurrency()); ++i) {
    threads.emplace_back([&] {
      work();
      mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
    });
  }
  work();
  for (std::thread& thread : threads) thread.join();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace toepeig::generator
