#pragma once

#include <string>
#include <vector>

#include "generator/problem/lattices/frame.hpp"

namespace lce {

/// The lattice that a file describes under one reading of its numbers. It has no name yet.
struct FileReading {
  Lattice lattice;
  std::vector<std::string> notices;  ///< to be given if this reading is the one taken
  bool recognised = false;           ///< whether a rounded number was replaced by a fraction
};

/// Throws InputError, with the line at fault, unless the file is well formed and all sites are equivalent.
FileReading file_reading(const TomlValue& file, const SiteList& sites, Coordinates coordinates,
                         bool recognise);

}  // namespace lce
