#include "generator/expansion/sharding.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include "generator/engines/blocks/block_shards.hpp"
#include "generator/engines/blocks/summing/shards.hpp"
#include "generator/engines/engines.hpp"
#include "generator/engines/running/checkpoints.hpp"
#include "generator/problem/identities.hpp"
#include "generator/store/cache.hpp"
#include "runtime/system/context.hpp"

namespace lce {
namespace {

std::vector<Problem> sharded_sources(const std::vector<Problem>& problems) {
  std::vector<Problem> sources;
  for (const Problem& problem : problems) {
    check_defined(problem);
    if (traits(problem.variables.spins).joint)
      throw InputError(
          "@(shard): shards are for spins of one component or with O(N) symmetry. For these spins, "
          "threads and MPI ranks share the work: derive without it");
    if (traits(problem.observable).is_ratio)
      throw InputError(
          "@(shard): xi2 follows from two series: derive mu2 and chi2 in shards, and then xi2 without");
    choose_engine(problem, Engine::blocks, nullptr);
    sources.push_back(engine_source(problem).problem);
  }
  return sources;
}

}  // namespace

void derive_shard(const Problem& problem, const DeriveOptions& options, int index, int count,
                  const StoredFields& fields, const std::optional<std::string>& earlier,
                  const std::function<void(const std::string&)>& store) {
  if (options.engine == Engine::graphs)
    throw InputError("@(shard) needs the block engine, not @(engine=graphs)");
  const std::vector<Problem> problems = with_companions(problem, options);
  const Job job{Engine::blocks, sharded_sources(problems), {}};
  const blocks::TallyHeader header{"", {index, count}, description_text({problems, fields}), true};
  if (earlier && !options.fresh) {
    if (const auto text = finished_shard(job.problems, header, *earlier, options.work.threads)) {
      notice(fmt::format("shard {}/{} is already finished, and is kept; @(fresh) derives it again", index,
                         count));
      if (*text != *earlier) store(*text);
      return;
    }
  }
  Checkpoints checkpoints;
  const WorkOptions work = checkpoints.enabled_in(options.work);
  checkpoints.warn_if_off();
  const LongRun run{fmt::format("shard {}/{}", index, count)};
  store(shard_by_blocks(job.problems, header, announced(run, true, work)));
  checkpoints.discard();
}

Merged merge(const std::vector<std::filesystem::path>& files, const WorkOptions& work) {
  const auto [description, table] = blocks::merge_shards(files);
  const std::vector<Problem> sources = sharded_sources(description.problems);
  const std::vector<Expansion> series = series_from_shards(sources, table, work);
  for (std::size_t place = 0; place < sources.size(); ++place) {
    add_to_cache(
        {{problem_key(sources[place]), engine_name(Engine::blocks), sources[place].order}, series[place]});
  }
  const Problem& problem = description.problems.front();
  return {problem, engine_source(problem).convert(series.front()), description.fields};
}

}  // namespace lce
