#pragma once

#include <filesystem>
#include <vector>

#include "generator/engines/blocks/summing/tally.hpp"
#include "generator/engines/running/problem_text.hpp"

namespace lce::blocks {

struct MergedShards {
  RunDescription description;  ///< of the first shard
  BlockTable table;
};

/// The sum of all shards of one job. Throws InputError that names every file that is damaged, repeated or
/// from another job, and every shard that is missing.
MergedShards merge_shards(const std::vector<std::filesystem::path>& files);

}  // namespace lce::blocks
