#pragma once

#include "generator/problem/lattices/frame.hpp"

// The two ways in which a lattice file gives its bonds. Each function fills in `Lattice::bonds`, and throws
// InputError with the line at fault.
namespace lce {

/// From the list `bonds`. `couplings` is the table of their named values, or null.
void read_listed_bonds(const TomlValue& bonds, const TomlValue* couplings, const SiteList& sites,
                       Lattice& lattice);

/// The number of shells of neighbours up to the last that has a coupling in `list`.
int coupled_shells(const TomlValue& list);

/// Between all neighbours in those shells, which must be unmistakable.
void read_shell_bonds(const TomlValue& list, const SiteList& sites, Lattice& lattice);

/// The value of a key that is true or false, and false if it is missing.
bool is_switched_on(const TomlValue& table, const std::string& key);

}  // namespace lce
