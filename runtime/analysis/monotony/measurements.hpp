#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "runtime/input/table.hpp"

namespace lce {

/// The susceptibility measured at one coupling, and the line of the file that gives it.
struct Measurement {
  double coupling = 0;
  double chi = 0;    ///< positive
  double error = 0;  ///< 0 if the file gives none
  long line = 0;
};

/// The susceptibility of one volume.
struct VolumeData {
  double size = 0;                ///< L or V
  std::vector<Measurement> rows;  ///< by ascending coupling, no two alike
};

/// A user's table of susceptibilities in several volumes, which `data_criterion` reads.
struct Simulation {
  std::string file;
  std::string size_name = "L";
  std::string coupling_name = "kappa";
  std::vector<VolumeData> volumes;  ///< at least two, by ascending size
  /// The lines of two rows that were averaged, if any were, for a notice.
  std::optional<std::pair<long, long>> averaged_lines;

  /// "L = 8".
  std::string label(double size) const;
};

constexpr std::size_t most_volumes = 100;

/// Finds the columns by their names; without a header they are L, kappa, chi and the error.
/// Rows of one volume and coupling are averaged. Throws InputError with the cause and the line.
Simulation read_simulation(const Table& table);

}  // namespace lce
