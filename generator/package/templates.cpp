#include "generator/package/templates.hpp"

namespace lce {
namespace {

std::string filled(const std::string& text, const std::map<std::string, std::string>& fields) {
  std::string result;
  std::size_t done = 0;
  for (std::size_t open = 0; (open = text.find('@', done)) != std::string::npos;) {
    const std::size_t close = text.find('@', open + 1);
    result.append(text, done, open - done).append(fields.at(text.substr(open + 1, close - open - 1)));
    done = close + 1;
  }
  return result.append(text, done);
}

/// Those in program/ replace their namesakes and all of src/, and only a program needs lce_kernels/program/.
PackageFiles templates_of(PackageKind kind) {
  const std::string own_folder = "program/";
  PackageFiles chosen;
  for (auto& [path, text] : template_files()) {
    if (kind == PackageKind::polynomials) {
      if (path.find(own_folder) == std::string::npos) chosen[path] = std::move(text);
    } else if (path.starts_with(own_folder)) {
      chosen[path.substr(own_folder.size())] = std::move(text);
    } else if (!path.starts_with("src/") && !path.ends_with("/batch.hpp")) {
      chosen.try_emplace(path, std::move(text));
    }
  }
  return chosen;
}

}  // namespace

PackageFiles filled_templates(const std::map<std::string, std::string>& fields, PackageKind kind) {
  PackageFiles files;
  for (const auto& [source, text] : templates_of(kind)) {
    const bool has_fields = source.ends_with(".in");
    std::string path = source.substr(0, source.size() - (has_fields ? 3 : 0));
    if (const std::size_t at = path.find("NAME"); at != std::string::npos)
      path.replace(at, 4, fields.at("name"));
    files[path] = has_fields ? filled(text, fields) : text;
  }
  return files;
}

}  // namespace lce
