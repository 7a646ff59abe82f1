// The block engine (docs/block-engine.md). Vertices of a graph may share a site, so its weight is the product
// of those of its 2-connected blocks, and only blocks are listed:
//
//   enumeration/      topologies, and their skeletons: the simple 2-connected graphs
//   embedding/        each skeleton's embedding number; the only stage that knows the lattice
//   filling/          lines on each edge, the O(N) factor, and the sum of all blocks as a table
//   summing/          that sum in units of work: threads, checkpoints, shards and MPI ranks
//   renormalisation/  vertex renormalisation, which turns the table into the sum over all connected graphs

#include "generator/engines/blocks/block_engine.hpp"

#include <lce/error.hpp>

#include "generator/engines/blocks/block_shards.hpp"
#include "generator/engines/blocks/derivatives.hpp"
#include "generator/engines/blocks/renormalisation/series_from_table.hpp"
#include "generator/engines/blocks/summing/memory.hpp"
#include "generator/engines/blocks/summing/run.hpp"
#include "runtime/algebra/evaluated.hpp"

namespace lce {
namespace {

std::vector<blocks::Job> jobs_for(const std::vector<Problem>& problems) {
  std::vector<Problem> sources;
  for (const Problem& problem : problems) {
    if (const std::optional<std::string> reason = blocks_refusal(problem)) throw InputError(*reason);
    sources.push_back(blocks::block_source(problem));
  }
  return blocks::plan_jobs(sources);
}

blocks::Job only_job_for(const std::vector<Problem>& problems) {
  std::vector<blocks::Job> jobs = jobs_for(problems);
  if (jobs.size() != 1)
    throw InputError("these lattices cannot share one enumeration, so give each its own shards");
  return std::move(jobs.front());
}

/// Writes the series of each output of `job` to `series[output.place]`.
void renormalise(const blocks::Job& job, const blocks::BlockTable& table,
                 const std::vector<Problem>& problems, const SymbolValues& values, const WorkOptions& work,
                 std::vector<Expansion>& series) {
  series.resize(problems.size());
  for (const blocks::Job::Output& output : job.outputs) {
    series[output.place] = blocks::from_block_source(
        problems[output.place],
        series_from_table(job, output, table, values, renormalising_threads(table, work)));
  }
}

std::vector<Expansion> derive_series(const std::vector<Problem>& problems, const SymbolValues& values,
                                     const WorkOptions& work) {
  std::vector<Expansion> series;
  for (const blocks::Job& job : jobs_for(problems)) {
    blocks::TallyHeader header;
    renormalise(job, sum_blocks(job, header, work).table, problems, values, work, series);
  }
  return series;
}

}  // namespace

std::vector<Expansion> derive_by_blocks(const std::vector<Problem>& problems, const WorkOptions& work) {
  return derive_series(problems, {}, work);
}

std::string shard_by_blocks(const std::vector<Problem>& problems, blocks::TallyHeader header,
                            const WorkOptions& work) {
  const blocks::Tally tally = sum_blocks(only_job_for(problems), header, work);
  return tally_text(header, tally);
}

std::optional<std::string> finished_shard(const std::vector<Problem>& problems, blocks::TallyHeader header,
                                          const std::string& text, int threads) try {
  const auto [stored, tally] = blocks::read_tally(text);
  if (!is_shard_of(only_job_for(problems), stored, header.shard, threads)) return std::nullopt;
  header.job = stored.job;
  return tally_text(header, tally);
} catch (const InputError&) {
  return std::nullopt;
}

std::vector<Expansion> series_from_shards(const std::vector<Problem>& problems,
                                          const blocks::BlockTable& table, const WorkOptions& work) {
  const blocks::Job job = only_job_for(problems);
  if (!table.has_shape_of(job.task.empty_table()))
    throw InputError("the shards do not hold the series that they name");
  std::vector<Expansion> series;
  renormalise(job, table, problems, {}, work, series);
  return series;
}

std::vector<Rational> numbers_by_blocks(const Problem& problem, const SymbolValues& values,
                                        const WorkOptions& work) {
  return evaluated(derive_series({problem}, values, work).front(), values);
}

}  // namespace lce
