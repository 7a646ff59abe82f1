#pragma once

#include "generator/engines/blocks/job.hpp"
#include "runtime/algebra/expansion.hpp"
#include "runtime/algebra/symbols.hpp"

namespace lce::blocks {

/// The exact series of each output of a job, from the job's complete tables. Joint spins take their cumulants
/// from `values`, and give a series of numbers.
///
/// Throws WitnessMismatch if a witness fails. Each series must also agree, at the `seeded_point`, with a
/// renormalisation in numbers modulo a prime of its own.
std::vector<Expansion> series_from_tables(const Job& job, const BlockTables& tables,
                                          const SymbolValues& values, int threads);

}  // namespace lce::blocks
