#include "generator/problem/lattices/bond_list.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <lce/error.hpp>
#include <map>

#include "generator/problem/lattices/lattice_file.hpp"
#include "generator/problem/lattices/shells.hpp"
#include "runtime/input/number.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

int site_number(const TomlValue& bond, const std::string& end, const SiteList& sites) {
  if (sites.names.size() == 1 && !bond.find(end)) return 0;
  const TomlValue& name = bond.at(end);
  auto found = std::ranges::find(sites.names, name.scalar());
  if (found == sites.names.end())
    found = std::ranges::find(sites.names, lower_case(name.scalar()), lower_case);
  if (found == sites.names.end()) name.refuse(unknown_name("site", name.scalar(), sites.names));
  return static_cast<int>(found - sites.names.begin());
}

/// TOML's inf and nan would otherwise be read as the names of parameters.
Expression coupling_formula(const TomlValue& value) {
  if (value.kind != TomlValue::Kind::string || is_number(value.text))
    return {{{.operation = Operation::number, .exact = value.number()}}};
  return parse_expression(value.text, value.where());
}

Coupling coupling_of(const TomlValue& bond, const TomlValue* couplings, std::vector<Expression>& formulas) {
  const TomlValue* coupling = bond.find("coupling");
  if (!coupling) return 1;
  if (const TomlValue* value = couplings ? couplings->find(coupling->scalar()) : nullptr;
      value && !is_number(coupling->scalar()))
    return coupling_of_formula(coupling_formula(*value), formulas, value->where());
  Expression formula = coupling_formula(*coupling);
  // With a table, a name that it lacks is more likely a slip than a parameter.
  std::map<std::string, Expression> named;
  for (const std::string& name : couplings ? symbols_of(formula) : std::vector<std::string>()) {
    const TomlValue* value = couplings->find(name);
    if (value) {
      named[name] = coupling_formula(*value);
      continue;
    }
    std::vector<std::string> names;
    for (const TomlValue& entry : couplings->table()) names.push_back(entry.key);
    coupling->refuse(unknown_name("coupling", name, names));
  }
  return coupling_of_formula(substituted(formula, named), formulas, coupling->where());
}

std::vector<Coupling> read_shell_couplings(const TomlValue& list, std::vector<Expression>& formulas) {
  std::vector<Coupling> values;
  for (const TomlValue& value : list.array())
    values.push_back(coupling_of_formula(coupling_formula(value), formulas, value.where()));
  try {
    return shell_couplings(values);
  } catch (const InputError& error) {
    list.refuse(error.what());
  }
}

/// An entry for each cell vector. Zeros may follow, for the directions in which the cell is not repeated.
std::vector<int> shift_of(const TomlValue& bond, const Lattice& lattice) {
  std::vector<int> shift(lattice.dimension);
  const TomlValue* given = bond.find("shift");
  if (!given) return shift;
  const std::size_t needed = lattice.periodic_axes();
  const auto& entries = counted_entries(*given, std::max(needed, given->array().size()));
  for (std::size_t axis = 0; axis < entries.size(); ++axis) {
    const int cells = static_cast<int>(entries[axis].integer(-longest_shift, longest_shift));
    if (axis < needed) {
      shift[axis] = cells;
    } else if (cells != 0) {
      given->refuse(needed == 0 ? "a shift counts cell vectors, but the key 'cell' gives none"
                                : fmt::format("has {} entries where {} are needed, one for each cell vector",
                                              entries.size(), needed));
    }
  }
  return shift;
}

/// Two sites that are given the same position are meant to coincide. Two that only a shift brings together
/// are a mistake, unless the bond says otherwise.
void check_length(const TomlValue& source, int from, const Bond& bond, const SiteList& sites,
                  const Lattice& lattice) {
  const bool asked_for = is_switched_on(source, "zero_length");
  if (!has_length_zero(lattice.positions, from, bond)) {
    if (asked_for)
      source.refuse("this bond has zero_length = true, but its two ends are at different places");
  } else if (!asked_for && lattice.positions[from] != lattice.positions[bond.site]) {
    source.refuse(
        fmt::format("this bond has the length 0, since its shift puts {} onto {}. If that is meant, add "
                    "zero_length = true "
                    "to the bond",
                    in_quotes(sites.names[bond.site]), in_quotes(sites.names[from])));
  }
}

