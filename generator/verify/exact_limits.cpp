#include "generator/verify/exact_limits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "generator/problem/lattices/species.hpp"
#include "generator/verify/gap_equation.hpp"
#include "generator/verify/gaussian_walks.hpp"
#include "generator/verify/walks.hpp"
#include "runtime/system/checksum.hpp"
#include "runtime/system/context.hpp"

namespace lce {
namespace {

// Where a check needs a number for a symbol, any will do that is not 0 or 1.
constexpr int test_components = 5;
constexpr int test_replicas = 3;
constexpr int test_dimension = 37;

/// What all graphs of one term have in common.
struct TermShape {
  long line_ends = 0;   ///< the sum of the indices of the v_n
  long tied_lines = 0;  ///< the sum of the indices of the g_n
  long vertices = 0;
  int highest_vertex = 0;
  int power_of_n = 0;
};

TermShape shape_of(const Audit& audit, const Monomial& monomial) {
  TermShape shape;
  for (const Factor& factor : monomial) {
    const Symbol& symbol = audit.symbol(factor);
    const int degree = symbol.degree();
    if (symbol.kind == Symbol::Kind::components) {
      shape.power_of_n = factor.power;
    } else if (symbol.is_link_cumulant()) {
      shape.tied_lines += static_cast<long>(degree) * factor.power;
    } else if (symbol.is_site_cumulant()) {
      shape.line_ends += static_cast<long>(degree) * factor.power;
      shape.vertices += factor.power;
      shape.highest_vertex = std::max(shape.highest_vertex, degree);
    }
  }
  return shape;
}

bool belongs_to(const Problem& problem, const Symbol& symbol) {
  const Variables& variables = problem.variables;
  const SpinTraits& spins = traits(variables.spins);
  const LinkTraits& links = traits(variables.links);
  if (symbol == components_symbol) return spins.polynomial_in_n;
  if (symbol == replicas_symbol) return variables.replicas;
  if (symbol == dimension_symbol) return problem.lattice.symbolic_dimension();
  if (symbol.kind == Symbol::Kind::coupling) {
    return symbol.indices.size() == 1 && symbol.indices[0] >= 1 &&
           symbol.indices[0] <= std::ssize(problem.lattice.coupling_formulas);
  }
  if (symbol.kind == Symbol::Kind::pair)
    return lists_pairs(problem.observable) && std::ssize(symbol.indices) == 2 + problem.lattice.dimension;
  if (symbol.is_site_cumulant() && !species_shares(problem.lattice).contains(symbol.species)) return false;
  if (!symbol.is_cumulant() || std::ranges::max(symbol.indices) > 3 * max_order || symbol.degree() == 0)
    return false;
  if (symbol.is_site_cumulant()) {
    return symbol.indices.size() == variables.site_indices() &&
           (spins.joint || symbol.degree() % spins.step() == 0);
  }
  return links.dynamical && symbol.indices.size() == variables.link_indices() &&
         symbol.degree() % links.step() == 0;
}

/// Whether g1 = 1, with the other g_n zero, gives a series for fixed links.
bool has_plain_limit(const Problem& problem) {
  return !traits(problem.variables.links).even && !traits(problem.observable).is_link_derivative();
}

/// Whether the closed forms for equivalent sites apply.
bool is_homogeneous(const Problem& problem) {
  return is_uniform(problem.lattice) && !lists_pairs(problem.observable);
}

/// Numbers from 2 on that differ between the symbols.
Rational scattered_value(const Symbol& symbol) {
  return 2 + std::stoi(checksum(symbol.name()).substr(14), nullptr, 16);
}

Lattice with_test_dimension(const Lattice& lattice) {
  return lattice.symbolic_dimension() ? hypercubic_lattice(test_dimension) : lattice;
}

/// Fixed links, and spins whose component `along` alone has the `cumulants` v2, v4, ...
SymbolValues plain_point(int components, std::vector<Rational> cumulants, int along = 0) {
  return [components, along, cumulants = std::move(cumulants)](const Symbol& symbol) -> Rational {
    if (symbol == components_symbol) return components;
    if (!symbol.is_cumulant()) return symbol == replicas_symbol ? test_replicas : test_dimension;
    const int degree = symbol.degree();
    // A link matrix has its entries row by row.
    const auto rows = static_cast<int>(std::lround(std::sqrt(symbol.indices.size())));
    const int place = symbol.is_site_cumulant() ? along : rows == 1 ? 0 : along * (rows + 1);
    if (symbol.indices[place] != degree) return 0;
    if (symbol.is_link_cumulant()) return degree == 1 ? 1 : 0;
    return degree % 2 == 0 && degree / 2 <= std::ssize(cumulants) ? cumulants[degree / 2 - 1] : 0;
  };
}

}  // namespace

void check_degrees(Audit& audit) {
  const Problem& problem = audit.problem();
  const Expansion& table = audit.table();
  std::vector<bool> known;
  for (const Symbol& symbol : table.symbols) known.push_back(belongs_to(problem, symbol));
  const ObservableTraits measured = traits(problem.observable);
  for (int n = 0; n <= table.order(); ++n) {
    const int tied_lines = traits(problem.variables.links).dynamical ? n + measured.link_derivatives : 0;
    for (const Term& term : table.orders[n]) {
      if (std::ranges::all_of(term.monomial, [&](const Factor& factor) { return known[factor.symbol]; })) {
        const TermShape shape = shape_of(audit, term.monomial);
        if (shape.line_ends == 2 * n + measured.legs && shape.tied_lines == tied_lines) continue;
      }
      audit.record({"degrees", Check::Outcome::failed, n, 0,
                    "no graph of this order gives a term " + monomial_text(term.monomial, table.symbols)});
      return;
    }
  }
  audit.record({"degrees", Check::Outcome::passed, table.order()});
}

void check_gaussian_limit(Audit& audit) {
  const Problem& problem = audit.problem();
  if (!has_plain_limit(problem)) return;
  const SymbolValues plain = plain_point(test_components, {1}, problem.variables.along);
  const SymbolValues point = [&](const Symbol& symbol) {
    if (symbol.kind == Symbol::Kind::coupling || symbol.kind == Symbol::Kind::pair)
      return scattered_value(symbol);
    return symbol.species.empty() ? plain(symbol) : plain(symbol) * scattered_value(symbol);
  };
  auto expected = is_homogeneous(problem) ? large_n_series(with_test_dimension(problem.lattice),
                                                           problem.observable, {1}, problem.order)
                                          : gaussian_series(problem, point);
  if (expected.empty()) return;
  if (traits(problem.variables.spins).polynomial_in_n && traits(problem.observable).is_free_energy()) {
    for (Rational& coefficient : expected) coefficient *= test_components;
  }
  audit.expect_sums(
      "Gaussian limit", exact_relation, [](const Monomial&) { return true; }, point, expected);
}

void check_negative_components(Audit& audit) {
  if (!traits(audit.problem().variables.spins).polynomial_in_n) return;
  const Expansion& table = audit.table();
  const int legs = traits(audit.problem().observable).legs, first = std::max(legs, 2);
  const std::string name = fmt::format("N = -{}, -{}, ...", first, first + 2);
  bool is_tested = false;
  for (int n = 0; n <= table.order(); ++n) {
    std::map<Monomial, std::vector<Rational>> values;  // of the polynomial in N at -legs, -legs - 2, ...
    for (const Term& term : table.orders[n]) {
      const TermShape shape = shape_of(audit, term.monomial);
      check_cancelled();
      Monomial rest = term.monomial;
      std::erase_if(rest, [&](const Factor& factor) { return audit.symbol(factor) == components_symbol; });
      std::vector<Rational>& sums = values[rest];
      sums.resize(std::max(0, shape.highest_vertex - legs) / 2);
      is_tested = is_tested || !sums.empty();
      for (int k = 0; k < std::ssize(sums); ++k) {
        sums[k] += term.coefficient * power(Rational(-legs - 2 * k), shape.power_of_n);
      }
    }
    for (const auto& [monomial, sums] : values) {
      const auto wrong = std::ranges::find_if(sums, [](const Rational& sum) { return !sum.is_zero(); });
      if (wrong == sums.end()) continue;
      audit.record({name, Check::Outcome::failed, n, 0,
                    fmt::format("the coefficient of {} does not vanish at N = {}",
                                monomial_text(monomial, table.symbols), -legs - 2 * (wrong - sums.begin()))});
      return;
    }
  }
  if (!is_tested) {
    audit.record({name, Check::Outcome::skipped, 0, 0, "no term has a cumulant high enough for it"});
    return;
  }
  audit.record(
      {name, Check::Outcome::passed, table.order()}, exact_relation,
      [&](int, const Monomial& monomial) { return shape_of(audit, monomial).highest_vertex > first; });
}

void check_large_n(Audit& audit) {
  const Problem& problem = audit.problem();
  if (!traits(problem.variables.spins).polynomial_in_n || !has_plain_limit(problem) ||
      !is_homogeneous(problem))
    return;
  const int legs = traits(problem.observable).legs;
  std::vector<Rational> cumulants = {2};  // the factorials keep the gap equation in integers
  for (int k = 2; 2 * k <= problem.order + legs; ++k)
    cumulants.emplace_back(factorial(2 * k - 1) * (k * k + 1));
  const auto leading = [&](const Monomial& monomial) {
    const TermShape shape = shape_of(audit, monomial);
    return shape.power_of_n >= shape.line_ends / 2 - shape.vertices + 1 - legs / 2;
  };
  audit.expect_sums(
      "large N", exact_relation, leading, plain_point(1, cumulants),
      large_n_series(with_test_dimension(problem.lattice), problem.observable, cumulants, problem.order));
}

// The identity is d/dv1 = K q d/dH, where d/dH sends v_k to v_(k+1). W(0), which the free energy leaves out,
// adds K q v1 on the right, and the constant itself adds 1 to chi1.
void check_field_shift(Audit& audit) {
  const Problem& problem = audit.problem();
  if (!traits(problem.variables.spins).odd_cumulants || traits(problem.variables.links).dynamical ||
      !is_homogeneous(problem))
    return;
  const Expansion& table = audit.table();
  ExpansionBuilder excess(table.order(), table.symbols);
  const int v1 = excess.symbol(site_cumulant({1}));
  const bool symbolic = problem.lattice.symbolic_dimension();
  const auto subtract_with_kq = [&](int n, const Rational& coefficient, Monomial monomial) {
    if (symbolic) monomial.push_back({excess.symbol(dimension_symbol), 1});
    if (n < table.order())
      excess.add(n + 1, -coefficient * (symbolic ? 2 : coupling_sum(problem.lattice)), monomial);
  };
  if (traits(problem.observable).is_free_energy()) subtract_with_kq(0, 1, {{v1, 1}});
  if (traits(problem.observable).legs == 1) excess.add(0, -1, {});
  for (int n = 0; n <= table.order(); ++n) {
    for (const auto& [coefficient, monomial] : table.orders[n]) {
      check_cancelled();
      for (std::size_t i = 0; i < monomial.size(); ++i) {
        const Symbol& symbol = audit.symbol(monomial[i]);
        if (!symbol.is_cumulant()) continue;
        Monomial rest = monomial;
        const Rational derivative = coefficient * rest[i].power--;
        if (rest[i].symbol == v1) excess.add(n, derivative, rest);
        rest.push_back({excess.symbol(site_cumulant({symbol.degree() + 1})), 1});
        subtract_with_kq(n, derivative, rest);
      }
    }
  }
  const Expansion result = excess.finish();
  Check check{"shift of the spin", Check::Outcome::passed, table.order()};
  for (int n = table.order(); n >= 0; --n) {
    if (result.orders[n].empty()) continue;
    check = {check.name, Check::Outcome::failed, n, 0,
             "d/dv1 and K q d/dH differ in the term " +
                 monomial_text(result.orders[n][0].monomial, result.symbols)};
  }
  const bool reaches_next_order = symbolic || !coupling_sum(problem.lattice).is_zero();
  audit.record(check, exact_relation, [&](int n, const Monomial& monomial) {
    return (n < table.order() && reaches_next_order) || std::ranges::count(monomial, v1, &Factor::symbol) > 0;
  });
}

}  // namespace lce
