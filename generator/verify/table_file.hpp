#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "runtime/algebra/expansion.hpp"

namespace lce {

constexpr std::size_t most_table_file_bytes = std::size_t{256} << 20;

/// The polynomials in a user's file, and the series that the file says they are. `verify_file` compares that
/// with the request. A string is empty where the file does not say.
struct TableFile {
  Expansion expansion;
  std::string problem_key = {};
  std::string observable = {};
  std::string lattice = {};
  std::string variable = {};
  std::optional<bool> checksum_holds = {};
};

/// Reads the JSON or CSV of `lce derive`, or the text of `lce table`. Throws InputError with the cause.
TableFile read_table_file(const std::filesystem::path& path);

}  // namespace lce
