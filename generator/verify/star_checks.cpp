#include "generator/verify/star_checks.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "generator/expansion/at_hand.hpp"
#include "generator/expansion/model_series.hpp"
#include "generator/problem/star_series.hpp"
#include "generator/problem/star_tables.hpp"
#include "generator/store/cache.hpp"
#include "generator/store/shipped.hpp"
#include "generator/verify/seeded_model.hpp"
#include "runtime/algebra/evaluated.hpp"
#include "runtime/models/cumulants.hpp"
#include "runtime/models/disorder.hpp"
#include "runtime/system/checksum.hpp"

namespace lce {
namespace {

/// For symbolic d: the shipped series without disorder go furthest in the first, and the second has more
/// stars.
constexpr int pure_dimension = 3, seeded_dimension = 5;

/// Each t_k counts k, and each of p and b takes a line. A graph of n edges has at most n + 1 vertices.
void check_star_degrees(Audit& audit) {
  const Disorder& disorder = disorder_of(audit.problem());
  const LinkValueTraits& links = traits(disorder.links);
  const auto is_possible = [&](int n, const Monomial& monomial) {
    int lines = 0;
    for (const Factor& factor : monomial) {
      const Symbol& symbol = audit.symbol(factor);
      const bool is_moment = symbol.kind == Symbol::Kind::link_moment;
      const bool is_open =
          is_moment ? !links.one_strength && (!links.symmetric || symbol.indices[0] % 2 == 0)
                    : (symbol == star_symbols::presence && links.diluted) ||
                          (symbol == star_symbols::bias && links.biased) ||
                          (symbol == star_symbols::states && !disorder.states) ||
                          (symbol == replicas_symbol && !disorder.replicas) ||
                          (symbol == star_symbols::occupancy && disorder.occupancy) ||
                          (symbol == dimension_symbol && audit.problem().lattice.symbolic_dimension());
      if (!is_open || factor.power > n + 1) return false;
      if (is_moment) lines += symbol.indices[0] * factor.power;
      if (symbol == star_symbols::presence || symbol == star_symbols::bias) lines += factor.power;
    }
    return (links.one_strength ? lines <= n : lines == n) && !(links.symmetric && n % 2 == 1);
  };
  for (int n = 0; n <= audit.table().order(); ++n) {
    for (const Term& term : audit.table().orders[n]) {
      if (is_possible(n, term.monomial)) continue;
      audit.record({"degrees", Check::Outcome::failed, n, 0,
                    monomial_text(term.monomial, audit.table().symbols) + " cannot occur in this order"});
      return;
    }
  }
  audit.record({"degrees", Check::Outcome::passed, audit.table().order()});
}

/// The highest order, up to that of `problem`, at which the engine's series is stored or takes `seconds`.
int order_for_model(Problem problem, const Model& model, const DeriveOptions& options, double seconds) {
  const bool in_numbers = is_derived_in_numbers(problem, model);
  const SymbolValues values = in_numbers ? exact_values(model) : nullptr;
  if (in_numbers) problem = with_symmetries(problem, model);
  return std::max(highest_stored_order(problem, options, values),
                  highest_order_within(problem, options, values, seconds));
}

/// Compares the series in K of a model that is a special case of the table. Every term contributes to it.
void compare_with_model(Audit& audit, const std::string& name, const Disorder& special, int dimension,
                        const VerifyOptions& options) {
  // The other engines define the overlap only for dynamical links.
  const bool has_links = special.links != LinkValues::fixed || traits(audit.problem().observable).paired_legs;
  const Model model =
      seeded_model(special, has_links, std::stoull(checksum(problem_key(audit.problem())), nullptr, 16));
  Problem problem = audit.problem();
  if (problem.lattice.symbolic_dimension()) problem.lattice = hypercubic_lattice(dimension);
  problem.variables = variables_of(model);
  const auto by = [&](Engine engine) {
    return DeriveOptions{engine, options.derive.fresh, options.derive.work};
  };
  const int by_blocks = order_for_model(problem, model, by(Engine::blocks), options.seconds);
  const int by_graphs = order_for_model(problem, model, by(Engine::graphs), options.seconds);
  const Engine engine = by_blocks >= by_graphs ? Engine::blocks : Engine::graphs;
  problem.order = std::max(by_blocks, by_graphs);
  if (problem.order < 0) {
    audit.record({name, Check::Outcome::skipped, 0, 0, "no other engine derives this series"});
    return;
  }
  const std::vector<Coefficient> expected = model_series(problem, model, by(engine));

  problem.variables = star_variables(star_series_of(model));
  const Expansion table =
      substituted(truncated(audit.table(), problem.order), {{dimension_symbol, dimension}});
  const std::vector<Rational> found = evaluated(
      series_of_star_table(problem, narrowed(table, disorder_of(audit.problem()), disorder_of(problem))),
      exact_values(model));
  Check check{fmt::format("{}, by {}", name, engine_name(engine)), Check::Outcome::passed, problem.order};
  for (int n = problem.order; n >= 0; --n) {
    if (found[n] == expected[n].value) continue;
    check = {check.name, Check::Outcome::failed, n, 0,
             fmt::format("the coefficient of K^{} is {}, and should be {}", n, to_string(found[n]),
                         expected[n].text)};
  }
  audit.record(check, engine == Engine::blocks ? block_engine : graph_engine, every_term);
}

void compare_with_other_engines(Audit& audit, const VerifyOptions& options) {
  const Disorder& disorder = disorder_of(audit.problem());
  const bool is_overlap = traits(audit.problem().observable).paired_legs;
  if (!traits(disorder.links).symmetric && !is_overlap) {
    compare_with_model(audit, "no disorder", {disorder.states.value_or(2)}, pure_dimension, options);
    if (!disorder.states) compare_with_model(audit, "no disorder, q=3", {3}, pure_dimension, options);
  }
  if (disorder.links == LinkValues::fixed && !is_overlap) return;
  Disorder seeded = disorder;
  compare_with_model(audit, "seeded links", seeded, seeded_dimension, options);
  if (disorder.replicas || is_overlap || traits(disorder.links).symmetric) return;
  seeded.replicas = 1;
  seeded.states = disorder.states.value_or(2);
  compare_with_model(audit, "annealed links", seeded, pure_dimension, options);
}

/// The table with just this key, as far as it is stored.
std::optional<Expansion> longest_stored(const Problem& problem) {
  for (TableQuery query{problem_key(problem), problem.order}; query.order > 0; --query.order) {
    if (is_shipped(query)) return find_shipped(query).value_or(SeriesTable()).expansion;
    if (std::optional<SeriesTable> table = is_cached(query) ? find_cached(query) : std::nullopt)
      return std::move(table->expansion);
  }
  return std::nullopt;
}

/// A table for other links averages by other code, and one for symbolic d counts its embeddings by other
/// code.
void compare_with_related_tables(Audit& audit) {
  const Problem& own = audit.problem();
  const auto name_of = [&](const Problem& other) {
    const Disorder& disorder = disorder_of(other);
    return fmt::format("table {}, {}{}{}{}", traits(disorder.links).name,
                       other.lattice.symbolic_dimension() ? "any d" : other.lattice.name,
                       disorder.states ? "" : ", any q", disorder.replicas ? "" : ", any R",
                       disorder.occupancy ? ", any occupancy" : "");
  };
  for (const auto& [wide, narrow_down] : wider_sources(own)) {
    if (problem_key(wide) == problem_key(own)) continue;
    if (const std::optional<Expansion> table = longest_stored(wide))
      audit.expect_table(name_of(wide), stored_copy, {}, narrow_down(*table));
  }
  std::vector<Lattice> lattices = {own.lattice};
  if (own.lattice.symbolic_dimension()) lattices.push_back(named_lattice("sc"));
  for (const Lattice& lattice : lattices) {
    for (const LinkValueTraits& links : link_value_kinds) {
      Disorder disorder = disorder_of(own);
      disorder.links = links.kind;
      const Problem narrow{lattice, own.observable, star_variables({disorder}), own.order};
      if (!includes(disorder_of(own), disorder) || problem_key(narrow) == problem_key(own)) continue;
      if (const std::optional<Expansion> table = longest_stored(narrow)) {
        const Expansion special =
            substituted(truncated(audit.table(), table->order()), {{dimension_symbol, lattice.dimension}});
        audit.record(compare_tables(name_of(narrow), narrowed(special, disorder_of(own), disorder), *table));
      }
    }
  }
}

}  // namespace

void run_star_checks(Audit& audit, const VerifyOptions& options) {
  check_star_degrees(audit);
  if (audit.checks().back().outcome == Check::Outcome::failed) return;
  compare_with_other_engines(audit, options);
  if (disorder_of(audit.problem()).occupancy) {
    audit.record({"missing sites", Check::Outcome::skipped, 0, 0,
                  "no other engine has them, so the table is compared only at the occupancy 1"});
  }
  if (!options.derive.fresh) compare_with_related_tables(audit);
}

}  // namespace lce
