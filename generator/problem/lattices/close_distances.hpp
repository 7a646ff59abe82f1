#pragma once

#include "generator/problem/lattices/file_reading.hpp"

// Distances that differ as the file has them, but may be meant as equal: short decimals such as 0.87 and 0.33
// count as exact, and a cell from a simulation is symmetric only roughly. Two distances are *close* if they
// are within 2.5%, or equal within the rounding of `coarse`, the frame in which all decimals count as
// rounded.
namespace lce {

/// Adds a notice if a shell of the list `couplings` is close to the next one. Throws InputError instead if
/// the lattice falls apart for lack of that next shell.
void check_close_shells(const TomlValue& couplings, const TypedFrame& coarse, FileReading& reading);

/// Adds a notice if two of the listed `bonds` are close in length, or one is close to the unit of length.
void check_close_bonds(const TomlValue& bonds, const TypedFrame& coarse, FileReading& reading);

}  // namespace lce
