#pragma once

#include <map>
#include <optional>
#include <string>

#include "generator/engines/running/partial_file.hpp"
#include "generator/engines/running/shard_sets.hpp"
#include "generator/engines/running/work_options.hpp"
#include "generator/problem/problem.hpp"
#include "runtime/algebra/expansion.hpp"

// The star engine derives star tables (runtime/algebra/disorder.hpp). Each problem here must be one.
namespace lce {

/// Why the engine cannot derive the table, if it cannot.
std::optional<std::string> stars_refusal(const Problem& problem);

/// The orders that one more edge brings: 2 for symmetric links, and else 1.
int stars_order_step(const Problem& problem);

/// The CPU time, roughly. It depends on no clock.
double stars_seconds(const Problem& problem);

Expansion derive_by_stars(const Problem& problem, const WorkOptions& work);

/// For an MPI rank other than 0: whether `job_text` is a job of this engine, which is then done.
bool assist_with_stars(const std::string& job_text);

/// Does the work of `header.shard`, and gives the contents of its file.
std::string shard_by_stars(const Problem& problem, PartialHeader header, const WorkOptions& work);

/// The same from `text`, the contents of a file, if that holds this very shard.
std::optional<std::string> finished_star_shard(const Problem& problem, PartialHeader header,
                                               const std::string& text, int threads);

/// Collects the shards of a job array.
class StarShards {
 public:
  static bool is_one(std::string_view text);
  ReadShard read(std::string_view text);

  /// Requires all shards of the job with this fingerprint.
  Expansion table(const Problem& problem, const std::string& fingerprint, const WorkOptions& work);

 private:
  std::map<std::size_t, std::string> pieces_;
};

}  // namespace lce
