#include "generator/problem/lattices/close_distances.hpp"

#include <fmt/format.h>

#include <cmath>
#include <lce/error.hpp>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "generator/problem/lattices/bond_list.hpp"
#include "generator/problem/lattices/pieces.hpp"
#include "generator/problem/lattices/shells.hpp"
#include "runtime/system/context.hpp"

namespace lce {
namespace {

/// Ratios of squared distances: all below the first are close, and none above the second.
constexpr double always_close = 1.05, never_close = 1.5;

constexpr const char* more_digits =
    "If the distances should be equal, write the numbers exactly, as \"sqrt(3)/2\" or \"1/3\"";

/// The index of the first of `shells`, around site 0, that is close to the one before it.
std::optional<std::size_t> first_close_shell(const std::vector<Shell>& shells, std::size_t start,
                                             const TypedFrame& coarse) {
  for (std::size_t index = start; index < shells.size(); ++index) {
    check_cancelled();
    const Shell &inner = shells[index - 1], &outer = shells[index];
    const double ratio = to_double(outer.square / inner.square);
    if (ratio < always_close) return index;
    if (ratio < never_close &&
        may_vanish(typed_square(coarse, 0, outer.bonds[0]) - typed_square(coarse, 0, inner.bonds[0])))
      return index;
  }
  return std::nullopt;
}

std::string gap_in_percent(const std::vector<Shell>& shells, std::size_t index) {
  const double excess = to_double(shells[index].square / shells[index - 1].square - 1);
  return fmt::format("{:.2g}%", 100 * excess / (1 + std::sqrt(1 + excess)));
}

/// In many dimensions, the wider search may meet too many neighbours.
std::vector<Shell> shells_to_compare(const Lattice& lattice, int count) {
  try {
    return shells_and_next(lattice, 0, count, Rational(3) / 2);
  } catch (const InputError&) {
    return shells_and_next(lattice, 0, count, Rational(21) / 20);
  }
}

}  // namespace

void check_close_shells(const TomlValue& couplings, const TypedFrame& coarse, FileReading& reading) {
  const std::size_t last = coupled_shells(couplings);
  const std::vector<Shell> shells = shells_to_compare(reading.lattice, static_cast<int>(last));
  const bool cuts_off = first_close_shell(shells, last, coarse).has_value();
  const std::optional<std::size_t> index = cuts_off ? last : first_close_shell(shells, 1, coarse);
  if (!index) return;
  const std::size_t count = shells[*index - 1].bonds.size();
  const std::string shell_text = fmt::format(
      "shell {} has {} neighbour{}, and shell {} has {} more, only {} farther away", *index, count,
      count == 1 ? "" : "s", *index + 1, shells[*index].bonds.size(), gap_in_percent(shells, *index));
  if (cuts_off && !hangs_together(reading.lattice)) {
    // With exact = true, the decimals that were recognised would split the shells further.
    couplings.refuse(fmt::format(
        "{}, as if a number had been rounded. Without these the lattice falls apart. {}. If not, list the "
        "bonds{}",
        shell_text, more_digits, reading.recognised ? "" : ", or put exact = true into the file"));
  }
  reading.notices.push_back(fmt::format("{}: {}. {}. {}", couplings.where(), shell_text,
                                        cuts_off ? "These get no bond, unless you add a coupling to the list"
                                                 : "Each of the two takes its own coupling from the list",
                                        more_digits));
}

void check_close_bonds(const TomlValue& bonds, const TypedFrame& coarse, FileReading& reading) {
  const Lattice& lattice = reading.lattice;
  const Shell nearest = shells_and_next(lattice, 0, 1, 1).front();
  std::map<Rational, Bond> by_square = {{nearest.square, nearest.bonds.front()}};
  for (const Bond& bond : lattice.bonds[0]) {
    const RationalVector vector = displacement(lattice.positions, 0, bond);
    by_square.try_emplace(inner_product(lattice.gram, vector, vector), bond);
  }
  by_square.erase(0);
  std::vector<Shell> lengths;
  lengths.reserve(by_square.size());
  for (const auto& [square, bond] : by_square) lengths.push_back({square, {bond}});
  if (const std::optional<std::size_t> index = first_close_shell(lengths, 1, coarse)) {
    reading.notices.push_back(fmt::format(
        "{}: two distances between neighbours differ by only {}, and mu2 takes them as different. {}",
        bonds.where(), gap_in_percent(lengths, *index), more_digits));
  }
}

}  // namespace lce
