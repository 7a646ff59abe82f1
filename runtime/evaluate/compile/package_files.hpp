#pragma once

#include <filesystem>
#include <map>
#include <string>

namespace lce {

/// The contents of each file, by its path within the package.
using PackageFiles = std::map<std::string, std::string>;

/// The sources of a generated evaluator.
struct Package {
  std::string name;  ///< the prefix of every name in its C interface: "lce_chi2_sc"
  PackageFiles files;

  /// Whether it holds a `Program` in the place of polynomials.
  bool has_program() const { return files.contains("src/program.cpp"); }
};

constexpr const char* manifest_name = "lce-package.json";

/// What the manifest of a package records: format lce-package, version 1, or 2 if it has a program.
struct Manifest {
  std::string name;
  std::map<std::string, std::string> checksums;  ///< of each file as it was written, by its path
};

std::string manifest_text(const Package& package, const std::string& command);

/// Both throw InputError if `folder` holds no package, a damaged one, or one of a later version.
Manifest read_manifest(const std::filesystem::path& folder);
/// Reads only what the library is compiled from.
Package read_package(const std::filesystem::path& folder);

void write_files(const std::filesystem::path& folder, const PackageFiles& files);

}  // namespace lce
