#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>

namespace lce {

/// The bytes that this process may use: those of the machine, or fewer if its control group is limited, as in
/// a container or a Slurm job.
std::size_t usable_memory();

/// The bytes that this process holds now, or 0 if the system does not say.
std::size_t resident_memory();

/// The lowest memory limit of this process's control group and of those above it, in cgroup v1 or v2.
/// /proc and /sys are looked for under `root`.
std::optional<std::size_t> cgroup_memory_limit(const std::filesystem::path& root = "/");

}  // namespace lce
