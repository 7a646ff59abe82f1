#pragma once

#include <functional>
#include <optional>

#include "generator/engines/running/work_options.hpp"

// A *trial* is a derivation at a lower order, made only to measure it.
namespace lce {

/// One thread, no checkpoints and no other ranks.
WorkOptions trial_options();

/// The CPU time of `work` on this thread, or nothing if it was stopped for taking more than `most_seconds`.
/// Its notices and progress are dropped. It ends too if the task is cancelled.
std::optional<double> cpu_seconds_of(const std::function<void()>& work, double most_seconds);

/// The CPU time that `derive(order)` will take, from trials of ascending order. They take about a hundredth
/// of that time or of its `guess`, and at most a few seconds.
double forecast_by_trials(int order, double guess, const std::function<void(int)>& derive);

}  // namespace lce
