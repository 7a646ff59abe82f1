#pragma once

#include <lce/symbol.hpp>

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "runtime/algebra/rational.hpp"

namespace lce {

inline const Symbol components_symbol{Symbol::Kind::components};
inline const Symbol replicas_symbol{Symbol::Kind::replicas};
inline const Symbol dimension_symbol{Symbol::Kind::dimension};

inline Symbol site_cumulant(std::vector<int> indices) {
  return {Symbol::Kind::site_cumulant, std::move(indices)};
}

inline Symbol link_cumulant(std::vector<int> indices) {
  return {Symbol::Kind::link_cumulant, std::move(indices)};
}

/// h_a of the component a, counted from 0. Stored series never hold it: see `with_hopping`.
inline Symbol hopping_symbol(int component) {
  return {Symbol::Kind::hopping, {component + 1}};
}

/// The k-th formula among the couplings of a lattice, counted from 1.
inline Symbol coupling_symbol(int k) {
  return {Symbol::Kind::coupling, {k}};
}
inline Symbol of_species(Symbol cumulant, std::string species) {
  cumulant.species = std::move(species);
  return cumulant;
}
inline Symbol parameter_symbol(std::string name) {
  return {.kind = Symbol::Kind::parameter, .parameter = std::move(name)};
}

/// 'v' for site cumulants and 'g' for link cumulants, to print them.
char cumulant_letter(Symbol::Kind kind);

/// Whether it is N or R. These are symbols of the polynomials, but a model sets them like its parameters.
inline bool is_multiplicity(const Symbol& symbol) {
  return symbol.kind == Symbol::Kind::components || symbol.kind == Symbol::Kind::replicas;
}

/// The symbol with this name, for text from a user or a file. Any
/// name but N, R, d and those of the cumulants is a parameter. That includes v2_A: the species of a cumulant
/// is not read.
Symbol read_symbol(std::string_view name);

/// The inverse of `Symbol::name`, for a table or a program. These hold no parameter of a model, so names such
/// as v2_A and coupling1 can be nothing else.
Symbol read_stored_symbol(std::string_view name);

/// The same for a star table (disorder.hpp), whose symbols have names that are parameters anywhere else.
Symbol read_star_symbol(std::string_view name);

/// A letter, and then letters and digits.
bool is_species_name(std::string_view name);

std::vector<std::string> names_of(const std::vector<Symbol>& symbols);

/// Which part of a symbol's value is meant, where a complex weight makes the cumulants complex.
enum class Part { real, imaginary };

/// Numbers for some of the symbols.
using Substitutions = std::map<Symbol, Rational>;

/// `values` keyed by name. Files list them in this alphabetical order: g1, v10, v2.
std::map<std::string, Rational> by_name(const Substitutions& values);

/// Gives an exact value for every symbol of a series.
using SymbolValues = std::function<Rational(const Symbol&)>;

}  // namespace lce
