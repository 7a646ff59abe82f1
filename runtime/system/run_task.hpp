#pragma once

#include <lce/context.hpp>

#include "runtime/system/context.hpp"

namespace lce {

/// Throws the present exception again as a task's caller gets it: with its marks spelled, and an InputError
/// as a RequestError.
[[noreturn]] void rethrow_for_caller();

/// The result of `work`, which runs as a task with `context`. Each installed function that can fail, last or
/// give a notice goes through here.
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
