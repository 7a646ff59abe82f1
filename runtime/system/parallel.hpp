#pragma once

#include <cstddef>
#include <functional>

namespace lce {

/// `threads`, or for 0 the number of cores that this process may use.
int thread_count(int threads);

/// The number of threads that the current task may use.
int task_thread_count();

/// Calls `body(index, worker)` for each index below `count`, handing out the indices in ascending order as
/// workers fall idle. `worker` is below `thread_count(threads)`, and no two calls at a time share one.
/// After an exception no more indices are handed out, and the first exception is rethrown.
/// The workers share the caller's task (context.hpp), and stop between indices if it is cancelled.
void parallel_for(std::size_t count, int threads, const std::function<void(std::size_t, int)>& body);

}  // namespace lce
