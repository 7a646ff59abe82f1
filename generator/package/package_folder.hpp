#pragma once

#include <filesystem>
#include <string>

#include "runtime/evaluate/compile/package_files.hpp"

namespace lce {

/// Throws InputError unless writing a package to `folder` is possible and would harm nothing: it is missing
/// or empty, or holds an earlier package that nobody has edited, and at most what building that package
/// leaves behind.
void check_package_folder(const std::filesystem::path& folder);

/// Writes `package` and its manifest in the place of any earlier one, after the same check.
/// A failure to write, such as a full disk, leaves the folder as it was.
void write_package(const std::filesystem::path& folder, const Package& package, const std::string& command);

}  // namespace lce
