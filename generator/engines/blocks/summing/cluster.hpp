#pragma once

#include <vector>

#include "generator/engines/blocks/summing/workers.hpp"

namespace lce::blocks {

/// This process's part in a run under mpirun; without mpirun it does nothing. The program makes one.
///
/// Rank 0 runs the command. The other ranks, its assistants, only sum the blocks that it sends them, so they
/// need neither the user's files nor the cache.
class Cluster {
 public:
  /// Throws InputError as `join_team` does.
  Cluster();
  /// Ends the assistants, by force if an error broke off their job.
  ~Cluster();
  Cluster(const Cluster&) = delete;
  Cluster& operator=(const Cluster&) = delete;

  bool is_assistant() const;

  /// Sums blocks for rank 0, until that rank's `Cluster` is destroyed.
  void assist();
};

/// Runs `work_through` on every rank, all served by `dispatcher`. Each assistant lists the units itself, and
/// checks them against `fingerprint` (from `job_fingerprint`).
void work_on_all_ranks(const Job& job, const std::vector<Unit>& units, const std::string& fingerprint,
                       Dispatcher& dispatcher, const WorkOptions& work);

}  // namespace lce::blocks
