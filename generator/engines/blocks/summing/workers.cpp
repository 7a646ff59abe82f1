#include "generator/engines/blocks/summing/workers.hpp"

#include <atomic>

#include "generator/engines/blocks/enumeration/topology_tree.hpp"
#include "generator/engines/blocks/filling/chain_filler.hpp"
#include "generator/engines/blocks/filling/plain_filler.hpp"
#include "generator/engines/blocks/joint/joint_filler.hpp"
#include "generator/engines/blocks/summing/memory.hpp"
#include "generator/engines/running/stopwatch.hpp"
#include "runtime/system/checksum.hpp"
#include "runtime/system/context.hpp"
#include "runtime/system/parallel.hpp"

namespace lce::blocks {
namespace {

/// Thrown in the other threads once one has failed, so that they leave their units at once.
struct Abandoned {};

/// What the threads of one `work_through` share. `patience` is the seconds between a thread's hand-ins.
struct Shift {
  const Job& job;
  const std::vector<Unit>& units;
  Dispatcher& dispatcher;
  double patience;
  std::size_t most_table_bytes;
  std::atomic<bool> failed = false;

  template <class Filler>
  void work_with(Filler filler, Tally& tally) {
    TopologyTree tree(job.bounds);
    Stopwatch since_handing_in;
    for (auto ticket = dispatcher.next(std::nullopt); ticket; ticket = dispatcher.next(ticket->unit)) {
      std::uint32_t done = ticket->batches;
      tree.walk(units[ticket->unit], done, [&](const Family& family) {
        if (failed) throw Abandoned();
        check_cancelled();
        filler.add(family);
        ++done;
        if (since_handing_in.seconds() < patience && tally.table.bytes() < most_table_bytes) return;
        tally.batches[ticket->unit] = done;
        filler.flush();
        dispatcher.hand_in(tally);
        since_handing_in = {};
      });
      tally.batches[ticket->unit] = Tally::whole_unit;
    }
    filler.flush();
    dispatcher.hand_in(tally);
  }
};

}  // namespace

std::string job_fingerprint(const Job& job, const std::vector<Unit>& units) {
  std::string bytes = job.key;
  for (const Unit& unit : units) {
    bytes +=
        {static_cast<char>(unit.fewest_edges), static_cast<char>(unit.slice), unit.descendants ? '+' : '.'};
    for (const auto [from, to] : unit.topology.chains())
      bytes += {static_cast<char>(from), static_cast<char>(to)};
  }
  return checksum(bytes);
}

std::optional<ChainCatalogue> catalogue_for(const FillingTask& task, std::size_t most_bytes) {
  if (!task.vector || task.labelled || is_weighted(task.channels.front())) return std::nullopt;
  return ChainCatalogue(task.order, task.legs, task.channels.back().spread, most_bytes);
}

void work_through(const Job& job, const std::vector<Unit>& units, Dispatcher& dispatcher,
                  const WorkOptions& work) {
  const FillingTask& task = job.task;
  const MemoryShares memory = memory_shares(job, work);
  const std::optional<ChainCatalogue> catalogue = catalogue_for(task, memory.catalogue);
  Shift shift{job, units, dispatcher, work.checkpoint_seconds, memory.thread_table};
  parallel_for(thread_count(work.threads), work.threads, [&](std::size_t, int) {
    Tally tally{task.empty_table()};
    try {
      if (catalogue) {
        shift.work_with(ChainFiller(task, *catalogue, tally.table, memory.thread_memo, memory.thread_scratch),
                        tally);
      } else if (task.joint) {
        // It needs no memo, scratch or catalogue, each of which may be as large as its table.
        shift.work_with(JointFiller(task, tally.table, 3 * memory.thread_table), tally);
      } else {
        shift.work_with(PlainFiller(task, tally.table, memory.thread_memo), tally);
      }
    } catch (const Abandoned&) {
      return;
    } catch (...) {
      shift.failed = true;
      throw;
    }
  });
}

}  // namespace lce::blocks
