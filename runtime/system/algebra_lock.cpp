#include "runtime/system/algebra_lock.hpp"

#include <chrono>
#include <mutex>

#include "runtime/system/context.hpp"

namespace lce {
namespace {

std::recursive_timed_mutex& algebra_mutex() {
  static std::recursive_timed_mutex mutex;
  return mutex;
}

}  // namespace

AlgebraLock::AlgebraLock() {
  // The thread sanitizer of GCC 12 follows a wait on the system clock, but not one on the steady clock.
  while (!algebra_mutex().try_lock_until(std::chrono::system_clock::now() + std::chrono::milliseconds(50))) {
    check_cancelled();
  }
}

AlgebraLock::~AlgebraLock() {
  algebra_mutex().unlock();
}

}  // namespace lce
