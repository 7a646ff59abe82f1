#pragma once

#include <mutex>

#include "generator/engines/blocks/summing/workers.hpp"
#include "generator/engines/running/checkpoint_file.hpp"
#include "generator/engines/running/schedule.hpp"
#include "generator/engines/running/stopwatch.hpp"
#include "runtime/system/context.hpp"

namespace lce::blocks {

inline constexpr std::string_view checkpoint_extension = "blocks";

/// The dispatcher that holds the total of a run, on rank 0: it hands out the units of one shard, adds up the
/// tallies that come back, and saves their sum in a checkpoint.
class Ledger : public Dispatcher {
 public:
  /// Takes up the checkpoint of an earlier run of this shard, if there is one.
  Ledger(const Job& job, const std::vector<Unit>& units, PartialHeader header, const WorkOptions& work);

  std::optional<Ticket> next(std::optional<std::uint32_t> finished) override;
  void hand_in(Tally& tally) override;

  /// A checkpoint from a run without a witness cannot gain one.
  bool has_witness() const { return tally_.tables.witness.has_value(); }

  /// The sum of the shard. Requires that every unit has been finished and handed in.
  Tally finish();

 private:
  void join_slices(const std::vector<Unit>& units, double most_cost, std::vector<Schedule::Piece>& pieces);
  void show_progress(double time);
  /// Whether the checkpoint was written. A failure gives a `notice`, and the run goes on.
  bool save();

  const Job& job_;
  PartialHeader header_;
  CheckpointFile checkpoint_;
  std::size_t most_table_bytes_;
  std::mutex ticket_mutex_, tally_mutex_;
  Tally tally_;
  bool is_torn_ = false;         ///< an addition to `tally_` was interrupted, so it must not be saved
  std::vector<Ticket> tickets_;  ///< by ascending unit
  Schedule schedule_;            ///< of the tickets
  std::function<void(double)> forecast_;  ///< empty once it is called
  double done_before_ = 0;                ///< the share of the work that a checkpoint held
  double next_showing_ = 0;
  std::optional<Progress> progress_;
  Stopwatch since_start_;
};

}  // namespace lce::blocks
