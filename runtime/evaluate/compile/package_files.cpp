#include "runtime/evaluate/compile/package_files.hpp"

#include <lce/error.hpp>

#include <algorithm>

#include "runtime/system/checksum.hpp"
#include "runtime/system/files.hpp"
#include "runtime/system/json.hpp"
#include "runtime/system/suggest.hpp"
#include "runtime/system/version.hpp"

namespace lce {
namespace {

constexpr const char* package_format = "lce-package";

bool stays_inside(const std::filesystem::path& path) {
  return path.is_relative() && path.has_filename() && std::find(path.begin(), path.end(), "..") == path.end();
}

Manifest manifest_from(const Json& document) {
  const Json& format = document.at("format");
  if (format.at("name").text() != package_format) throw InputError("it is not the manifest of a package");
  if (format.at("version").text() != "1" && format.at("version").text() != "2") {
    throw InputError("its version " + in_quotes(format.at("version").text()) +
                     " needs a later release of lce");
  }
  Manifest manifest{document.at("name").text(), {}};
  const Json& files = document.at("files");
  for (std::size_t i = 0; i < files.keys().size(); ++i) {
    const std::string& path = files.keys()[i];
    if (!stays_inside(path)) throw InputError(in_quotes(path) + " lies outside the package");
    manifest.checksums[path] = files.items()[i].text();
  }
  return manifest;
}

}  // namespace

std::string manifest_text(const Package& package, const std::string& command) {
  Json files = Json::object();
  for (const auto& [path, text] : package.files) files.set(path, checksum(text));
  Json document = json_document(package_format, package.has_program() ? 2 : 1);
  document.set("name", package.name).set("lce", std::string(version())).set("command", command);
  return document.set("files", std::move(files)).dump() + '\n';
}

Manifest read_manifest(const std::filesystem::path& folder) {
  const std::filesystem::path file = folder / manifest_name;
  const std::optional<std::string> text = read_bytes(file);
  if (!text) throw InputError("cannot read " + file.string() + ": 'lce generate --out' writes a package");
  try {
    return manifest_from(parse_json(*text));
  } catch (const InputError& error) {
    throw InputError(file.string() + ": " + error.what());
  }
}

Package read_package(const std::filesystem::path& folder) {
  const Manifest manifest = read_manifest(folder);
  Package package{manifest.name, {}};
  for (const auto& [path, sum] : manifest.checksums) {
    if (!path.starts_with("src/") && !path.starts_with("include/")) continue;
    const std::optional<std::string> text = read_bytes(folder / path);
    if (!text) throw InputError("the package in " + folder.string() + " lacks " + in_quotes(path));
    package.files[path] = *text;
  }
  return package;
}

void write_files(const std::filesystem::path& folder, const PackageFiles& files) {
  for (const auto& [path, text] : files) {
    std::filesystem::create_directories((folder / path).parent_path());
    write_atomically(folder / path, text);
  }
}

}  // namespace lce
