#include "generator/engines/running/checkpoint_file.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include "runtime/system/context.hpp"
#include "runtime/system/files.hpp"

namespace lce {

CheckpointFile::CheckpointFile(const PartialHeader& header, const WorkOptions& work,
                               std::string_view extension)
    : job_(header.job),
      shard_(header.shard),
      spent_(work.spent_checkpoints),
      patience_(work.checkpoint_seconds) {
  if (!work.checkpoints.empty())
    path_ = work.checkpoints / fmt::format("{}-{}-of-{}.{}", job_, shard_.index, shard_.count, extension);
}

bool CheckpointFile::exists() const {
  std::error_code ignored;
  return std::filesystem::exists(path_, ignored);
}

bool CheckpointFile::resume(const std::function<PartialHeader(std::string_view)>& read) const {
  const std::optional<std::string> text = path_.empty() ? std::nullopt : read_bytes(path_);
  if (!text) return false;
  try {
    const PartialHeader stored = read(*text);
    if (stored.job != job_ || stored.shard != shard_) throw InputError("it is from another job");
    notice("going on from the checkpoint " + path_.string());
    return true;
  } catch (const InputError& error) {
    notice(fmt::format("starting afresh, without the checkpoint {}: {}", path_.string(), error.what()));
    return false;
  }
}

bool CheckpointFile::save(const std::function<std::string()>& text) {
  if (path_.empty()) return false;
  bool is_saved = true;
  try {
    write_atomically(path_, text());
  } catch (const std::runtime_error& error) {
    is_saved = false;
    if (is_first_in_task("no checkpoint")) {
      notice(
          fmt::format("no checkpoint is saved: {}. The run goes on and tries again; until that succeeds, an "
                      "interruption loses the work since the last checkpoint",
                      error.what()));
    }
  }
  since_saving_ = {};
  return is_saved;
}

void CheckpointFile::mark_spent() const {
  if (spent_ != nullptr && exists()) spent_->push_back(path_);
}

}  // namespace lce
