#pragma once

#include "generator/engines/blocks/summing/workers.hpp"

namespace lce::blocks {

/// Sums the blocks of one shard of a job, on all threads and ranks, going on from any checkpoint.
/// Fills in `header.job`.
Tally sum_blocks(const Job& job, TallyHeader& header, const WorkOptions& work);

}  // namespace lce::blocks
