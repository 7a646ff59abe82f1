#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "runtime/algebra/expansion.hpp"

namespace lce {

constexpr std::size_t most_table_file_bytes = std::size_t{256} << 20;

/// A file of polynomials, and what it says about itself. Text is empty where it says nothing.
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
