#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "generator/engines/running/work_options.hpp"

namespace lce {

/// Lets runs keep checkpoints in the cache, until what they derived is stored.
class Checkpoints {
 public:
  /// `work` with checkpoints turned on, if the cache is usable. This object must outlive the run.
  WorkOptions enabled_in(WorkOptions work);

  /// Gives a `notice` if `enabled_in` found the cache unusable.
  void warn_if_off() const;

  /// Removes the checkpoints of finished runs. Call it once their results are stored.
  void discard();

 private:
  std::vector<std::filesystem::path> spent_;
  std::string fault_;
};

}  // namespace lce
