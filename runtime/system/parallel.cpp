#include "runtime/system/parallel.hpp"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <optional>
#include <thread>
#include <vector>

#include "runtime/system/context.hpp"

namespace lce {
namespace {

/// Only the calling thread may ask whether the task is cancelled, so it goes on asking after its own work.
class BusyWorkers {
 public:
  void enter() {
    const std::scoped_lock lock(mutex_);
    ++count_;
  }

  void leave() {
    const std::scoped_lock lock(mutex_);
    if (--count_ == 0) none_left_.notify_all();
  }

  void wait_while_polling(TaskScope& scope) {
    std::unique_lock lock(mutex_);
    while (!none_left_.wait_for(lock, std::chrono::milliseconds(50), [&] { return count_ == 0; })) {
      lock.unlock();
      scope.poll();
      lock.lock();
    }
  }

 private:
  std::mutex mutex_;
  std::condition_variable none_left_;
  int count_ = 0;
};

/// Worker 0 runs on the calling thread.
void run_workers(int workers, const std::function<void(int)>& work) {
#ifdef __SANITIZE_THREAD__
  // The sanitizer cannot see how a oneTBB that was built without it orders its threads.
  std::vector<std::jthread> threads;
  for (int worker = 1; worker < workers; ++worker) threads.emplace_back(work, worker);
  work(0);
#else
  std::optional<tbb::global_control> more_threads_than_cores;
  if (workers > thread_count(0)) {
    more_threads_than_cores.emplace(tbb::global_control::max_allowed_parallelism, workers);
  }
  tbb::task_arena(workers).execute([&] {
    tbb::task_group group;
    for (int worker = 1; worker < workers; ++worker) group.run([&work, worker] { work(worker); });
    work(0);
    group.wait();
  });
#endif
}

}  // namespace

int thread_count(int threads) {
  return threads > 0 ? threads : tbb::info::default_concurrency();
}

int task_thread_count() {
  const TaskScope* const scope = TaskScope::current();
  return thread_count(scope == nullptr ? 0 : scope->threads.load());
}

void parallel_for(std::size_t count, int threads, const std::function<void(std::size_t, int)>& body) {
  const int workers = static_cast<int>(std::min<std::size_t>(thread_count(threads), count));
  if (workers <= 1) {
    for (std::size_t index = 0; index < count; ++index) {
      check_cancelled();
      body(index, 0);
    }
    return;
  }
  std::atomic<std::size_t> next = 0;
  std::atomic<bool> failed = false;
  std::exception_ptr failure;
  TaskScope* const scope = TaskScope::current();
  BusyWorkers busy;
  const auto work = [&](int worker) {
    const WorkerScope same_task(scope);
    busy.enter();
    try {
      for (std::size_t index = next++; index < count && !failed; index = next++) {
        check_cancelled();
        body(index, worker);
      }
    } catch (...) {
      if (!failed.exchange(true)) failure = std::current_exception();
    }
    busy.leave();
    if (worker == 0 && scope != nullptr) busy.wait_while_polling(*scope);
  };

  run_workers(workers, work);
  if (failure) std::rethrow_exception(failure);
}

}  // namespace lce
