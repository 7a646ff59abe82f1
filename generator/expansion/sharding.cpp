#include "generator/expansion/sharding.hpp"

#include <lce/error.hpp>

#include "generator/engines/blocks/block_shards.hpp"
#include "generator/engines/blocks/summing/shards.hpp"
#include "generator/engines/engines.hpp"
#include "generator/engines/running/checkpoints.hpp"
#include "generator/problem/identities.hpp"
#include "generator/store/cache.hpp"

namespace lce {
namespace {

std::vector<Problem> sharded_sources(const std::vector<Problem>& problems) {
  std::vector<Problem> sources;
  for (const Problem& problem : problems) {
    check_defined(problem);
    choose_engine(problem, Engine::blocks, nullptr);
    sources.push_back(engine_source(problem).problem);
  }
  return sources;
}

}  // namespace

void derive_shard(const Problem& problem, const DeriveOptions& options, int index, int count,
                  const StoredFields& fields, const std::function<void(const std::string&)>& store) {
  if (options.engine == Engine::graphs)
    throw InputError("@(shard) needs the block engine, not @(engine=graphs)");
  const std::vector<Problem> problems = with_companions(problem, options);
  Checkpoints checkpoints;
  store(shard_by_blocks(sharded_sources(problems),
                        {"", {index, count}, description_text({problems, fields}), true},
                        checkpoints.enabled_in(options.work)));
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
