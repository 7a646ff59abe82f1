#include "generator/package/package_folder.hpp"

#include <unistd.h>
#include <lce/error.hpp>

#include "runtime/system/checksum.hpp"
#include "runtime/system/files.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

namespace fs = std::filesystem;

bool is_build_product(const fs::path& folder) {
  return folder.filename() == "__pycache__" || fs::exists(folder / "CMakeCache.txt");
}

/// `folder` itself if it exists, or else the nearest of its parents that does.
fs::path existing_part(const fs::path& folder) {
  fs::path part = fs::absolute(folder);
  for (std::error_code ignored; !fs::exists(fs::symlink_status(part, ignored));) part = part.parent_path();
  return part;
}

/// The files of the earlier package in `folder`. Throws InputError if it holds anything else.
std::vector<std::string> earlier_files(const fs::path& folder) {
  const std::string where = "@(out) " + in_quotes(folder.string());
  if (folder.empty()) throw InputError(where + ": name a folder");
  const fs::path existing = existing_part(folder);
  if (!fs::is_directory(existing)) throw InputError(where + ": " + existing.string() + " is not a folder");
  if (::access(existing.c_str(), W_OK | X_OK) != 0) {
    throw InputError(where + ": the folder " + existing.string() + " cannot be written to");
  }
  if (!fs::exists(folder)) return {};

  const auto refuse = [&](const std::string& path, const std::string& cause) {
    throw InputError(where + " holds " + in_quotes(path) + ", which " + cause +
                     ": choose a new or empty folder");
  };
  const bool is_package = fs::exists(folder / manifest_name);
  const Manifest manifest = is_package ? read_manifest(folder) : Manifest();
  std::vector<std::string> files;
  for (fs::recursive_directory_iterator entry(folder), end; entry != end; ++entry) {
    const std::string path = entry->path().lexically_relative(folder);
    if (entry->is_directory() && !entry->is_symlink()) {
      if (is_package && is_build_product(entry->path())) entry.disable_recursion_pending();
    } else if (path != manifest_name) {
      const auto listed = manifest.checksums.find(path);
      if (listed == manifest.checksums.end() || !entry->is_regular_file()) refuse(path, "lce did not write");
      if (checksum(read_bytes(entry->path()).value_or("")) != listed->second) {
        refuse(path, "has changed since lce wrote it");
      }
      files.push_back(path);
    }
  }
  return files;
}

/// All that can fill the disk happens in a staging folder; after that there are only renames.
void replace_files(const fs::path& folder, const PackageFiles& files) {
  const TemporaryFolder staging(folder);
  write_files(staging.path(), files);
  for (const auto& [path, text] : files) fs::create_directories((folder / path).parent_path());
  for (const auto& [path, text] : files) fs::rename(staging.path() / path, folder / path);
}

}  // namespace

void check_package_folder(const fs::path& folder) {
  earlier_files(folder);
}

void write_package(const fs::path& folder, const Package& package, const std::string& command) {
  const std::vector<std::string> earlier = earlier_files(folder);
  PackageFiles files = package.files;
  files[manifest_name] = manifest_text(package, command);

  const bool is_new = fs::create_directories(folder);
  try {
    replace_files(folder, files);
  } catch (const std::runtime_error& error) {
    std::error_code ignored;
    if (is_new) fs::remove(folder, ignored);
    throw std::runtime_error("the package was not written to " + folder.string() + ": " + error.what());
  }
  for (const std::string& path : earlier) {
    if (!files.contains(path)) fs::remove(folder / path);
  }
}

}  // namespace lce
