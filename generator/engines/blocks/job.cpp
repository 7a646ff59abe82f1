#include "generator/engines/blocks/job.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace lce::blocks {
namespace {

/// The table depends on neither the metric of the components nor the values of the cumulants.
std::string lines_key(const Variables& variables) {
  std::string key = variables.spins == Spins::vector ? "vector" : "components";
  for (const Component& component : line_components(variables)) key += component.even ? " even" : " any";
  if (variables.links == Links::fixed) return key + "; fixed links";
  return key + (variables.links == Links::even ? "; even links" : "; any links");
}

}  // namespace

SkeletonBounds skeleton_bounds(const Problem& problem, bool bipartite) {
  if (problem.variables.links == Links::even) return {problem.order / 2, capacity, bipartite};
  const bool even = std::ranges::all_of(line_components(problem.variables), &Component::even);
  return {problem.order, even ? external_lines(problem.observable) : capacity, bipartite};
}

std::vector<Job> plan_jobs(const std::vector<Problem>& problems) {
  std::vector<Job> jobs;
  for (std::size_t place = 0; place < problems.size(); ++place) {
    const Problem& problem = problems[place];
    const int legs = external_lines(problem.observable);
    LineKinds lines = line_kinds(problem.variables, problem.order).value_or(LineKinds{});
    LatticePlan lattice =
        plan_lattice(problem.lattice, lines, problem.order, problem.observable.kind == ObservableKind::mu2);
    auto job = std::ranges::find_if(jobs, [&](const Job& other) {
      return other.bounds.bipartite == lattice.bipartite &&
             is_weighted(other.task.channels.front()) == is_weighted(lattice.channels.front());
    });
    if (job == jobs.end()) {
      job = jobs.insert(
          job, {{problem.order, legs, problem.variables.spins == Spins::vector, std::move(lines), {}},
                skeleton_bounds(problem, lattice.bipartite),
                {},
                fmt::format("order {}; legs {}; {}", problem.order, legs, lines_key(problem.variables))});
    }
    const auto first_channel = static_cast<int>(job->task.channels.size());
    for (const Channel& channel : lattice.channels) {
      job->task.channels.push_back(channel);
      job->key += "; " + channel.key;
    }
    job->outputs.push_back({problem, std::move(lattice), first_channel, place});
  }
  return jobs;
}

}  // namespace lce::blocks
