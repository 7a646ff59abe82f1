#pragma once

#include <optional>
#include <vector>

#include "generator/engines/blocks/enumeration/units.hpp"
#include "generator/engines/blocks/job.hpp"
#include "generator/engines/blocks/summing/tally.hpp"
#include "generator/engines/running/work_options.hpp"

namespace lce::blocks {

/// A unit to work on, and how many of its batches are done already.
struct Ticket {
  std::uint32_t unit, batches;
};

/// Where workers get their units and leave their sums. Any thread may call it.
class Dispatcher {
 public:
  virtual ~Dispatcher() = default;

  /// Nothing once all units are handed out.
  virtual std::optional<Ticket> next() = 0;

  /// Takes the contents of `tally`.
  virtual void hand_in(Tally& tally) = 0;
};

/// The same for two runs only if they sum the same table in the same units.
std::string job_fingerprint(const Job& job, const std::vector<Unit>& units);

/// Works on units with all threads until none is left. Each thread hands in every `checkpoint_seconds`.
void work_through(const Job& job, const std::vector<Unit>& units, Dispatcher& dispatcher,
                  const WorkOptions& work);

}  // namespace lce::blocks
