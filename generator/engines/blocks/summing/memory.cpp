#include "generator/engines/blocks/summing/memory.hpp"

#include <fmt/format.h>
#include <unistd.h>
#include <lce/error.hpp>

#include <algorithm>

#include "runtime/system/parallel.hpp"

namespace lce::blocks {
namespace {

constexpr std::size_t megabyte = 1 << 20;
/// The program and its libraries, and what each thread needs at the least.
constexpr std::size_t program_bytes = 40 * megabyte, least_thread_bytes = 4 * megabyte;
constexpr std::size_t most_scratch = 64 * megabyte;

/// What the work may use beside the program.
std::size_t free_bytes(const WorkOptions& work) {
  const std::size_t total = work.memory != 0 ? work.memory : sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE);
  const std::size_t least = program_bytes + thread_count(work.threads) * least_thread_bytes;
  if (total >= least) return total - program_bytes;
  throw InputError(fmt::format("@(memory): the block engine needs at least {}M with @(threads={})",
                               least / megabyte, thread_count(work.threads)));
}

}  // namespace

// Saving a checkpoint takes as much again as the table.
MemoryShares memory_shares(const Job& job, const WorkOptions& work) {
  const std::size_t eighth = free_bytes(work) / 8, threads = thread_count(work.threads);
  const int lines = job.task.order + std::max(job.task.legs, 2);
  const std::size_t useful_memo = std::size_t{5} << std::clamp(lines * 4 / 3 - 7, 14, 28);
  return {std::min(useful_memo, eighth / threads), std::min(most_scratch, eighth / threads), eighth / threads,
          eighth, 2 * eighth};
}

// Renormalising modulo one prime takes about as much memory as the table.
int renormalising_threads(const BlockTable& table, const WorkOptions& work) {
  const std::size_t tables = free_bytes(work) / (table.bytes() + 1);
  return static_cast<int>(std::clamp<std::size_t>(tables / 2, 1, thread_count(work.threads)));
}

}  // namespace lce::blocks
