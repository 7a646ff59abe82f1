#pragma once

#include <filesystem>

#include "generator/canonical/incidence.hpp"
#include "runtime/input/text_file.hpp"

namespace lce {

constexpr int largest_matrix_entry = 1'000'000;

/// Reads an incidence matrix, a row a line or in brackets: in full, or its upper triangle with the diagonal.
/// Below the diagonal a triangle has nothing, dots, or only zeros.
/// Throws InputError with the row and column at fault.
IncidenceMatrix read_matrix(LineReader lines);
IncidenceMatrix read_matrix_file(const std::filesystem::path& path);

}  // namespace lce