void refuse_coinciding_sites(const SiteList& sites, const Lattice& lattice) {
  const auto whole = [](const Rational& a, const Rational& b) { return (a - b).is_integer(); };
  const int periodic = lattice.periodic_axes();
  for (std::size_t site = 0; site < sites.names.size(); ++site) {
    for (std::size_t other = 0; other < site; ++other) {
      const RationalVector &first = lattice.positions[site], &second = lattice.positions[other];
      if (std::ranges::equal(first, second, whole) &&
          std::equal(first.begin() + periodic, first.end(), second.begin() + periodic)) {
        sites.sources[site]->refuse("this site lies on " + in_quotes(sites.names[other]) +
                                    ", so distances cannot decide the bonds: list them");
      }
    }
  }
}

}  // namespace

void read_listed_bonds(const TomlValue& bonds, const TomlValue* couplings, const SiteList& sites,
                       Lattice& lattice) {
  if (couplings && couplings->kind != TomlValue::Kind::table) {
    couplings->refuse("a list by shells of neighbours replaces bonds; with bonds, use a table of names");
  }
  lattice.bonds.assign(lattice.positions.size(), {});
  std::map<std::tuple<int, int, std::vector<int>>, long> lines;
  for (const TomlValue& bond : bonds.array()) {
    bond.allow_keys({"from", "to", "shift", "coupling", "zero_length"});
    const int from = site_number(bond, "from", sites);
    const int to = site_number(bond, "to", sites);
    const std::vector<int> shift = shift_of(bond, lattice);
    std::vector<int> back(shift.size());
    std::ranges::transform(shift, back.begin(), std::negate());
    if (from == to && shift == back) bond.refuse("this bond joins a site to itself; it needs a shift");
    const auto [earlier, is_new] =
        lines.emplace(std::min(std::tuple(from, to, shift), std::tuple(to, from, back)), bond.line);
    if (!is_new) {
      bond.refuse(fmt::format("this bond is listed twice, first on line {}; list each in one direction only",
                              earlier->second));
    }
    const Coupling coupling = coupling_of(bond, couplings, lattice.coupling_formulas);
    if (coupling.is_zero()) continue;
    check_length(bond, from, {to, shift, coupling}, sites, lattice);
    lattice.bonds[from].push_back({to, shift, coupling});
    lattice.bonds[to].push_back({from, back, coupling});
    if (std::max(lattice.bonds[from].size(), lattice.bonds[to].size()) > most_neighbours) {
      bond.refuse(fmt::format("a site has at most {} bonds", most_neighbours));
    }
  }
  if (std::ranges::all_of(lattice.bonds, &std::vector<Bond>::empty))
    bonds.refuse("at least one bond must have a coupling other than 0");
}

int coupled_shells(const TomlValue& list) {
  std::vector<Expression> formulas;
  return static_cast<int>(read_shell_couplings(list, formulas).size());
}

void read_shell_bonds(const TomlValue& list, const SiteList& sites, Lattice& lattice) {
  const std::vector<Coupling> couplings = read_shell_couplings(list, lattice.coupling_formulas);
  refuse_coinciding_sites(sites, lattice);
  try {
    refuse_shells_that_almost_coincide(lattice, static_cast<int>(couplings.size()));
    bond_shells(lattice, couplings);
  } catch (const InputError& error) {
    list.refuse(error.what());
  }
}

bool is_switched_on(const TomlValue& table, const std::string& key) {
  const TomlValue* value = table.find(key);
  if (value && value->kind != TomlValue::Kind::boolean)
    value->refuse("expected true or false, without quotes");
  return value && value->text == "true";
}

}  // namespace lce
