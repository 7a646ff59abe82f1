#include "generator/problem/lattices/file_reading.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <lce/error.hpp>
#include <map>

#include "generator/problem/lattices/bond_list.hpp"
#include "generator/problem/lattices/close_distances.hpp"
#include "generator/problem/lattices/equivalence.hpp"
#include "generator/problem/lattices/shells.hpp"
#include "runtime/system/context.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

constexpr std::size_t most_recognitions_shown = 4;
constexpr int most_compared_lengths = 200;

/// A forgotten bond or a misplaced site looks the same, unless the file gives the two sites their species.
void compare_sites(const TomlValue& file, const SiteList& sites, FileReading& reading) {
  Lattice& lattice = reading.lattice;
  const std::optional<int> site = inequivalent_site(lattice);
  lattice.equivalent_sites = !site;
  if (!site || file.find("species")) return;
  const std::string first = in_quotes(sites.names[0]), other = in_quotes(sites.names[*site]);
  const std::size_t expected = lattice.bonds[0].size(), found = lattice.bonds[*site].size();
  reading.notices.push_back(fmt::format(
      "{}: the sites are not all equivalent: {}. Observables are averages over the cell",
      sites.sources[*site]->where(),
      expected == found ? fmt::format("no symmetry of the bonds and couplings takes {} to {}", first, other)
                        : fmt::format("{} has {} bonds and {} has {}", first, expected, other, found)));
}

/// The largest relative gap between squared lengths of bonds that differ, yet are equal within the rounding.
/// It is not 0 where the decimals stand for irrational numbers, as in a regular octagon.
Rational gap_from_rounding(const Lattice& lattice, const TypedFrame& typed) {
  std::map<Rational, std::pair<int, const Bond*>> lengths;
  for (int site = 0; site < std::ssize(lattice.bonds); ++site) {
    check_cancelled();
    for (const Bond& bond : lattice.bonds[site]) {
      const RationalVector vector = displacement(lattice.positions, site, bond);
      lengths.try_emplace(inner_product(lattice.gram, vector, vector), site, &bond);
    }
  }
  const auto square = [&](const auto& entry) {
    return typed_square(typed, entry.second.first, *entry.second.second);
  };
  Rational widest = 0;
  int compared = 0;
  for (auto shorter = lengths.begin();
       std::next(shorter) != lengths.end() && compared < most_compared_lengths; ++shorter) {
    const auto longer = std::next(shorter);
    const Rational gap = 1 - shorter->first / longer->first;
    if (gap * 200 > 1) continue;
    ++compared;
    if (may_vanish(square(*longer) - square(*shorter))) widest = std::max(widest, gap);
  }
  return widest;
}

/// The same for the neighbours in the shells of the list `couplings`, before it is known which they are.
Rational gap_from_rounding(Lattice lattice, const TypedFrame& typed, const TomlValue& couplings) {
  lattice.shell_rule.tolerance = Rational(1) / 200;
  try {
    bond_shells(lattice, std::vector<Coupling>(coupled_shells(couplings)));
  } catch (const InputError&) {
    return 0;  // without this wide tolerance the shells may be valid, and if not, reading them says why
  }
  return gap_from_rounding(lattice, typed);
}

/// The frame with a wider rounding than that of `typed`, unless one of its directions then vanishes.
TypedFrame widened(const TomlValue& file, const SiteList& sites, Coordinates coordinates,
                   const TypedFrame& typed, RoundedDecimals rounded) {
  try {
    TypedFrame wide = read_frame(file, sites, coordinates, rounded);
    return wide.open_axes == typed.open_axes ? wide : typed;
  } catch (const InputError&) {
    return typed;
  }
}

std::string first_few(std::vector<std::string> items, const char* separator) {
  if (const std::size_t count = items.size(); count > most_recognitions_shown) {
    items.resize(most_recognitions_shown);
    items.push_back(fmt::format("and {} more", count - most_recognitions_shown));
  }
  return joined(items, separator);
}

std::string recognition_text(const TomlValue& file, const Frame& frame, int open_axes) {
  const std::string rest =
      frame.unrecognised.empty() ? "" : ". No simple fraction fits " + first_few(frame.unrecognised, ", ");
  return fmt::format(
      "{}: the decimals are taken as rounded. In terms of the cell vectors a1, a2, ...{}: {}{}. "
      "The line exact = true keeps them as typed",
      file.where(), open_axes == 0 ? "" : " and the directions h1, ... across them",
      first_few(frame.recognitions, "; "), rest);
}

