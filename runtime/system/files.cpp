#include "runtime/system/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <chrono>
#include <cstdlib>
#include <stdexcept>

#include "runtime/system/descriptor.hpp"

namespace lce {
namespace fs = std::filesystem;
namespace {

constexpr const char* draft_prefix = ".lce-";

[[noreturn]] void fail(const std::string& action, const fs::path& path, int error) {
  throw std::runtime_error("cannot " + action + " " + path.string() + ": " + system_message(error));
}

fs::path from_environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? fs::path() : fs::path(value);
}

void create_private_folders(const fs::path& path) {
  fs::path reached;
  for (const fs::path& step : path) {
    reached /= step;
    if (::access(reached.c_str(), F_OK) == 0) continue;
    if (::mkdir(reached.c_str(), S_IRWXU) != 0 && errno != EEXIST)
      fail("create the cache folder", path, errno);
  }
}

/// A draft is the temporary file of `write_atomically`, which stays behind if a run is killed. Only those
/// older than a day are removed, since the clocks of a cluster may differ.
void remove_stale_drafts(const fs::path& folder) {
  const auto yesterday = fs::file_time_type::clock::now() - std::chrono::days(1);
  std::error_code error, ignored;
  for (fs::directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error)) {
    const bool is_draft = entry->path().filename().native().starts_with(draft_prefix);
    if (is_draft && entry->last_write_time(ignored) < yesterday) fs::remove(*entry, ignored);
  }
}

/// The descriptor of standard output or error, if it writes to `file`, as for /dev/stdout.
std::optional<int> standard_stream(const struct stat& file) {
  for (const int number : {STDOUT_FILENO, STDERR_FILENO}) {
    struct stat stream {};
    if (::fstat(number, &stream) == 0 && stream.st_dev == file.st_dev && stream.st_ino == file.st_ino)
      return number;
  }
  return std::nullopt;
}

/// Renames a finished draft to `target`. Errors name `path`, which is how the caller spells it.
void replace_file(const fs::path& path, const fs::path& target, std::string_view bytes,
                  std::optional<mode_t> permissions) {
  // O_EXCL settles a clash with another host's process of the same number.
  static std::atomic<unsigned> serial = 0;
  fs::path draft;
  int number = -1;
  do {
    draft =
        target.parent_path() / (draft_prefix + std::to_string(::getpid()) + "-" + std::to_string(serial++));
    number = ::open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, permissions.value_or(0666));
  } while (number < 0 && errno == EEXIST);
  if (number < 0) fail("write", path, errno);

  const Descriptor file(number);
  if (permissions) ::fchmod(number, *permissions);  // gives back what the umask took
  if (!write_all(number, bytes) || ::fsync(number) != 0 || ::rename(draft.c_str(), target.c_str()) != 0) {
    const int error = errno;
    ::unlink(draft.c_str());
    fail("write", path, error);
  }
  const Descriptor folder(::open(target.parent_path().c_str(), O_RDONLY | O_CLOEXEC));
  ::fsync(folder.number());  // not every file system can; the file is whole either way
}

}  // namespace

std::optional<std::string> read_bytes(const fs::path& path) {
  const Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  return read_all(file.number());
}

void write_atomically(const fs::path& path, std::string_view bytes) {
  struct stat old {};
  if (::stat(path.c_str(), &old) != 0) {
    replace_file(path, fs::absolute(path), bytes, std::nullopt);
  } else if (const std::optional<int> stream = standard_stream(old)) {
    // Replacing the file behind a redirection would lose what it holds, such as the log of a batch job.
    if (!write_all(*stream, bytes)) fail("write", path, errno);
  } else if (S_ISREG(old.st_mode)) {
    replace_file(path, fs::weakly_canonical(path), bytes, old.st_mode & ACCESSPERMS);
  } else {
    const Descriptor device(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
    if (device.number() < 0 || !write_all(device.number(), bytes)) fail("write", path, errno);
  }
}

fs::path cache_path(std::string_view part) {
  if (const fs::path root = from_environment("LCE_CACHE"); !root.empty()) return fs::absolute(root) / part;
  if (const fs::path root = from_environment("XDG_CACHE_HOME"); root.is_absolute())
    return root / "lce" / part;
  if (const fs::path home = from_environment("HOME"); !home.empty()) return home / ".cache" / "lce" / part;
  throw std::runtime_error("there is no cache folder: set LCE_CACHE or HOME");
}

fs::path cache_folder(std::string_view part) {
  fs::path path = cache_path(part);
  create_private_folders(path);
  struct stat status {};
  if (::stat(path.c_str(), &status) != 0) fail("open the cache folder", path, errno);
  if (!S_ISDIR(status.st_mode)) fail("open the cache folder", path, ENOTDIR);
  if (status.st_uid != ::geteuid()) {
    throw std::runtime_error("the cache folder " + path.string() +
                             " belongs to another user: set LCE_CACHE to one of your own");
  }
  if ((status.st_mode & (S_IRWXG | S_IRWXO)) != 0 && ::chmod(path.c_str(), status.st_mode & S_IRWXU) != 0) {
    fail("close to other users the cache folder", path, errno);
  }
  remove_stale_drafts(path);
  return path;
}

TemporaryFolder::TemporaryFolder(const fs::path& parent) {
  std::string name = fs::absolute(parent / "lce-XXXXXX");
  if (::mkdtemp(name.data()) == nullptr) fail("create a folder in", parent, errno);
  path_ = name;
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

}  // namespace lce
