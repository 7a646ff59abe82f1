#pragma once

#include <vector>

#include "generator/engines/blocks/summing/workers.hpp"

namespace lce::blocks {

/// Runs `work_through` on every rank, all served by `dispatcher`. Each assistant lists the units itself, and
/// checks them against `fingerprint` (from `job_fingerprint`).
void work_on_all_ranks(const Job& job, const std::vector<Unit>& units, const std::string& fingerprint,
                       Dispatcher& dispatcher, const WorkOptions& work);

}  // namespace lce::blocks
