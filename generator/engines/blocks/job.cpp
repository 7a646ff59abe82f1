#include "generator/engines/blocks/job.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "generator/engines/blocks/block_engine.hpp"
#include "generator/engines/blocks/joint/joint_filler.hpp"

namespace lce::blocks {
namespace {

/// The table depends on neither the metric of the components nor the values of the cumulants.
std::string lines_key(const Variables& variables) {
  std::string key = traits(variables.spins).polynomial_in_n ? "vector" : "components";
  for (const Component& component : line_components(variables)) key += component.even ? " even" : " any";
  if (!traits(variables.links).dynamical) return key + "; fixed links";
  return key + (traits(variables.links).even ? "; even links" : "; any links");
}

/// A labelled lattice has a job of its own. Its rows depend on which sites and pairs are known to be alike.
void add_labels(Job& job, const Problem& problem, const std::shared_ptr<const LabelledLattice>& lattice) {
  FillingTask& task = job.task;
  task.labelled = lattice;
  task.types_in_class = task.vector ? capacity * leg_types : static_cast<int>(task.lines.bundles.size());
  task.marks_any_pair =
      lattice->pairs && !line_components(problem.variables).at(problem.variables.along).even;
  job.key += fmt::format("; classes {} of {}", lattice->class_of_site, lattice->classes.size());
  if (lattice->pairs) job.key += "; pairs " + PairSymmetry(problem.lattice).fingerprint();
}

}  // namespace

SkeletonBounds skeleton_bounds(const Problem& problem, bool bipartite) {
  if (traits(problem.variables.links).even) return {problem.order / 2, capacity, bipartite};
  const bool even = std::ranges::all_of(line_components(problem.variables), &Component::even);
  return {problem.order, even ? traits(problem.observable).legs : capacity, bipartite};
}

Job plan_listing(const Problem& problem, bool even) {
  Problem counted = problem;
  counted.variables = {.spins = even ? Spins::scalar : Spins::field, .components = {}};
  Job job = plan_jobs({counted}).front();
  job.outputs.front().problem = problem;
  return job;
}

std::vector<Job> plan_jobs(const std::vector<Problem>& problems, bool merge_alike) {
  std::vector<Job> jobs;
  for (std::size_t place = 0; place < problems.size(); ++place) {
    const Problem& problem = problems[place];
    const int legs = traits(problem.observable).legs;
    if (has_programs(problem.variables) && problem.variables.symmetries) {
      auto moves = std::make_shared<const JointMoves>(problem.variables, problem.order, legs,
                                                      merge_alike && !lists_pairs(problem.observable),
                                                      count_of_classes(problem.lattice));
      Job& job = jobs.emplace_back(plan_listing(problem, moves->vertices.even));
      if (job.task.labelled) job.task.types_in_class = moves->vertices.types.size();
      job.task.marks_any_pair = job.task.lists_pairs() && !moves->vertices.basis.has_charged_source();
      job.task.joint = std::move(moves);
      job.outputs.front().place = place;
      job.key += "; joint " + problem_key(problem);
      continue;
    }
    LineKinds lines = line_kinds(problem.variables, problem.order).value_or(LineKinds{});
    LatticePlan lattice =
        plan_lattice(problem.lattice, lines, problem.order, traits(problem.observable).weight);
    auto job = std::ranges::find_if(jobs, [&](const Job& other) {
      return !lattice.labelled && !other.task.labelled && other.bounds.bipartite == lattice.bipartite &&
             is_weighted(other.task.channels.front()) == is_weighted(lattice.channels.front());
    });
    if (job == jobs.end()) {
      job = jobs.insert(
          job, {{problem.order, legs, traits(problem.variables.spins).polynomial_in_n, std::move(lines), {}},
                skeleton_bounds(problem, lattice.bipartite),
                {},
                fmt::format("order {}; legs {}; {}", problem.order, legs, lines_key(problem.variables)),
                problem.variables});
      job->task.bounds = job->bounds;
      if (lattice.labelled) add_labels(*job, problem, lattice.labelled);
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
