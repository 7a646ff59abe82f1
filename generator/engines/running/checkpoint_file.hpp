#pragma once

#include <filesystem>
#include <functional>
#include <string>

#include "generator/engines/running/partial_file.hpp"
#include "generator/engines/running/stopwatch.hpp"
#include "generator/engines/running/work_options.hpp"

namespace lce {

/// The checkpoint of one shard of a job. It does nothing if the options keep no checkpoints.
class CheckpointFile {
 public:
  CheckpointFile(const PartialHeader& header, const WorkOptions& work, std::string_view extension);

  const std::filesystem::path& path() const { return path_; }
  bool exists() const;

  /// Whether an earlier run left a checkpoint of this shard, which `read` has parsed. `read` returns its
  /// header, or throws InputError. A `notice` says what was found.
  bool resume(const std::function<PartialHeader(std::string_view)>& read) const;

  /// Whether it is time to save again.
  bool is_due() const { return since_saving_.seconds() >= patience_; }
  /// Whether the checkpoint was written. A failure gives a `notice`, and the run goes on.
  bool save(const std::function<std::string()>& text);

  /// For a finished run: has the file removed once the result is stored.
  void mark_spent() const;

 private:
  std::string job_;
  Shard shard_;
  std::filesystem::path path_;
  std::vector<std::filesystem::path>* spent_;
  double patience_;
  Stopwatch since_saving_;
};

}  // namespace lce
