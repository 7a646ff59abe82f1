#include "generator/expansion/model_series.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>

#include "generator/expansion/at_hand.hpp"
#include "generator/expansion/star_route.hpp"
#include "generator/problem/correlations.hpp"
#include "generator/problem/identities.hpp"
#include "generator/problem/lattices/species.hpp"
#include "runtime/models/cumulants.hpp"
#include "runtime/models/species.hpp"
#include "runtime/system/context.hpp"

namespace lce {
namespace {

/// From this order on, a series that has some cumulant also has all the lower ones.
constexpr int order_without_gaps = 4;

struct HighestCumulants {
  int site = 0;
  int link = 0;
};

/// The highest v_n and g_n that the series is certain to contain: those of all lines on a single link.
HighestCumulants highest_cumulants(const Problem& problem) {
  const ObservableTraits measured = traits(problem.observable);
  const bool even = !traits(problem.variables.spins).odd_cumulants;
  const bool even_links = traits(problem.variables.links).even;
  const int order = problem.order + measured.order_shift();
  const int lines = order < measured.coupling_derivatives ? 0 : order;
  const int pairs = even ? lines - lines % 2 : lines;
  if (measured.is_field_derivative()) {
    if (even && measured.legs % 2 == 1) return {};
    const int on_link = even_links ? lines - lines % 2 : lines;
    return {(even ? pairs : on_link) + measured.legs, on_link};
  }
  if (measured.weight == DisplacementWeight::by_pair && measured.moment == 0) return {};  // it depends on x
  if (measured.is_weighted()) {  // the weight vanishes unless the legs are at opposite ends of the link
    if (even_links || lines == 0) return {};
    const int odd = even && lines % 2 == 0 ? lines - 1 : lines;
    return {odd + 1, odd};
  }
  if (even_links && measured.link_derivatives % 2 == 1) return {};
  const int on_link = even_links ? pairs - pairs % 2 : pairs;
  return {measured.paired_legs ? on_link + 2 : on_link, on_link + measured.link_derivatives};
}

std::optional<std::string> lacking_in(const Problem& problem, const Measure& measure, Symbol::Kind kind,
                                      int highest) {
  const auto* list = std::get_if<CumulantList>(&measure.form);
  const int step = kind == Symbol::Kind::site_cumulant ? traits(problem.variables.spins).step() : 1;
  for (int n = highest; list != nullptr && n > 0; n -= step) {
    if (const std::optional<std::string> lack = missing_cumulant(*list, {kind, {n}})) {
      return measure.origin + ": " + observable_name(problem.observable) + " to order " +
             std::to_string(problem.order) + " " + *lack;
    }
    if (problem.order < order_without_gaps) break;
  }
  return std::nullopt;
}

/// Names a cumulant that the series needs, and that a list of the model lacks.
std::optional<std::string> lacking_cumulant(const Problem& problem, const Model& model) {
  if (problem.variables.stars) return std::nullopt;
  const HighestCumulants highest = highest_cumulants(problem);
  if (auto lack = lacking_in(problem, model.site, Symbol::Kind::site_cumulant, highest.site)) return lack;
  return model.link ? lacking_in(problem, *model.link, Symbol::Kind::link_cumulant, highest.link)
                    : std::nullopt;
}

/// Refuses an action that is not normalisable, or a formula without a value, before the derivation.
void try_model(const Model& model, const HighestCumulants& highest) {
  std::vector<Symbol> symbols;
  const auto add = [&](const Measure& measure, Symbol::Kind kind, int n) {
    if (std::holds_alternative<Action>(measure.form) || std::holds_alternative<FieldIntegral>(measure.form) ||
        has_phase(model))
      n = std::max(n, 2);
    if (n > 0) symbols.push_back({kind, {n}});
  };
  if (fixed_components(model.site).value_or(1) <= 1)
    add(model.site, Symbol::Kind::site_cumulant, highest.site);
  if (const int components = fixed_components(model.site).value_or(1); components > 1) {
    symbols.push_back(site_cumulant(std::vector<int>(components)));
    symbols.back().indices[model.along] = 2;
  }
  for (int a = 0; a < std::ssize(model.hopping); ++a) symbols.push_back(hopping_symbol(a));
  if (model.link && link_rows(model) == 1) add(*model.link, Symbol::Kind::link_cumulant, highest.link);
  // An integral over several fields costs a high power of its precision.
  const long trial_bits = std::holds_alternative<FieldIntegral>(model.site.form) ? 24 : 64;
  symbol_parts(model, symbols, std::vector(symbols.size(), Part::real), trial_bits);
}

/// Multiplied out, the cosines of a general wave vector would make the polynomials many times as long.
CertifiedSeries structure_factor(const Problem& problem, const DeriveOptions& options,
                                 SeriesVariable variable) {
  Problem all_pairs = problem;
  all_pairs.observable = pair_problem(problem).observable;
  Expansion pairs = derive(all_pairs, options);
  const PairWeights weights(problem);
  SymbolSums sums;
  for (const Symbol& symbol : pairs.symbols) {
    if (symbol.kind != Symbol::Kind::pair) continue;
    auto& terms = sums[symbol];
    for (const auto& [turns, factor] : weights(symbol))
      terms.emplace_back(factor, turns.is_zero() ? std::nullopt : std::optional(cosine_symbol(turns)));
  }
  return CertifiedSeries(std::move(pairs), variable, std::move(sums));
}

/// `order_at_hand` for one problem, whose order is the most that is wanted.
int order_at_hand_for(Problem problem, const Model& model, const DeriveOptions& options, int least,
                      int usual) {
  const bool is_exact = is_concrete(model) && is_derived_in_numbers(problem, model);
  const SymbolValues values = is_exact ? exact_values(model) : nullptr;
  if (is_exact || has_programs(problem.variables)) {
    problem.variables.hopping = !model.hopping.empty();
    problem = with_symmetries(problem, model);
  }
  // A cached table of polynomials would be slow to evaluate, and a program has only its own order.
  const bool as_program = !is_exact && has_programs(problem.variables) && options.engine != Engine::graphs;
  const int stored = as_program ? least : std::max(least, highest_stored_order(problem, options, values));
  if (stored >= usual) return stored;
  problem.order = usual;
  return std::max(stored, as_program && !is_concrete(model) ? highest_order_to_scan(problem, options)
                                                            : highest_quick_order(problem, options, values));
}

}  // namespace

Problem with_model(Problem problem, const Model& model) {
  problem.lattice = with_species(std::move(problem.lattice), !model.species.empty());
  problem.variables = variables_of(model);
  problem.variables.hopping = !model.hopping.empty();
  check_defined(problem);
  if (const std::optional<std::string> lack = lacking_cumulant(problem, model)) throw InputError(*lack);
  if (!is_concrete(model)) return problem;
  for (const Model& alone : site_models(model))
    try_model(alone, model.species.empty() && !problem.variables.stars ? highest_cumulants(problem)
                                                                       : HighestCumulants());
  std::vector<Symbol> couplings;
  for (int k = 1; k <= std::ssize(model.couplings); ++k) couplings.push_back(coupling_symbol(k));
  if (!couplings.empty()) symbol_values(model, couplings, 64);
  return problem;
}

Problem with_symmetries(Problem problem, const Model& model) {
  if (traits(problem.variables.spins).joint)
    problem.variables.symmetries = model.joint ? Symmetries() : symmetries_of(model);
  return problem;
}

bool is_derived_in_numbers(const Problem& problem, const Model& model) {
  return traits(problem.variables.spins).joint && !follows_from_pairs(problem) &&
         !traits(problem.observable).is_ratio && has_exact_values(model);
}

bool needs_program(const Problem& problem, const Model& model) {
  return traits(problem.variables.spins).joint || has_phase(model);
}

ModelProgram model_program(const Problem& problem, const Model& model, SeriesVariable variable,
                           const DeriveOptions& options, ProgramUse use) {
  Program program = derive_program(with_symmetries(problem, model), options, use);
  if (variable != SeriesVariable::K)
    program = transformed(std::move(program), variable_matrix(variable, problem.order));
  return {phases_of(model, traits(problem.observable).legs),
          std::make_shared<const Program>(std::move(program))};
}

int order_at_hand(const std::vector<Problem>& problems, const Model& model, const DeriveOptions& options,
                  int least, int most, SeriesVariable variable) {
  const int usual = problems.front().order;
  int order = most;
  const Problem* dearest = &problems.front();
  for (const Problem& asked : problems) {
    Problem problem{with_species(asked.lattice, !model.species.empty()), asked.observable,
                    variables_of(model), most};
    check_defined(problem);
    const std::optional<Problem> star = as_star_problem(problem, model, options, variable);
    int reached = least;
    if (star) reached = order_at_hand_for(*star, model, options, least, usual);
    if (!star || !needs_stars(model, options, variable))
      reached = std::max(reached, order_at_hand_for(problem, model, options, least, usual));
    if (reached < order) order = reached, dearest = &asked;
  }
  // A list of cumulants that was long enough for the usual order must go on being so.
  const auto has_cumulants = [&](const Problem& asked) {
    return !lacking_cumulant({asked.lattice, asked.observable, variables_of(model), order}, model);
  };
  while (order > usual && !std::ranges::all_of(problems, has_cumulants)) --order;
  if (order < usual) {
    notice(fmt::format(
        "taking order {}, the highest of {} on {} that is stored or takes seconds; @(order) sets another",
        order, observable_name(dearest->observable), dearest->lattice.name));
  }
  return order;
}

std::vector<Coefficient> model_series(const Problem& problem, const Model& model,
                                      const DeriveOptions& options, SeriesVariable variable, int digits) {
  require_concrete(model);
  if (problem.lattice.symbolic_dimension()) {
    throw InputError("@(dimension=d) gives polynomials, not numbers: give a number, or use @(derive:)");
  }
  const Problem fitted = on_quickest_route(with_model(problem, model), model, options, variable);
  if (!needs_program(fitted, model) && fitted.observable.kind == ObservableKind::structure_factor)
    return evaluate_series(structure_factor(fitted, options, variable), model, digits);
  if (!needs_program(fitted, model)) return evaluate_series(derive(fitted, options), model, digits, variable);
  if (!is_derived_in_numbers(fitted, model)) {
    const CertifiedSeries series(model_program(fitted, model, variable, options, ProgramUse::few_points),
                                 options.work.threads);
    return evaluate_series(series, model, digits);
  }
  std::vector<Coefficient> coefficients;
  const std::vector<Rational> numbers =
      derive_numbers(with_symmetries(fitted, model), exact_values(model), options);
  for (const Rational& value : in_variable(numbers, variable))
    coefficients.push_back(exact_coefficient(value));
  return coefficients;
}

}  // namespace lce
