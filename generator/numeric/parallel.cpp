#include "numeric/parallel.hpp"

#include <mpfr.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

namespace toepeig::generator {

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& job, const Progress& progress,
                  std::string_view stage) {
  thread_local bool inside = false;
  if (inside || count <= 1) {
    for (std::size_t i = 0; i < count; ++i) job(i);
    return;
  }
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
        if (progress) progress(stage, ++done, count);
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
