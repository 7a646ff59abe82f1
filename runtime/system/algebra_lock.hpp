#pragma once

namespace lce {

/// Holds the one lock of the process under which GiNaC and CLN may be used. They count references and cache
/// values without synchronisation, so two threads may not use them at once even for unrelated objects.
/// Destructors count as a use: declare the lock before the objects that it guards.
///
/// A thread may take it more than once, since `check_cancelled` runs a callback that may start another task.
class AlgebraLock {
 public:
  /// Throws Cancelled if the task is cancelled while it waits.
  AlgebraLock();
  ~AlgebraLock();
  AlgebraLock(const AlgebraLock&) = delete;
  AlgebraLock& operator=(const AlgebraLock&) = delete;
};

}  // namespace lce
