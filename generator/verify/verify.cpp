#include "generator/verify/verify.hpp"

#include <algorithm>
#include <bit>
#include <lce/error.hpp>
#include <utility>

#include "generator/engines/engines.hpp"
#include "generator/problem/identities.hpp"
#include "generator/problem/star_tables.hpp"
#include "generator/verify/exact_limits.hpp"
#include "generator/verify/plainer_lattices.hpp"
#include "generator/verify/star_checks.hpp"
#include "runtime/system/checksum.hpp"

namespace lce {
namespace {

Evidence evidence_of(const std::string& engine) {
  if (engine == engine_name(Engine::stars)) return star_engine;
  return engine == engine_name(Engine::graphs) ? graph_engine : block_engine;
}

/// "graph engine"
std::string title_of_engine(const std::string& engine) {
  return engine.substr(0, engine.size() - 1) + " engine";
}

bool any_failed(const std::vector<Check>& checks) {
  return std::ranges::count(checks, Check::Outcome::failed, &Check::outcome) > 0;
}

Problem at_order(Problem problem, int order) {
  problem.order = order;
  return problem;
}

std::optional<SeriesTable> stored_unless_fresh(const Problem& problem, const DeriveOptions& options) {
  return options.fresh ? std::nullopt : stored_table(problem, options.engine);
}

/// A series from which that of `problem` follows, and to which more exact limits apply: the free energy for
/// its derivatives in K, and O(N) for N = 1 if that table is stored or quick to derive.
std::optional<Source> better_subject(const Problem& problem, const VerifyOptions& options) {
  const ObservableTraits measured = traits(problem.observable);
  std::optional<Source> subject;
  if (problem.variables.stars && star_series_of(problem).form != StarSeries::Form::table)
    return engine_source(problem);
  if (measured.is_coupling_derivative() || (follows_from_pairs(problem) && !lists_pairs(problem.observable)))
    subject = engine_source(problem);
  if (problem.variables.spins != Spins::scalar || measured.paired_legs) return subject;
  Problem wider = subject ? subject->problem : problem;
  wider.variables.spins = Spins::vector;
  if (!stored_unless_fresh(wider, options.derive) &&
      quick_order(wider, options.derive.engine, options.seconds, false) < wider.order) {
    return subject;
  }
  return Source{wider, [subject](const Expansion& table) {
                  Expansion narrow = substituted(table, {{components_symbol, 1}});
                  return subject ? subject->convert(narrow) : narrow;
                }};
}

/// Values for joint cumulants that differ from each other, and keep the symmetries that the engines assume.
SymbolValues joint_test_point(const Variables& variables) {
  return [variables](Symbol symbol) -> Rational {
    if (symbol.indices.empty()) return symbol == replicas_symbol ? 1 : 37;
    if (symbol.is_link_cumulant()) std::ranges::sort(symbol.indices);
    for (std::size_t i = 0; symbol.is_site_cumulant() && i < variables.components.size(); ++i) {
      if (variables.components[i].even && symbol.indices.at(i) % 2 == 1) return 0;
    }
    return 2 + std::stoi(checksum(symbol.name()).substr(13), nullptr, 16);
  };
}

/// Compares with a new derivation by `engine`, to the order that it reaches in `options.seconds`. The block
/// engine may need R = 1, N = 1, or numbers for joint cumulants. Every term still contributes then.
void compare_with_engine(Audit& audit, Engine engine, const VerifyOptions& options) {
  const Evidence evidence = evidence_of(engine_name(engine));
  std::string name = title_of_engine(engine_name(engine));
  Problem problem = audit.problem();
  Variables& variables = problem.variables;
  const bool in_numbers = engine == Engine::blocks && traits(variables.spins).joint;
  Substitutions values;
  if (engine == Engine::blocks && traits(variables.links).dynamical) {
    if (std::exchange(variables.replicas, false)) values[replicas_symbol] = 1;
    if (traits(variables.spins).polynomial_in_n) {
      variables.spins = Spins::scalar;
      values[components_symbol] = 1;
    }
  }
  problem.order = quick_order(problem, engine, options.seconds, in_numbers);
  if (problem.order < 0) {
    audit.record({name, Check::Outcome::skipped, 0, 0, "it does not derive this series"});
    return;
  }
  if (!values.empty())
    name += values.size() == 2 ? " at N = R = 1" : " at " + values.begin()->first.name() + " = 1";
  const DeriveOptions afresh{engine, true, options.derive.work};
  if (in_numbers) {
    const SymbolValues point = joint_test_point(variables);
    audit.expect_sums(
        name + ", in numbers", evidence, [](const Monomial&) { return true; }, point,
        derive_numbers(problem, point, afresh));
  } else if (values.empty()) {
    audit.expect_equal(name, evidence, derive_table(problem, afresh));
  } else {
    audit.expect_table(name, evidence, values, derive(problem, afresh));
  }
}

/// Whether `stored` was read from a table that gives the series of `wide` too.
bool is_source_of(const SeriesTable& stored, const Problem& wide) {
  return std::ranges::any_of(wider_or_rescaled_sources(wide), [&](const Source& source) {
    return problem_key(source.problem) == stored.header.problem;
  });
}

/// The table of `narrow`, but never one that was cut out of the table of `wide`, which would prove nothing.
Expansion separately_derived(const Problem& narrow, const Problem& wide, const DeriveOptions& options) {
  const std::optional<SeriesTable> stored = stored_unless_fresh(narrow, options);
  if (stored && !is_source_of(*stored, wide)) return stored->expansion;
  return derive(narrow, {Engine::fastest, true, options.work});
}

/// Setting g1 = 1 and the other g_n to 0 must give the series for fixed links. Setting the odd v_n to 0 must
/// give the series for an even measure.
void compare_with_simpler_models(Audit& audit, const DeriveOptions& options) {
  const Problem& problem = audit.problem();
  Substitutions unit_links, even_spins;
  for (const Symbol& symbol : audit.table().symbols) {
    if (symbol.is_link_cumulant()) unit_links[symbol] = symbol == link_cumulant({1}) ? 1 : 0;
    if (symbol.is_site_cumulant() && symbol.indices[0] % 2 == 1) even_spins[symbol] = 0;
  }
  if (traits(problem.variables.links).odd_cumulants && !traits(problem.observable).is_link_derivative()) {
    Problem plain = problem;
    plain.variables.links = Links::fixed;
    plain.variables.replicas = false;
    audit.expect_table("g1 = 1 against fixed links", stored_copy, unit_links,
                       separately_derived(plain, problem, options));
  }
  if (traits(problem.variables.spins).odd_cumulants && traits(problem.observable).legs % 2 == 0) {
    Problem even = problem;
    even.variables.spins = Spins::scalar;
    audit.expect_table("even v_n against no field", stored_copy, even_spins,
                       separately_derived(even, problem, options));
  }
}

void compare_with_stored_table(Audit& audit, const DeriveOptions& options) {
  for (int order = audit.problem().order; order >= 0; --order) {
    if (const auto stored = stored_unless_fresh(at_order(audit.problem(), order), options)) {
      audit.expect_equal("lce's stored table", audit.problem().variables.stars ? star_engine : stored_copy,
                         *stored);
      return;
    }
  }
}

/// `derived_by` names the engine that made the table in this run, if any. That engine is not run again.
void run_checks(Audit& audit, const std::string& derived_by, const VerifyOptions& options) {
  if (audit.problem().variables.stars) {
    run_star_checks(audit, options);
    if (derived_by.empty() && !any_failed(audit.checks())) compare_with_engine(audit, Engine::stars, options);
    return;
  }
  check_degrees(audit);
  if (audit.checks().back().outcome == Check::Outcome::failed) return;
  check_gaussian_limit(audit);
  check_negative_components(audit);
  check_large_n(audit);
  check_field_shift(audit);
  if (any_failed(audit.checks())) return;
  compare_with_simpler_models(audit, options.derive);
  compare_with_plainer_lattices(audit, [&](const Problem& plain) {
    return derive(plain, {Engine::fastest, options.derive.fresh, options.derive.work});
  });
  for (const Engine engine : {Engine::graphs, Engine::blocks}) {
    if (engine_name(engine) != derived_by) compare_with_engine(audit, engine, options);
  }
}

/// `known` holds the evidence that every term has from the origin of the table, before any check.
Verification summary(const Audit& audit, std::string origin, unsigned known,
                     const std::optional<WitnessRecord>& witness = {}) {
  Verification result{audit.problem(), std::move(origin), audit.checks()};
  result.recounted = static_cast<long>(witness ? witness->recounted : audit.recounted());
  for (int n = 0; n <= audit.table().order(); ++n) {
    for (const unsigned found : audit.evidence()[n]) {
      const unsigned evidence = found | known;
      const bool confirmed = (evidence & exact_relation) ||
                             std::popcount(evidence & (graph_engine | block_engine | star_engine)) > 1;
      ++result.terms;
      result.confirmed += confirmed;
      result.witnessed += witness || (evidence & witnessed) != 0;
      result.unchecked += evidence == 0;
      if (!confirmed && !result.first_unconfirmed_order) result.first_unconfirmed_order = n;
    }
  }
  return result;
}

Check checksum_check(const GivenTable& given) {
  if (given.checksum_holds == true) return {"checksum", Check::Outcome::passed, given.expansion.order()};
  return {"checksum", Check::Outcome::failed, given.expansion.order(), 0,
          "the file has changed since lce wrote it"};
}

Verification verify_given(const Problem& problem, const GivenTable& given, const VerifyOptions& options) {
  Audit audit(problem, given.expansion);
  if (given.checksum_holds.has_value()) audit.record(checksum_check(given), stored_copy, every_term);
  compare_with_stored_table(audit, options.derive);
  run_checks(audit, "", options);
  return summary(audit, "from the file", 0);
}

/// Checks `expected`, which is the table for general N at N = 1, if a table was derived for N = 1 alone. Any
/// other would be cut out of the one that it is compared with.
void compare_with_one_component(Audit& audit, const Problem& problem, const Expansion& expected,
                                const DeriveOptions& options) {
  const std::optional<SeriesTable> stored = stored_unless_fresh(problem, options);
  if (!options.fresh && (!stored || is_source_of(*stored, audit.problem()))) return;
  audit.record(compare_tables("N = 1 derived by itself",
                              stored ? stored->expansion : derive(problem, options), expected));
}

/// What the examined table has to do with the series of `problem`, if it is not that series.
std::string relation_text(const Problem& problem, const Problem& examined) {
  std::string text;
  if (problem.variables.stars)
    text += "; it is the star table '" + disorder_text(disorder_of(examined)) + "'";
  if (traits(problem.observable).is_coupling_derivative())
    text += "; " + observable_name(problem.observable) + " is computed from it by differentiation in K";
  if (lists_pairs(examined.observable) && !lists_pairs(problem.observable))
    text += "; " + observable_text(problem.observable) + " is a sum over its pairs of sites";
  if (problem.variables.spins != examined.variables.spins) text += "; N = 1 is a special case";
  return text;
}

/// Examines lce's table of `subject` or `problem`, from which any given table must follow.
Verification verify_own(const Problem& problem, const std::optional<Source>& subject,
                        const std::optional<GivenTable>& given, const VerifyOptions& options) {
  const Problem& examined = subject ? subject->problem : problem;
  const std::optional<SeriesTable> stored = stored_unless_fresh(examined, options.derive);
  const SeriesTable table = stored ? *stored : derive_table(examined, options.derive);
  Audit audit(examined, table.expansion);
  if (given && given->checksum_holds.has_value()) audit.record(checksum_check(*given));
  Expansion expected = subject ? subject->convert(table.expansion) : table.expansion;
  if (given) {
    if (given->specialise) expected = given->specialise(std::move(expected));
    audit.record(compare_tables(file_check_name, given->expansion, expected));
  } else if (problem.variables.spins != examined.variables.spins) {
    compare_with_one_component(audit, problem, expected, options.derive);
  }
  run_checks(audit, stored ? "" : table.header.engine, options);
  const std::string engine = "the " + title_of_engine(table.header.engine);
  const std::string relation = relation_text(problem, examined);
  if (!stored)
    return summary(audit, "just derived by " + engine + relation, evidence_of(table.header.engine),
                   table.witness);
  return summary(audit, "stored by " + engine + ", with a checksum that holds" + relation,
                 examined.variables.stars ? star_engine : stored_copy, table.witness);
}

}  // namespace

Verification::Verdict Verification::verdict() const {
  if (any_failed(checks)) return Verdict::failed;
  return unchecked > 0 ? Verdict::incomplete : Verdict::passed;
}

Verification verify(const Problem& problem, const std::optional<GivenTable>& given,
                    const VerifyOptions& options) {
  check_defined(problem);
  if (traits(problem.observable).is_ratio)
    throw InputError(
        "xi2 is not a polynomial in the cumulants: verify those of mu2 and chi2, or a model's numbers");
  const std::optional<Source> subject = better_subject(problem, options);
  if (given && !subject && !given->specialise) return verify_given(problem, *given, options);
  return verify_own(problem, subject, given, options);
}

}  // namespace lce
