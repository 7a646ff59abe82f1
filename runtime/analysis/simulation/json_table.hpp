#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace lce::simulation {

/// Whether the first line of a file that is not empty opens a JSON object, or a list of objects or lists.
bool opens_json(std::string_view line);

/// The records or columns of a JSON document, or of one on each line, as a table with semicolons. Nothing if
/// `text` is a table that only has a line of JSON above it. Throws an InputError that names `file`.
std::optional<std::string> table_of_json(std::string_view text, const std::string& file);

}  // namespace lce::simulation
