#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "generator/engines/running/partial_file.hpp"

namespace lce {

/// A file of a job array, as an engine has read it.
struct ReadShard {
  PartialHeader header;
  std::string shape;           ///< equal for shards whose contents can be added
  std::function<void()> keep;  ///< adds its contents to those of the others
};

/// Gives the text of each file to `read`, which throws InputError for a bad one, and returns the header of
/// the first. Throws InputError that names every fault, unless they are all the shards of one job, each once.
PartialHeader gather_shards(const std::vector<std::filesystem::path>& files,
                            const std::function<ReadShard(std::string_view)>& read);

}  // namespace lce
