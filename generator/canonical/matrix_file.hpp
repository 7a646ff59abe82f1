#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "generator/canonical/incidence.hpp"
#include "runtime/input/text_file.hpp"

namespace lce {

constexpr int largest_matrix_entry = 1'000'000;
constexpr std::size_t most_graph_bytes = std::size_t{2} << 20;

/// Reads one graph: a matrix, a list of edges, graph6 or sparse6, in the shapes of docs/canonical.md.
/// Throws InputError with the place at fault.
IncidenceMatrix read_matrix_file(const std::filesystem::path& path);
IncidenceMatrix read_matrix(LineReader lines);

/// A matrix in full, or its upper triangle with the diagonal. Messages call it `name`.
IncidenceMatrix checked_matrix(const std::string& name, const std::vector<std::vector<int>>& rows);

}  // namespace lce
