#include "generator/engines/running/ranks.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>
#include <chrono>
#include <future>
#include <thread>

#include "generator/engines/running/launch.hpp"
#include "generator/engines/running/messages.hpp"
#include "runtime/system/context.hpp"
#include "runtime/system/parallel.hpp"

namespace lce {
namespace {

/// Seconds per rank between a thread's hand-ins, at least. Rank 0 must read every table, so on a large
/// cluster each has to come less often.
constexpr double patience_per_rank = 0.5;

Team this_team;

[[noreturn]] void refuse_launch(const Launch& launch, const std::string& cause) {
  throw InputError(fmt::format(
      "{} started {} processes, which cannot work together, since {}. If each has a job of its own, set "
      "LCE_MPI=0; for shares of one derivation, use @(shard)",
      launch.launcher_name(), launch.ranks, cause));
}

/// MPI waits for all ranks without a word, and a script may call lce on some of them only.
messages::Place start_in_script() {
  std::promise<void> started;
  const std::jthread watch([has_started = started.get_future()] {
    if (has_started.wait_for(std::chrono::seconds(10)) == std::future_status::timeout)
      notice("waiting for the other ranks to start lce; if their script does not call it, set LCE_MPI=0");
  });
  // The promise ends before the thread is joined, which wakes the thread even after an exception.
  const std::promise<void> ends_first = std::move(started);
  return messages::start();
}

}  // namespace

const Team& team() {
  return this_team;
}

void join_team() {
  const Launch launch = this_launch();
  if (launch.launcher == Launch::Launcher::none) return;
  this_team.cores_here = this_team.cores = claim_cores(launch);
  if (launch.ranks == 1) return;
  const bool in_script = is_started_through_script();
  if (in_script && (launch.launcher != Launch::Launcher::open_mpi || !is_first_of_its_rank(launch))) {
    if (launch.rank == 0) {
      notice(fmt::format(
          "{} started {} copies of a script, so the lce of each works alone; LCE_MPI=0 turns this notice off",
          launch.launcher_name(), launch.ranks));
    }
    return;
  }
  if (const std::optional<std::string> cause = messages::obstacle(launch)) refuse_launch(launch, *cause);
  const auto [rank, ranks] = in_script ? start_in_script() : messages::start();
  if (ranks != launch.ranks) {
    messages::finish();
    refuse_launch(launch, fmt::format("the MPI library that lce was built with sees only {} of them", ranks));
  }
  const std::string own = own_command();
  const bool has_own_command = messages::text_of_first_rank(own) != own && !own.empty();
  if (messages::sum_over_ranks(has_own_command ? 1 : 0) > 0) return messages::finish();
  this_team = {rank, ranks, this_team.cores_here, messages::sum_over_ranks(this_team.cores_here)};
}

WorkOptions for_this_rank(WorkOptions work) {
  if (work.threads == 0) work.threads = this_team.cores_here;
  if (this_team.ranks > 1)
    work.checkpoint_seconds = std::max(work.checkpoint_seconds, patience_per_rank * this_team.ranks);
  return work;
}

int cores_for(const WorkOptions& work) {
  if (work.threads == 0 && this_team.cores > 0) return this_team.cores;
  return this_team.ranks * std::min(thread_count(work.threads), thread_count(0));
}

}  // namespace lce
