#include "generator/engines/running/checkpoints.hpp"

#include "runtime/system/context.hpp"
#include "runtime/system/files.hpp"

namespace lce {

WorkOptions Checkpoints::enabled_in(WorkOptions work) {
  try {
    if (work.checkpoints.empty()) work.checkpoints = cache_folder("checkpoints");
    const TemporaryFolder proof_of_writing(work.checkpoints);
  } catch (const std::runtime_error& error) {
    fault_ = error.what();  // a folder that is only read-only may still hold a checkpoint to go on from
  }
  work.spent_checkpoints = &spent_;
  return work;
}

void Checkpoints::warn_if_off() const {
  if (fault_.empty() || !is_first_in_task("no checkpoint")) return;
  notice("this run saves no checkpoints, so an interruption loses its work: " + fault_ +
         ". LCE_CACHE moves the cache");
}

void Checkpoints::discard() {
  std::error_code ignored;
  for (const std::filesystem::path& checkpoint : spent_) std::filesystem::remove(checkpoint, ignored);
}

}  // namespace lce
