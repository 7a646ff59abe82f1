#pragma once

#include <string>
#include <vector>

namespace lce {

/// The susceptibility measured at one coupling, and the line of the file that gives it.
struct Measurement {
  double coupling = 0;  ///< or the temperature, which the criterion treats alike
  double chi = 0;       ///< positive
  double error = 0;     ///< 0 if the file gives none
  long line = 0;
  std::size_t file = 0;  ///< an index into `Simulation::files`
  double scatter = 0;    ///< if this is the mean of several runs, the error that their differences give it
};

/// The susceptibility of one volume.
struct VolumeData {
  double size = 0;                ///< L or V
  std::vector<Measurement> rows;  ///< by ascending coupling, no two alike
};

/// A user's susceptibilities in several volumes, which `data_criterion` reads.
struct Simulation {
  std::vector<std::string> files;
  std::string size_name = "L";
  std::string coupling_name = "kappa";
  bool temperature = false;  ///< whether the couplings are temperatures
  bool has_errors = false;
  std::vector<VolumeData> volumes;   ///< at least two, by ascending size
  std::vector<std::string> notices;  ///< for the user, about how the files were read

  /// "L = 8".
  std::string label(double size) const;
  /// "run.csv, line 7".
  std::string place_of(const Measurement& row) const;
  /// The names of the files, shortened for a title.
  std::string subject() const;
};

constexpr std::size_t most_volumes = 100;

}  // namespace lce
