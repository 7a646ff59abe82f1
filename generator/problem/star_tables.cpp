#include "generator/problem/star_tables.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>
#include <set>

#include "generator/problem/lattices/symmetry_group.hpp"
#include "runtime/algebra/power_series.hpp"
#include "runtime/input/number.hpp"
#include "runtime/input/separated.hpp"

namespace lce {
namespace {

bool has_double_links(const Lattice& lattice) {
  if (lattice.family == LatticeFamily::hypercubic) return std::ranges::count(lattice.extent, 2) > 0;
  for (const std::vector<Bond>& bonds : lattice.bonds) {
    std::set<LatticeSite> ends;
    for (const Bond& bond : bonds) {
      if (!ends.insert(wrapped(lattice, {bond.site, bond.shift})).second) return true;
    }
  }
  return false;
}

bool fits_spins(const Disorder& disorder) {
  return disorder.is_ising() || !(traits(disorder.links).symmetric || traits(disorder.links).biased);
}

bool includes_links(const LinkValueTraits& wide, const LinkValueTraits& narrow) {
  if (wide.symmetric && !narrow.symmetric) return false;
  if (!wide.one_strength) return true;
  return narrow.one_strength && (wide.diluted || !narrow.diluted) &&
         (wide.biased || (!narrow.biased && wide.symmetric == narrow.symmetric));
}

std::string number_or(const std::optional<int>& number, const Symbol& symbol) {
  return number ? std::to_string(*number) : symbol.name();
}

}  // namespace

std::optional<Rational> common_coupling(const Lattice& lattice) {
  std::set<Coupling> couplings;
  for (const std::vector<Bond>& bonds : lattice.bonds) {
    for (const Bond& bond : bonds) couplings.insert(bond.coupling);
  }
  if (couplings.size() > 1 || !lattice.coupling_formulas.empty()) return std::nullopt;
  return couplings.empty() ? 1 : couplings.begin()->number;
}

std::optional<std::string> why_no_star_series(const Problem& problem) {
  const ObservableTraits measured = traits(problem.observable);
  const StarSeries& series = star_series_of(problem);
  const std::string name = observable_name(problem.observable);
  const bool is_thermal = measured.is_free_energy() || measured.is_coupling_derivative();
  if (!is_thermal && !measured.paired_legs && name != "chi2") {
    return "@(?observable)the star engine gives free-energy, energy, specific-heat, chi2 and overlap, not " +
           name;
  }
  if (measured.paired_legs && !series.disorder.is_ising())
    return "@(?observable)overlap is defined only for spins of one component, so not for Potts spins";
  if (measured.is_coupling_derivative() && series.form != StarSeries::Form::in_k)
    return "@(?observable)" + name + " is a derivative by K, so it has no series in t: take free-energy";
  if (!fits_spins(series.disorder))
    return fmt::format("{} links need Ising spins, for which t is odd in U",
                       traits(series.disorder.links).name);
  if (!common_coupling(problem.lattice))
    return fmt::format(
        "the star engine needs the same rational number, and no formula, as the coupling of every link of {}",
        problem.lattice.name);
  if (has_double_links(problem.lattice))
    return "the star engine needs at most one link between two sites, and " + problem.lattice.name +
           " has two";
  return std::nullopt;
}

std::string disorder_text(const Disorder& disorder) {
  return fmt::format("spins potts {}; links {}; replicas {}; sites {}",
                     number_or(disorder.states, star_symbols::states), traits(disorder.links).name,
                     number_or(disorder.replicas, replicas_symbol), disorder.occupancy ? "diluted" : "full");
}

Disorder disorder_in(const std::string& text) {
  Disorder disorder;
  for (const std::string_view part : separated(text, ';')) {
    const std::string_view last = part.substr(part.rfind(' ') + 1);
    std::optional<int> number;
    if (const std::optional<long> whole = whole_value(last); whole && std::abs(*whole) <= most_whole_value)
      number = static_cast<int>(*whole);
    if (part.starts_with("spins potts ")) disorder.states = number;
    if (part.starts_with("replicas ")) disorder.replicas = number;
    if (part == "sites diluted") disorder.occupancy = true;
    for (const LinkValueTraits& links : link_value_kinds) {
      if (part == std::string("links ") + links.name) disorder.links = links.kind;
    }
  }
  if (text.find(disorder_text(disorder)) == std::string::npos || disorder.states.value_or(2) < 2)
    throw InputError("it does not name the spins and links of a star table");
  return disorder;
}

bool includes(const Disorder& wide, const Disorder& narrow) {
  return fits_spins(wide) && includes_links(traits(wide.links), traits(narrow.links)) &&
         (!wide.states || wide.states == narrow.states) && (wide.occupancy || !narrow.occupancy) &&
         (!wide.replicas || wide.replicas == narrow.replicas || narrow.links == LinkValues::fixed);
}

Expansion narrowed(const Expansion& table, const Disorder& wide, const Disorder& narrow) {
  if (wide == narrow) return table;
  const SeriesRing ring(table.order(), star_symbols::of_tables(table.order()));
  const LinkValueTraits& links = traits(narrow.links);
  const PowerSeries even = links.diluted ? ring.symbol(star_symbols::presence) : ring.term(1);
  const PowerSeries odd = links.biased      ? ring.symbol(star_symbols::bias)
                          : links.symmetric ? ring.term(0)
                                            : even;
  std::map<Symbol, PowerSeries> values = {{star_symbols::presence, even}, {star_symbols::bias, odd}};
  for (int n = 1; n <= table.order(); ++n) {
    if (links.one_strength || (links.symmetric && n % 2 == 1))
      values.emplace(star_symbols::moment(n), n % 2 == 1 ? odd : even);
  }
  if (narrow.states) values.emplace(star_symbols::states, ring.term(*narrow.states));
  if (narrow.replicas) values.emplace(replicas_symbol, ring.term(*narrow.replicas));
  if (!narrow.occupancy) values.emplace(star_symbols::occupancy, ring.term(1));
  return ring.composed(table, ring.term(1, 1), values).expansion();
}

std::vector<Source> wider_star_tables(const Problem& problem) {
  const Disorder& narrow = disorder_of(problem);
  std::vector<Disorder> all = {narrow};
  for (const std::optional<int> states : {narrow.states, std::optional<int>()}) {
    for (const std::optional<int> replicas : {narrow.replicas, std::optional<int>()}) {
      for (const bool occupancy : {false, true}) {
        for (const LinkValueTraits& links : link_value_kinds) {
          const Disorder wide{states, links.kind, replicas, occupancy};
          if (includes(wide, narrow) && std::ranges::count(all, wide) == 0) all.push_back(wide);
        }
      }
    }
  }
  std::vector<Source> sources;
  sources.reserve(all.size());
  for (const Disorder& wide : all) {
    sources.push_back({{problem.lattice, problem.observable, star_variables({wide}), problem.order},
                       [wide, narrow](const Expansion& table) { return narrowed(table, wide, narrow); }});
  }
  return sources;
}

}  // namespace lce
