#pragma once

#include <filesystem>
#include <vector>

#include "generator/engines/running/work_options.hpp"
#include "runtime/system/files.hpp"

namespace lce {

/// Lets runs keep checkpoints in the cache, until what they derived is stored.
class Checkpoints {
 public:
  /// `work` with checkpoints turned on, if the cache is usable. This object must outlive the run.
  WorkOptions enabled_in(WorkOptions work) {
    try {
      if (work.checkpoints.empty()) work.checkpoints = cache_folder("checkpoints");
    } catch (const std::runtime_error&) {
      work.checkpoints.clear();  // the run goes ahead; caching its result reports the cause
    }
    work.spent_checkpoints = &spent_;
    return work;
  }

  /// Removes the checkpoints of finished runs. Call it once their results are stored.
  void discard() {
    std::error_code ignored;
    for (const std::filesystem::path& checkpoint : spent_) std::filesystem::remove(checkpoint, ignored);
  }

 private:
  std::vector<std::filesystem::path> spent_;
};

}  // namespace lce
