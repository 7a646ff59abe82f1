#pragma once

#include "generator/engines/blocks/job.hpp"
#include "runtime/algebra/expansion.hpp"
#include "runtime/algebra/symbols.hpp"

namespace lce::blocks {

/// The exact series of one output of a job, from the job's complete table. Joint spins take their cumulants
/// from `values`, and give a series of numbers.
Expansion series_from_table(const Job& job, const Job::Output& output, const BlockTable& table,
                            const SymbolValues& values, int threads);

}  // namespace lce::blocks
