#include "runtime/system/machine.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <fstream>
#include <sstream>
#include <string>

namespace lce {
namespace {

bool lists_memory(const std::string& names) {
  return ("," + names + ",").find(",memory,") != std::string::npos;
}

/// From the lines "number:controllers:group" of /proc/self/cgroup. Version 2 lists no controllers.
std::filesystem::path own_group(const std::filesystem::path& root, bool is_version_2) {
  std::ifstream file(root / "proc/self/cgroup");
  for (std::string number, controllers, group; std::getline(file, number, ':') &&
                                               std::getline(file, controllers, ':') &&
                                               std::getline(file, group);) {
    if (is_version_2 ? controllers.empty() : lists_memory(controllers)) return group;
  }
  return {};
}

}  // namespace

std::optional<std::size_t> cgroup_memory_limit(const std::filesystem::path& root) {
  std::optional<std::size_t> lowest;
  const auto read_limit = [&](const std::filesystem::path& file) {
    std::size_t limit = 0;  // "max", which is no limit, does not read as a number
    if (std::ifstream(file) >> limit) lowest = std::min(limit, lowest.value_or(SIZE_MAX));
  };
  std::ifstream mounts(root / "proc/self/mountinfo");
  for (std::string line; std::getline(mounts, line);) {
    // "id parent device top-group folder options ... - type source options"
    std::string skipped, top_group, folder, type, options;
    std::istringstream(line) >> skipped >> skipped >> skipped >> top_group >> folder;
    std::istringstream(line.substr(std::min(line.find(" - "), line.size()))) >> skipped >> type >> skipped >>
        options;
    const bool is_version_2 = type == "cgroup2";
    if (!is_version_2 && !(type == "cgroup" && lists_memory(options))) continue;
    const char* const name = is_version_2 ? "memory.max" : "memory.limit_in_bytes";
    std::filesystem::path reached = root / std::filesystem::path(folder).relative_path();
    read_limit(reached / name);
    for (const std::filesystem::path& step : own_group(root, is_version_2).lexically_relative(top_group)) {
      if (step == "..") break;  // the group lies outside what is mounted
      reached /= step;
      read_limit(reached / name);
    }
  }
  return lowest;
}

std::size_t resident_memory() {
  std::size_t reserved = 0, pages = 0;
  std::ifstream("/proc/self/statm") >> reserved >> pages;
  return pages * static_cast<std::size_t>(::sysconf(_SC_PAGESIZE));
}

std::size_t usable_memory() {
  static const std::size_t bytes =
      std::min(cgroup_memory_limit().value_or(SIZE_MAX),
               static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE)));
  return bytes;
}

}  // namespace lce
