#include "generator/engines/blocks/summing/memory.hpp"

#include <algorithm>

#include "generator/engines/running/launch.hpp"
#include "generator/engines/running/memory_shortage.hpp"
#include "runtime/system/machine.hpp"
#include "runtime/system/parallel.hpp"

namespace lce::blocks {
namespace {

constexpr std::size_t megabyte = 1 << 20;
/// The program and its libraries, and what each thread needs at the least.
constexpr std::size_t program_bytes = 40 * megabyte, least_thread_bytes = 4 * megabyte;
constexpr std::size_t most_scratch = 64 * megabyte;

/// What the work may use beside the program.
std::size_t free_bytes(const WorkOptions& work) {
  if (allowed_bytes(work) < memory_to_hold(0, 0, work))
    throw MemoryShortage("the memory allowed is too little to start");
  return allowed_bytes(work) - program_bytes;
}

}  // namespace

std::size_t allowed_bytes(const WorkOptions& work) {
  return work.memory != 0 ? work.memory : usable_memory();
}

// Saving a checkpoint takes as much again as the table.
MemoryShares memory_shares(const Job& job, const WorkOptions& work) {
  const std::size_t eighth = free_bytes(work) / 8, threads = thread_count(work.threads);
  const int lines = job.task.order + std::max(job.task.legs, 2);
  const std::size_t useful_memo = std::size_t{5} << std::clamp(lines * 4 / 3 - 9, 14, 28);
  // What can shrink leaves room for the other processes that a launcher started on this machine.
  const std::size_t per_thread = eighth / threads / (work.memory != 0 ? 1 : this_launch().local_ranks);
  return {std::min(useful_memo, per_thread), std::min(most_scratch, per_thread), per_thread, eighth,
          2 * eighth};
}

std::size_t memory_to_hold(std::size_t catalogue, std::size_t table, const WorkOptions& work) {
  return program_bytes +
         std::max({thread_count(work.threads) * least_thread_bytes, 8 * catalogue, 4 * table});
}

// Renormalising modulo one prime takes about as much memory as the table.
int renormalising_threads(const BlockTable& table, const WorkOptions& work) {
  const std::size_t tables =
      (std::max(allowed_bytes(work), program_bytes) - program_bytes) / (table.bytes() + 1);
  return static_cast<int>(std::clamp<std::size_t>(tables / 2, 1, thread_count(work.threads)));
}

}  // namespace lce::blocks
