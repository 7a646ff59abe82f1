#pragma once

#include <filesystem>
#include <vector>

#include "runtime/analysis/monotony/measurements.hpp"
#include "runtime/analysis/simulation/options.hpp"

namespace lce::simulation {

constexpr std::size_t most_data_files = 1000;

/// The susceptibilities in files that a simulation wrote, in any of the shapes of docs/simulation-data.md.
///
///     data_lines   text    -> rows of numbers, and the text between them
///     blocks       lines   -> tables, each with its header and the size that its comments state
///     columns      block   -> which column holds the size, the coupling, chi and its error
///     curves       columns -> chi against the coupling, for one size each
///     curve_sizes  curves  -> their sizes, from a column, a comment, a name or the user
///     volumes      curves  -> one row for each size and coupling
///     doubts       all     -> notices about what may have been read wrongly
///
/// The first of the notices says what was read. Throws an InputError that names the line, the cause and the
/// option that helps.
Simulation read_simulation(const std::vector<std::filesystem::path>& paths, const DataOptions& options = {});

}  // namespace lce::simulation
