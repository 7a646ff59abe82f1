// The cost of each of 1000 shards of chi2 on sc with symbolic N, and so the balance of a job array.
// Usage: benchmark_shards [ORDER]

#include <fmt/format.h>

#include <algorithm>
#include <ctime>
#include <numeric>

#include "generator/engines/blocks/enumeration/topology_tree.hpp"
#include "generator/engines/blocks/filling/chain_filler.hpp"
#include "generator/engines/blocks/job.hpp"
#include "runtime/system/parallel.hpp"

namespace {

using namespace lce;
using namespace lce::blocks;

constexpr std::size_t shards = 1000, memo_bytes = 5 << 22, scratch_bytes = 1 << 26;

template <class Work>
double cpu_seconds_of(const Work& work) {
  const auto now = [] {
    timespec time{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
  };
  const double start = now();
  work();
  return now() - start;
}

}  // namespace

int main(int argc, char** argv) try {
  const int order = argc > 1 ? std::stoi(argv[1]) : 23;
  const Job job = plan_jobs({{named_lattice("sc"), {}, {}, order}}).front();
  std::vector<Unit> units;
  std::optional<ChainCatalogue> catalogue;
  const double setting_up = cpu_seconds_of([&] {
    units = list_units(job.bounds, 1);
    catalogue.emplace(rules_of_one_kind(job.task), SIZE_MAX);
  });

  // Like a process of its own, each shard starts with no O(N) factor in its memory.
  std::vector<double> costs(shards), dearest_units(shards);
  parallel_for(shards, 0, [&](std::size_t shard, int) {
    BlockTables tables = job.task.empty_tables(true);
    ChainFiller filler(job.task, *catalogue, tables, memo_bytes, scratch_bytes);
    TopologyTree tree(job.bounds);
    for (std::size_t unit = shard; unit < units.size(); unit += shards) {
      const double cost = cpu_seconds_of([&] {
        tree.walk(
            units[unit], 0, [&](const Family& family) { filler.add(family); }, ChainFiller::batches_at_once);
      });
      costs[shard] += cost;
      dearest_units[shard] = std::max(dearest_units[shard], cost);
    }
    costs[shard] += cpu_seconds_of([&] { filler.flush(); });
  });

  std::ranges::sort(costs);
  const double total = std::accumulate(costs.begin(), costs.end(), 0.0);
  fmt::print("order {}: {} units; CPU seconds: {:.1f} in all, {:.2f} to set up each shard\n", order,
             units.size(), total, setting_up);
  fmt::print("shards: least {:.3f}, median {:.3f}, most {:.3f}; most over mean {:.2f}; dearest unit {:.3f}\n",
             costs.front(), costs[shards / 2], costs.back(), costs.back() * shards / total,
             std::ranges::max(dearest_units));
  return 0;
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 1;
}
