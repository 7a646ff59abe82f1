#include <doctest/doctest.h>
#include <lce/error.hpp>

#include <random>
#include <set>

#include "generator/engines/graphs/graph_engine.hpp"
#include "generator/problem/problem.hpp"

namespace lce::test {
namespace {

TEST_CASE("each kind of variable finds its own row, under the name that files hold") {
  std::string names;
  for (const SpinTraits& row : spin_kinds) {
    CHECK(&traits(row.kind) == &row);
    const int has_cumulants = row.kind == Spins::potts ? 0 : 1;
    CHECK(row.polynomial_in_n + row.one_component + row.joint == has_cumulants);
    CHECK(row.even + row.odd_cumulants + row.joint == has_cumulants);
    names.append(row.name) += ' ';
  }
  for (const LinkTraits& row : link_kinds) {
    CHECK(&traits(row.kind) == &row);
    CHECK(row.even + row.odd_cumulants + row.matrix == int{row.dynamical});
    names.append(row.name) += ' ';
  }
  CHECK(names == "vector scalar field joint potts fixed scalar even matrix ");
}

TEST_CASE("an observable reads back from its name, and its traits tell it from every other") {
  std::set<std::vector<int>> seen;
  for (const std::string& name : observable_names()) {
    CAPTURE(name);
    const Observable observable = observable_from_name(name);
    CHECK(observable_name(observable) == name);
    const ObservableTraits measured = traits(observable);
    CHECK(measured.is_free_energy() + measured.is_coupling_derivative() + measured.is_field_derivative() +
              measured.is_link_derivative() + measured.is_weighted() + measured.paired_legs ==
          1);
    seen.insert({measured.legs, static_cast<int>(measured.weight), measured.paired_legs,
                 measured.link_derivatives, measured.coupling_derivatives, measured.coupling_power,
                 measured.moment, measured.is_ratio});
  }
  CHECK(seen.size() == observable_names().size() - 1);  // G(x) and S(q) are one derivation
}

/// The degrees of the site cumulants count line ends and legs, and those of the link cumulants count lines.
void check_term(const Problem& problem, const Expansion& series, int order, const Monomial& monomial) {
  const SpinTraits& spins = traits(problem.variables.spins);
  const LinkTraits& links = traits(problem.variables.links);
  int ends = 0, lines = 0;
  for (const auto [index, exponent] : monomial) {
    const Symbol& symbol = series.symbols[index];
    if (symbol == components_symbol) REQUIRE(spins.polynomial_in_n);
    if (symbol.is_site_cumulant()) {
      REQUIRE(symbol.indices.size() == problem.variables.site_indices());
      if (spins.even) REQUIRE(symbol.degree() % 2 == 0);
      ends += symbol.degree() * exponent;
    } else if (symbol.is_link_cumulant()) {
      REQUIRE(symbol.indices.size() == problem.variables.link_indices());
      REQUIRE(symbol.degree() % links.step() == 0);
      lines += symbol.degree() * exponent;
    }
  }
  REQUIRE(ends == 2 * order + traits(problem.observable).legs);
  REQUIRE(lines == (links.dynamical ? order + traits(problem.observable).link_derivatives : 0));
}

TEST_CASE("the traits describe the terms of a derived series") {
  std::mt19937 random(5);
  const std::vector<std::string> names = observable_names();
  for (int derived = 0; derived < 40;) {
    Problem problem{named_lattice("square"), observable_from_name(names[random() % names.size()]), {}, 2};
    problem.variables.spins = spin_kinds.at(random() % spin_kinds.size()).kind;
    problem.variables.links = link_kinds.at(random() % link_kinds.size()).kind;
    if (traits(problem.variables.spins).joint) problem.variables.components.resize(2);
    try {
      if (graphs_refusal(problem)) continue;
    } catch (const InputError&) {
      continue;  // these variables do not define the observable
    }
    CAPTURE(problem_key(problem));
    const Expansion series = derive_by_graphs(problem, {});
    for (int n = 0; n <= series.order(); ++n) {
      for (const Term& term : series.orders[n]) check_term(problem, series, n, term.monomial);
    }
    ++derived;
  }
}

}  // namespace
}  // namespace lce::test
