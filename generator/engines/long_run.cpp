#include "generator/engines/long_run.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "generator/engines/running/ranks.hpp"
#include "generator/engines/running/stopwatch.hpp"
#include "runtime/system/context.hpp"

namespace lce {
namespace {

constexpr double long_run_seconds = 45;

}  // namespace

WorkOptions announced(const LongRun& run, bool measures_pace, WorkOptions work) {
  const int cores = cores_for(work);
  // An engine that cannot measure its pace makes its guess from trials of its own, which err on the high
  // side.
  const double by_trials =
      (measures_pace ? run.cpu_seconds : std::sqrt(run.cpu_seconds * run.guessed_cpu_seconds)) / cores;
  const bool is_warned = std::max(by_trials, run.guessed_cpu_seconds / cores) >= long_run_seconds;
  if (is_warned && run.warn) run.warn();
  // The pace of the sum misses the later stages, and trials miss what grows fastest: hence the larger.
  work.forecast = [=, since_start = Stopwatch()](double seconds_left) {
    const double seconds = std::max(by_trials, since_start.seconds() + seconds_left);
    if (seconds < long_run_seconds && !is_warned) return;
    if (!is_warned && run.warn) run.warn();
    notice(fmt::format("deriving {} will take roughly {} on {} core{}", run.subject, duration_text(seconds),
                       cores, cores == 1 ? "" : "s"));
  };
  if (!measures_pace) std::exchange(work.forecast, nullptr)(0);
  return work;
}

}  // namespace lce
