#include "generator/engines/blocks/summing/run.hpp"

#include "generator/engines/blocks/summing/cluster.hpp"
#include "generator/engines/blocks/summing/ledger.hpp"

namespace lce::blocks {

Tally sum_blocks(const Job& job, TallyHeader& header, const WorkOptions& work) {
  const std::vector<Unit> units = list_units(job.bounds, work.threads);
  header.job = job_fingerprint(job, units);
  Ledger ledger(job, units, {header.job, header.shard, ""}, work);
  work_on_all_ranks(job, units, header.job, ledger, work);
  return ledger.finish();
}

}  // namespace lce::blocks
