#pragma once

#include <optional>
#include <vector>

#include "generator/engines/blocks/enumeration/units.hpp"
#include "generator/engines/blocks/filling/chain_catalogue.hpp"
#include "generator/engines/blocks/job.hpp"
#include "generator/engines/blocks/summing/tally.hpp"
#include "generator/engines/running/work_options.hpp"

namespace lce::blocks {

/// A *ticket* assigns one `Unit` to a thread: its index in `list_units`, and the number of its batches to
/// skip because a checkpoint already holds them.
struct Ticket {
  std::uint32_t unit, batches;
  std::uint32_t count = 1;  ///< more for several slices of one topology, which then share their work
};

/// Where workers get their units and leave their sums. Any thread may call it.
class Dispatcher {
 public:
  virtual ~Dispatcher() = default;

  /// Nothing once all units are handed out. `finished` is the unit that this thread had before.
  virtual std::optional<Ticket> next(std::optional<std::uint32_t> finished) = 0;

  /// Adds `tally` to the total of the run, and empties it.
  virtual void hand_in(Tally& tally) = 0;
};

/// A checksum of `job.key` and the units. Checkpoints, shards and ranks must agree on it to be added
/// together.
std::string job_fingerprint(const Job& job, const std::vector<Unit>& units);

/// Nothing for a task whose skeletons are filled edge by edge.
std::optional<ChainCatalogue> catalogue_for(const FillingTask& task, std::size_t most_bytes);

/// Sums units on all threads until `dispatcher` has none left. A thread hands in its tally every
/// `checkpoint_seconds`, whenever it outgrows `MemoryShares::thread_table`, and at the end.
void work_through(const Job& job, const std::vector<Unit>& units, Dispatcher& dispatcher,
                  const WorkOptions& work);

}  // namespace lce::blocks
