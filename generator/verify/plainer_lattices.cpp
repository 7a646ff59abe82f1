#include "generator/verify/plainer_lattices.hpp"

#include "generator/problem/correlations.hpp"
#include "generator/problem/lattices/equivalence.hpp"
#include "generator/problem/lattices/species.hpp"
#include "runtime/algebra/canonical_sum.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

Lattice with_symbols_at_one(Lattice lattice) {
  for (std::vector<Bond>& bonds : lattice.bonds) {
    for (Bond& bond : bonds) bond.coupling.symbol = 0;
  }
  lattice.coupling_formulas.clear();
  lattice.equivalent_sites = !inequivalent_site(lattice);
  return lattice;
}

}  // namespace

void compare_with_plainer_lattices(Audit& audit, const std::function<Expansion(const Problem&)>& series_of) {
  Problem plain = audit.problem();
  Expansion table = audit.table();
  std::vector<std::string> changes;
  if (lists_pairs(plain.observable)) {
    Problem uniform_wave = plain;
    uniform_wave.observable = {ObservableKind::structure_factor, 0,
                               std::vector<Rational>(plain.lattice.dimension)};
    table = weighted_by_pairs(std::move(table), uniform_wave);
    plain.observable = {};
    changes.emplace_back("sum over pairs");
  }
  if (!species_names(plain.lattice).empty()) {
    table = renamed(std::move(table), [](const Symbol& symbol) { return of_species(symbol, ""); });
    plain.lattice = with_species(plain.lattice, false);
    changes.emplace_back("equal species");
  }
  if (const auto symbols = std::ssize(plain.lattice.coupling_formulas); symbols > 0) {
    Substitutions ones;
    for (int k = 1; k <= symbols; ++k) ones[coupling_symbol(k)] = 1;
    table = substituted(table, ones);
    plain.lattice = with_symbols_at_one(plain.lattice);
    changes.emplace_back("couplings of 1");
  }
  if (changes.empty()) return;
  audit.record(compare_tables(joined(changes, ", "), table, series_of(plain)), stored_copy, every_term);
}

}  // namespace lce
