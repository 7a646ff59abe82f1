#pragma once

#include <cstddef>

#include "generator/engines/blocks/job.hpp"
#include "generator/engines/running/work_options.hpp"

namespace lce::blocks {

/// How a run divides the memory that it may use, in bytes.
struct MemoryShares {
  std::size_t thread_memo;     ///< for the memo of `Circuits`
  std::size_t thread_scratch;  ///< for a filler's other tables
  std::size_t thread_table;    ///< a thread hands in its table when that grows past this
  std::size_t catalogue;       ///< the run stops if the fillings of chains need more
  std::size_t table;           ///< or if the sum of all tables does
};

/// The bound that the user gave, or else what the process may use.
std::size_t allowed_bytes(const WorkOptions& work);

/// Throws MemoryShortage if the memory allowed is too little to start.
MemoryShares memory_shares(const Job& job, const WorkOptions& work);

/// The least memory whose shares hold a catalogue and a table of so many bytes.
std::size_t memory_to_hold(std::size_t catalogue, std::size_t table, const WorkOptions& work);

/// How many threads have room to renormalise `table`, each modulo its own prime.
int renormalising_threads(const BlockTable& table, const WorkOptions& work);

}  // namespace lce::blocks
