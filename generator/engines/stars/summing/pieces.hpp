#pragma once

#include <map>
#include <string>

#include "generator/engines/running/partial_file.hpp"
#include "generator/engines/running/work_options.hpp"
#include "generator/engines/stars/summing/job.hpp"

namespace lce::stars {

inline constexpr std::string_view pieces_format = "lce-stars";

/// The text of some pieces of a job, by their numbers.
using Pieces = std::map<std::size_t, std::string>;

/// A checkpoint or a shard, "lce-stars" version 1. `read_pieces` throws InputError for damaged or other text.
std::string pieces_text(const PartialHeader& header, const Pieces& pieces);
std::pair<PartialHeader, Pieces> read_pieces(std::string_view text);

/// The pieces of one shard: from a checkpoint, and from all threads and ranks.
Pieces work_on_shard(const StarJob& job, Shard shard, const WorkOptions& work);

/// For an MPI rank other than 0: whether `job_text` is a job of this engine, which is then done.
bool assist(const std::string& job_text);

}  // namespace lce::stars
