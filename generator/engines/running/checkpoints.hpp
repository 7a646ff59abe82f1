#pragma once

#include <filesystem>
#include <vector>

#include "generator/engines/running/work_options.hpp"
#include "runtime/system/files.hpp"

namespace lce {

/// Lets runs keep checkpoints in the cache, until what they derived is stored.
class Checkpoints {
 public:
  /// `work` for a run, which this must outlive.
  WorkOptions enabled_in(WorkOptions work) {
    try {
      if (work.checkpoints.empty()) work.checkpoints = cache_folder("checkpoints");
    } catch (const std::runtime_error&) {
      work.checkpoints.clear();  // the run goes ahead; caching its result reports the cause
    }
    work.spent_checkpoints = &spent_;
    return work;
  }

  /// Removes those of finished runs.
  void discard() {
    std::error_code ignored;
    for (const std::filesystem::path& checkpoint : spent_) std::filesystem::remove(checkpoint, ignored);
  }

 private:
  std::vector<std::filesystem::path> spent_;
};

}  // namespace lce