void scale_to_nearest_neighbours(Lattice& lattice) {
  Rational unit = squared_shell_radii(lattice, 0, 1)[0];
  for (int site = 1; site < std::ssize(lattice.positions); ++site)
    unit = std::min(unit, squared_shell_radii(lattice, site, 1)[0]);
  for (auto& row : lattice.gram) {
    for (Rational& entry : row) entry /= unit;
  }
}

/// Empty if the distances are exact.
std::string fault_of_distances(const Frame& frame, bool blurred, bool rounding_breaks_symmetry) {
  if (blurred) {
    return "some of its bonds are equally long only within the rounding of its decimals, and no fractions "
           "make "
           "them equal. Write the numbers as formulas, or put exact = true into the file to take them as "
           "typed";
  }
  if (!frame.rational)
    return "its squared distances are not all rational multiples of one another, and lce's coefficients are "
           "fractions";
  if (!rounding_breaks_symmetry) return "";
  return "no symmetry that keeps its distances takes each site to each other one, perhaps because its "
         "decimals are rounded. Write them as formulas, or put exact = true into the file";
}

bool has_long_fractions(const Lattice& lattice) {
  const auto is_long = [](const RationalVector& row) {
    return std::ranges::any_of(row,
                               [](const Rational& entry) { return bit_length(entry.denominator()) > 80; });
  };
  return std::ranges::any_of(lattice.gram, is_long);
}

}  // namespace

FileReading file_reading(const TomlValue& file, const SiteList& sites, Coordinates coordinates,
                         bool recognise) {
  const bool exact = is_switched_on(file, "exact");
  const TypedFrame typed =
      read_frame(file, sites, coordinates, exact ? RoundedDecimals::none : RoundedDecimals::usual);
  Frame frame = frame_in_fractions(typed, sites, recognise);
  if (!frame.recognitions.empty() && !frame.unrecognised.empty()) {
    // The file is not exact as typed, so its last digits may also be noise.
    Frame noisy =
        frame_in_fractions(widened(file, sites, coordinates, typed, RoundedDecimals::noisy), sites, true);
    if (noisy.unrecognised.size() < frame.unrecognised.size()) frame = std::move(noisy);
  }
  const bool has_decimals = typed.has_decimals && !exact;
  FileReading reading;
  reading.recognised = !frame.recognitions.empty();
  if (reading.recognised) reading.notices.push_back(recognition_text(file, frame, typed.open_axes));

  Lattice& lattice = reading.lattice;
  lattice.dimension = static_cast<int>(frame.gram.size());
  lattice.open_axes = typed.open_axes;
  lattice.extent.assign(lattice.dimension, 0);
  lattice.gram = frame.gram;
  lattice.positions = frame.positions;
  lattice.shell_rule.exact = exact;

  const TomlValue* couplings = file.find("couplings");
  const bool by_shells = !file.find("bonds") && couplings && couplings->kind == TomlValue::Kind::array;
  if (!by_shells) read_listed_bonds(file.at("bonds"), couplings, sites, lattice);
  const Rational gap = !has_decimals ? 0
                       : by_shells   ? gap_from_rounding(lattice, typed, *couplings)
                                     : gap_from_rounding(lattice, typed);
  const Rational approximation = frame.rational ? 0 : power(Rational(2), -64);
  lattice.shell_rule.tolerance = std::clamp(8 * gap, approximation, Rational(1) / 400);
  const bool blurred = gap > approximation;
  if (by_shells) read_shell_bonds(*couplings, sites, lattice);
  const TypedFrame coarse =
      has_decimals ? widened(file, sites, coordinates, typed, RoundedDecimals::all) : TypedFrame();
  if (by_shells && has_decimals) check_close_shells(*couplings, coarse, reading);
  if (by_shells && blurred)
    reading.notices.push_back(couplings->where() +
                              ": distances that agree within the rounding count as one shell");

  compare_sites(file, sites, reading);
  if (!file.find("cell") && !file.find("gram"))
    reading.notices.push_back(file.where() + " has no cell, so its sites are a finite cluster");
  const bool is_distorted =
      lattice.equivalent_sites && frame.rational && !blurred && !sites_are_congruent(lattice);
  lattice.why_no_distances = fault_of_distances(frame, blurred, is_distorted && has_decimals);
  if (lattice.why_no_distances.empty()) scale_to_nearest_neighbours(lattice);
  if (is_distorted || !lattice.why_no_distances.empty()) {
    lattice.shell_rule.gram = std::exchange(lattice.gram, {});
    return reading;
  }
  if (!by_shells && has_decimals) check_close_bonds(file.at("bonds"), coarse, reading);
  if (has_decimals && has_long_fractions(lattice)) {
    reading.notices.push_back(
        file.where() + ": some long decimals fit no simple fraction, and the distances take them as typed");
  }
  return reading;
}

}  // namespace lce
