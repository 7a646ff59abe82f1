#pragma once

#include <lce/context.hpp>

#include "runtime/system/context.hpp"

namespace lce {

/// Rethrows the current exception in the form that a task's caller gets: the marks in its message
/// (mentions.hpp) are spelled out, and an InputError becomes a RequestError.
[[noreturn]] void rethrow_for_caller();

/// Runs `work` as a task, whose notices, progress and cancellation go through `context`, and returns its
/// result. Each function of the installed headers that can fail, take long or give a notice calls this.
template <class Work>
auto run_task(const Context& context, const Work& work) {
  const TaskScope scope(context);
  try {
    check_cancelled();
    return work();
  } catch (const std::exception&) {
    rethrow_for_caller();
  }
}

}  // namespace lce
