#include "generator/engines/running/trials.hpp"

#include <algorithm>
#include <cmath>
#include <ctime>
#include <vector>

#include "runtime/system/context.hpp"

namespace lce {
namespace {

constexpr double share_for_a_trial = 0.01, longest_trial = 1;

/// The factor in time from one order to the next rises with the order, by about this much each time, until it
/// has doubled. No series grows by less than `slowest_growth` once it takes seconds.
constexpr double rise_of_growth = 1.06, most_rise = 2, slowest_growth = 2;

double thread_cpu_seconds() {
  timespec time{};
  ::clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

/// The time `steps` orders after the last of `seconds`. Even and odd orders differ, so the growth is taken
/// over two.
double extrapolated_seconds(const std::vector<double>& seconds, int steps) {
  if (seconds.empty()) return 0;
  const double growth = seconds.size() < 3 ? 1 : std::sqrt(seconds.back() / seconds[seconds.size() - 3]);
  double time = seconds.back(), rise = 1;
  for (int step = 0; step < steps; ++step) {
    rise = std::min(rise * rise_of_growth, most_rise);
    time *= std::max(growth, slowest_growth) * rise;
  }
  return time;
}

}  // namespace

WorkOptions trial_options() {
  WorkOptions work;
  work.threads = 1;
  work.is_trial = true;
  return work;
}

std::optional<double> cpu_seconds_of(const std::function<void()>& work, double most_seconds) {
  TaskScope* const task = TaskScope::current();
  const double start = thread_cpu_seconds();
  const Context quiet{
      .notice = [](const std::string&) {},
      .progress = [](const ProgressReport&) {},
      .cancelled =
          [&] { return (task != nullptr && task->poll()) || thread_cpu_seconds() - start > most_seconds; }};
  try {
    const TaskScope trial(quiet);
    work();
    return thread_cpu_seconds() - start;
  } catch (const Cancelled&) {
    check_cancelled();
    return std::nullopt;
  }
}

double forecast_by_trials(int order, double guess, const std::function<void(int)>& derive) {
  std::vector<double> seconds;  // from order 1
  const auto forecast = [&] {
    return extrapolated_seconds(seconds, order - static_cast<int>(seconds.size()));
  };
  for (int trial = 1; trial + 2 <= order; ++trial) {
    const double allowed = std::min(share_for_a_trial * std::max(guess, forecast()), longest_trial);
    if (trial > 3 && extrapolated_seconds(seconds, 1) > allowed) break;
    const std::optional<double> time = cpu_seconds_of([&] { derive(trial); }, 2 * longest_trial);
    seconds.push_back(std::max(1e-6, time.value_or(2 * longest_trial)));
    if (!time) break;
  }
  return forecast();
}

}  // namespace lce
