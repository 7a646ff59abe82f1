#pragma once

#include <map>
#include <string>

#include "runtime/evaluate/compile/package_files.hpp"

namespace lce {

/// A package holds polynomials term by term, or a `Program`.
enum class PackageKind { polynomials, program };

/// The files of templates/, as they were when lce was built.
PackageFiles template_files();

/// The templates with `fields.at("key")` for each @key@, and the field "name" for NAME in their paths. Only
/// files that end in .in are filled in, and they lose that ending. An @ within a field stays as it is.
PackageFiles filled_templates(const std::map<std::string, std::string>& fields, PackageKind kind);

}  // namespace lce
