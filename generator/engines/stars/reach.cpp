// The time of a run depends on the lattice and the model in too many ways for a formula. So the lowest orders
// are derived with an `EffortMeter`, and their growth is continued.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <mutex>

#include "generator/engines/stars/effort/meter.hpp"
#include "generator/engines/stars/star_engine.hpp"
#include "generator/engines/stars/summing/job.hpp"
#include "runtime/system/context.hpp"

namespace lce {
namespace {

/// About three weeks of one core.
constexpr double most_star_seconds = 2e6;
constexpr double trial_budget_seconds = 0.15;
/// The stars of a long run are larger than those of the trials, and fit the processor's cache less well.
constexpr double slowing_of_large_stars = 2;
/// The logarithm of the factor in effort for one more edge rises by about this much each time, up to a limit.
constexpr double rise_of_effort = 1.04, most_rise_of_effort = 1.5;

std::optional<std::string> limit_of_size(const Problem& problem) {
  if (!traits(disorder_of(problem).links).one_strength &&
      problem.order / stars_order_step(problem) > stars::most_moment_order)
    return fmt::format("the star engine takes links of several strengths to order {}",
                       stars::most_moment_order);
  return stars::space_refusal(problem.lattice, stars::Onset(problem).most_edges(problem.order));
}

/// The effort of the orders 0, step, 2 step, ..., up to the problem's or as far as the budget goes.
struct Efforts {
  std::vector<stars::StageSeconds> seconds;
  bool is_cut = false;
};

Efforts measured_efforts(Problem problem) {
  const Progress hides_those_of_trials("estimating the time", 1);
  stars::EffortMeter meter(trial_budget_seconds);
  const int wanted = problem.order;
  Efforts efforts;
  try {
    for (problem.order = 0; problem.order <= wanted; problem.order += stars_order_step(problem)) {
      const stars::StarJob job(problem, 1);
      for (std::size_t piece = 0; piece < job.pieces(); ++piece) work_on_piece(job, piece);
      efforts.seconds.push_back(meter.take());
    }
  } catch (const stars::EffortMeter::Exhausted&) {
    efforts.is_cut = true;
  }
  return efforts;
}

/// A task asks about many orders of one table.
Efforts remembered_efforts(const Problem& problem) {
  constexpr std::size_t most_remembered = 64;
  static std::mutex mutex;
  static std::map<std::string, Efforts> memory;
  const std::string key = problem_key(problem);
  {
    const std::scoped_lock lock(mutex);
    const auto known = memory.find(key);
    if (known != memory.end() && (known->second.is_cut || problem.order / stars_order_step(problem) <
                                                              std::ssize(known->second.seconds)))
      return known->second;
  }
  Efforts efforts = measured_efforts(problem);
  const std::scoped_lock lock(mutex);
  if (memory.size() == most_remembered) memory.clear();
  return memory[key] = std::move(efforts);
}

/// The effort of one stage, so many steps after the last that was measured.
double continued(const std::vector<stars::StageSeconds>& seconds, std::size_t stage, std::size_t steps) {
  // Even and odd numbers of edges differ, so the growth is taken over two.
  constexpr double steepest_growth = 10;
  double effort = seconds.back()[stage], rise = 1;
  const double earlier = seconds.size() < 4 ? 0 : seconds[seconds.size() - 3][stage];
  const double growth =
      earlier == 0 ? steepest_growth : std::clamp(std::sqrt(effort / earlier), 1.0, steepest_growth);
  for (; steps > 0; --steps) {
    rise = std::min(rise * rise_of_effort, most_rise_of_effort);
    effort *= std::pow(growth, rise);
  }
  return effort;
}

}  // namespace

int stars_order_step(const Problem& problem) {
  return traits(disorder_of(problem).links).symmetric ? 2 : 1;
}

double stars_seconds(const Problem& problem) {
  std::vector<stars::StageSeconds> seconds = remembered_efforts(problem).seconds;
  if (seconds.empty()) seconds.push_back({trial_budget_seconds});
  const std::size_t wanted = problem.order / stars_order_step(problem);
  seconds.resize(std::min(seconds.size(), wanted + 1));
  double total = 0;
  for (std::size_t stage = 0; stage < seconds.back().size(); ++stage)
    total += continued(seconds, stage, wanted + 1 - seconds.size());
  return slowing_of_large_stars * total;
}

std::optional<std::string> stars_refusal(const Problem& problem) {
  const auto is_in_reach = [](const Problem& lower) {
    return !limit_of_size(lower) && stars_seconds(lower) <= most_star_seconds;
  };
  if (is_in_reach(problem)) return std::nullopt;
  Problem lower = problem;
  int within = -1;
  for (int beyond = problem.order; beyond - within > 1;) {
    lower.order = (within + beyond) / 2;
    (is_in_reach(lower) ? within : beyond) = lower.order;
  }
  lower.order = within + 1;
  std::optional<std::string> limit = limit_of_size(lower);
  if (within < 0 && limit) return limit;
  return fmt::format(
      "{} to order {} is out of reach of the star engine for this model and lattice{}; order {} is in reach",
      observable_name(problem.observable), problem.order, limit ? ", since " + *limit : "", within);
}

}  // namespace lce
