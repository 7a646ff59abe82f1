#pragma once

#include <optional>
#include <string>
#include <vector>

#include "generator/problem/lattices/rounded.hpp"

// The cell and the sites of a lattice file, before any bond is drawn.
namespace lce {

/// What the entries of a site mean. `fractional` ones are multiples of the cell vectors, and then any further
/// entries are heights, at right angles to the cell.
enum class Coordinates { fractional, cartesian };

/// The sites as the file names them.
struct SiteList {
  std::vector<std::string> names;
  std::vector<const TomlValue*> sources;
};

/// The geometry with all numbers as typed. Its basis holds the cell vectors, and then the `open_axes`
/// directions at right angles to them in which the sites spread.
struct TypedFrame {
  RoundedMatrix gram;       ///< the scalar products of the basis, in units of the first
  RoundedMatrix positions;  ///< in that basis
  int open_axes = 0;
  bool has_decimals = false;
};

/// The same in fractions.
struct Frame {
  RationalMatrix gram, positions;
  bool rational = true;                   ///< if not, some of them are approximations
  std::vector<std::string> recognitions;  ///< for people: what differs from the numbers as typed
  std::vector<std::string> unrecognised;  ///< for people: what may be rounded, but fits no fraction
};

SiteList read_site_list(const TomlValue& file);

/// The readings that the file allows, with the one that applies first. If the key `coordinates` is given or
/// the shape of the file leaves no choice, there is only one.
std::vector<Coordinates> possible_readings(const TomlValue& file);

TypedFrame read_frame(const TomlValue& file, const SiteList& sites, Coordinates reading,
                      RoundedDecimals rounded);

/// With `recognise`, a number within the rounding of a simple fraction becomes that fraction.
Frame frame_in_fractions(const TypedFrame& typed, const SiteList& sites, bool recognise);

/// The squared length of a bond from the site `from`.
Rounded typed_square(const TypedFrame& typed, int from, const Bond& bond);

}  // namespace lce
