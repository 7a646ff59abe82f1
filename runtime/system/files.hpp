#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace lce {

/// The bytes of a file that lce wrote, or nothing if it cannot be read. Users' files go through
/// runtime/input.
std::optional<std::string> read_bytes(const std::filesystem::path& path);

/// Replaces `path` so that readers, and the disk after a crash, hold either the old bytes or all the new
/// ones. Throws std::runtime_error with the path and the cause, and then leaves nothing behind.
void write_atomically(const std::filesystem::path& path, std::string_view bytes);

/// Where `part` of the cache lives: under $LCE_CACHE, else $XDG_CACHE_HOME/lce, else ~/.cache/lce.
/// Creates nothing. Throws std::runtime_error if none of these is set.
std::filesystem::path cache_path(std::string_view part);

/// `cache_path(part)`, created if missing and closed to other users.
/// Throws std::runtime_error if it cannot be created or belongs to someone else.
std::filesystem::path cache_folder(std::string_view part);

/// A new private folder that is removed, with its contents, at the end of the scope.
class TemporaryFolder {
 public:
  explicit TemporaryFolder(const std::filesystem::path& parent = std::filesystem::temp_directory_path());
  ~TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

}  // namespace lce
