#pragma once

#include <string>
#include <vector>

#include "generator/engines/blocks/embedding/lattice_plan.hpp"
#include "generator/engines/blocks/enumeration/skeleton.hpp"
#include "generator/engines/blocks/filling/filling_task.hpp"
#include "generator/problem/problem.hpp"

namespace lce::blocks {

/// One enumeration of blocks, which serves several lattices at once. summing/ turns it into a `BlockTable`,
/// and `series_from_table` turns that into the series of each output.
struct Job {
  /// One series to derive. Its channels are those of `task` from `first_channel` on.
  struct Output {
    Problem problem;
    LatticePlan lattice;
    int first_channel;
    std::size_t place;  ///< of the problem, in the list given to `plan_jobs`
  };

  FillingTask task;
  SkeletonBounds bounds;
  std::vector<Output> outputs;
  std::string key;      ///< equal for two jobs only if their tables are
  Variables variables;  ///< that `task.lines` are made for

  std::vector<Problem> problems() const {
    std::vector<Problem> all;
    all.reserve(outputs.size());
    for (const Output& output : outputs) all.push_back(output.problem);
    return all;
  }
};

SkeletonBounds skeleton_bounds(const Problem& problem, bool bipartite);

/// Groups problems into jobs. Two share one if their lattices agree in being bipartite and in `is_weighted`,
/// and neither is labelled. The problems must pass `blocks_refusal`, be their own `block_source`, and differ
/// in their lattices alone. Joint spins on fixed links get a `JointFiller` if their `symmetries` are given;
/// see `VertexTypes` for `merge_alike`.
std::vector<Job> plan_jobs(const std::vector<Problem>& problems, bool merge_alike = true);

/// A job for joint spins that only lists skeletons and their embeddings. `even` is that of `VertexTypes`.
Job plan_listing(const Problem& problem, bool even);

}  // namespace lce::blocks
