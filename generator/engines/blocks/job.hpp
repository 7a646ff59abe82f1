#pragma once

#include <string>
#include <vector>

#include "generator/engines/blocks/embedding/lattice_plan.hpp"
#include "generator/engines/blocks/enumeration/skeleton.hpp"
#include "generator/engines/blocks/filling/filling_task.hpp"
#include "generator/problem/problem.hpp"

namespace lce::blocks {

/// One enumeration, and the series that it gives.
struct Job {
  /// A series, whose channels lie in `task` from `first_channel` on.
  struct Output {
    Problem problem;
    LatticePlan lattice;
    int first_channel;
    std::size_t place;  ///< of the problem, in the list that was planned
  };

  FillingTask task;
  SkeletonBounds bounds;
  std::vector<Output> outputs;
  std::string key;  ///< equal for two jobs only if their tables are

  std::vector<Problem> problems() const {
    std::vector<Problem> all;
    all.reserve(outputs.size());
    for (const Output& output : outputs) all.push_back(output.problem);
    return all;
  }
};

SkeletonBounds skeleton_bounds(const Problem& problem, bool bipartite);

/// The problems must pass `blocks_refusal`, be their own `block_source`, and differ in their lattices alone.
/// Those that would not slow each other down share a job.
std::vector<Job> plan_jobs(const std::vector<Problem>& problems);

}  // namespace lce::blocks
