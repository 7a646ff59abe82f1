#pragma once

#include <optional>
#include <string>
#include <vector>

#include "generator/engines/blocks/block_engine.hpp"
#include "generator/engines/blocks/summing/tally.hpp"
#include "generator/engines/running/work_options.hpp"
#include "generator/problem/problem.hpp"
#include "runtime/algebra/expansion.hpp"

// `derive_by_blocks` in two steps, for a job array.
namespace lce {

/// Sums the blocks of `header.shard`, and gives the contents of its file (`tally_text`).
std::string shard_by_blocks(const std::vector<Problem>& problems, PartialHeader header,
                            const WorkOptions& work);

/// The same from `text`, the contents of a file, if that holds this very shard.
std::optional<std::string> finished_shard(const std::vector<Problem>& problems, PartialHeader header,
                                          const std::string& text, int threads);

/// The series, from the sum of all shards.
std::vector<Derived> series_from_shards(const std::vector<Problem>& problems,
                                        const blocks::BlockTables& tables, const WorkOptions& work);

}  // namespace lce
