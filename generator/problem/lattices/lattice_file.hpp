#pragma once

#include <filesystem>

#include "generator/problem/lattices/lattice.hpp"

namespace lce {

constexpr int most_file_dimensions = 8;
constexpr int most_cell_sites = 64;
constexpr int longest_shift = 32;

/// The infinite lattice that a TOML file describes (docs/lattice-files.md).
/// Throws InputError, with the line at fault, unless the file is well formed.
Lattice read_lattice_file(const std::filesystem::path& path);

}  // namespace lce
