#include <lce/tasks.hpp>

#include "generator/tasks/field_values.hpp"
#include "generator/tasks/lattice_fields.hpp"
#include "generator/tasks/model_fields.hpp"
#include "generator/tasks/problem_fields.hpp"
#include "generator/tasks/series_file_fields.hpp"
#include "generator/tasks/verify_statement.hpp"
#include "generator/verify/verify_file.hpp"
#include "generator/verify/verify_program.hpp"
#include "runtime/input/text_file.hpp"
#include "runtime/system/mentions.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

constexpr long most_verify_seconds = 100'000'000;

std::string star_symbols_text(const Problem& problem) {
  const Disorder& disorder = disorder_of(problem);
  const LinkValueTraits& links = traits(disorder.links);
  std::vector<std::string> symbols = {links.one_strength ? "t" : links.symmetric ? "even t_n" : "t_n"};
  for (const auto& [is_open, name] : {std::pair(links.diluted, "p"),
                                      {links.biased, "b"},
                                      {disorder.occupancy, "rho"},
                                      {!disorder.states, "q"},
                                      {!disorder.replicas, "R"},
                                      {problem.lattice.symbolic_dimension(), "d"}}) {
    if (is_open) symbols.emplace_back(name);
  }
  return joined(symbols, ", ");
}

std::string symbols_text(const Problem& problem) {
  if (problem.variables.stars) return star_symbols_text(problem);
  const Variables& variables = problem.variables;
  const SpinTraits& spins = traits(variables.spins);
  std::vector<std::string> symbols;
  if (spins.polynomial_in_n) symbols.emplace_back("N");
  symbols.emplace_back(spins.joint ? "joint cumulants" : spins.even ? "even v_n" : "all v_n");
  if (traits(variables.links).dynamical)
    symbols.emplace_back(traits(variables.links).even ? "even g_n" : "g_n");
  if (variables.replicas) symbols.emplace_back("R");
  if (problem.lattice.symbolic_dimension()) symbols.emplace_back("d");
  if (!species_names(problem.lattice).empty()) symbols.emplace_back("species");
  if (!problem.lattice.coupling_formulas.empty()) symbols.emplace_back("couplings");
  return joined(symbols, ", ");
}

Claim claim_of(const VerifyRequest& request, std::string contradiction) {
  const Model model = model_from(request);
  Claim claim{problem_or_pairs_from(request, model, 0), model, {}, {}, std::move(contradiction)};
  if (request.variable.is_given()) claim.variable = variable_from(request.variable);
  if (request.order.is_given()) claim.order = claim.problem.order;
  return claim;
}

/// A file that does not say what it holds is compared with the default series, which may not be the one
/// meant.
void mention_defaults(const VerifyRequest& request, const SeriesStatement& stated,
                      const std::string& variable) {
  std::vector<std::string> defaults;
  if (!request.observable.is_given()) defaults.emplace_back("@(observable=chi2)");
  if (!request.lattice.is_given() && !request.lattice_file.is_given()) defaults.emplace_back("@(lattice=sc)");
  if (!request.variable.is_given() && stated.variable.empty() && variable.empty())
    defaults.emplace_back("@(variable=K)");
  if (!defaults.empty())
    notice("the file does not say which series it holds, so lce has assumed " + joined(defaults, ", "));
}

std::vector<std::string> coupling_parameters(const LatticeFields& fields) {
  std::vector<std::string> names;
  if (!fields.couplings.is_given() && !fields.anisotropy.is_given() && !fields.lattice_file.is_given())
    return names;
  try {
    for (const Expression& formula : lattice_from(fields).coupling_formulas)
      std::ranges::copy(symbols_of(formula), std::back_inserter(names));
  } catch (const InputError&) {
    return {};  // the file may supply the rest of the lattice, which is then checked
  }
  return names;
}

/// Its key says all but a lattice that has no name.
Verification verification_of_star_table(VerifyRequest request, const std::string& name,
                                        const TableFile& table, const Disorder& disorder,
                                        const VerifyOptions& options) {
  if (const GivenFields model = given_fields<OpenModelFields>(request); !model.empty())
    throw InputError(name + " holds a star table, not the series of a model: leave " +
                     mark_of(model.front().first) + " out");
  fill_from_statement(request, name, table.stated);
  Claim claim{problem_from(request, star_variables({disorder}), 0), {}, {}, {}};
  if (request.order.is_given()) claim.order = claim.problem.order;
  return verify_star_table(name, table, claim, options);
}

Verification verification_of_file(VerifyRequest request, const std::string& path,
                                  const VerifyOptions& options) {
  LineReader reader(path);
  const std::string name = reader.name(), text = read_text(std::move(reader), most_table_file_bytes);
  std::optional<TableFile> table;
  if (shows_polynomials(text)) {
    table = read_table_text(name, text, coupling_parameters(request));
    if (table->disorder) return verification_of_star_table(request, name, *table, *table->disorder, options);
    fill_from_symbols(request, *table);
  }
  const SeriesStatement stated = table ? table->stated : statement_in(text);
  std::string contradiction = fill_from_statement(request, name, stated);
  if (!table && !holds_numbers(assemble_model(on_lattice(stated_model(request), request)))) {
    table = read_table_text(name, text, coupling_parameters(request));
    fill_from_symbols(request, *table);
  }
  const SeriesChoices choices = series_choices_from(request.shape, request.column, !table);
  const Claim claim = claim_of(request, std::move(contradiction));
  Verification found;
  std::string variable;
  if (table) {
    found = verify_polynomials(name, *table, claim, options);
  } else {
    const SeriesFile series = read_series_text(name, text, choices);
    // lce's JSON leaves nothing to guess, and it is how Python hands over a series.
    if (stated.observable.empty() || series.last_line > 0 || !series.remarks.empty())
      notice(what_was_read(path, series));
    variable = series.stated.variable;
    found = verify_numbers(name, series, claim, options);
  }
  const bool has_key = table && !table->problem_key.empty();
  if (found.verdict() == Verification::Verdict::failed && !has_key)
    mention_defaults(request, stated, variable);
  return found;
}

Verification verification_of(const VerifyRequest& request) {
  VerifyOptions options{.derive = derive_options_from(request)};
  if (const auto seconds = whole_number(request.seconds, "seconds", 1, most_verify_seconds))
    options.seconds = static_cast<double>(*seconds);
  const SeriesVariable variable = variable_from(request.variable);
  if (const std::optional<std::string>& file = request.input.text())
    return verification_of_file(request, *file, options);
  series_choices_from(request.shape, request.column, false);
  const Model model = model_from(request);
  return verify_model(problem_or_pairs_from(request, model), model, options, variable);
}

}  // namespace

VerifyResult verify(const VerifyRequest& request, const Context& context) {
  return run_request(request, context, [&] {
    const Verification found = verification_of(request);
    VerifyResult result{
        .verdict = std::array{"passed", "failed", "incomplete"}[static_cast<int>(found.verdict())],
        .observable = observable_name(found.problem.observable),
        .lattice = found.problem.lattice.name,
        .order = found.problem.order,
        .symbols = symbols_text(found.problem),
        .origin = found.origin,
        .checks = {},
        .terms = found.terms,
        .confirmed = found.confirmed,
        .unchecked = found.unchecked,
        .first_unconfirmed_order = found.first_unconfirmed_order,
        .witnessed = found.witnessed,
        .recounted = found.recounted};
    for (const Check& check : found.checks) {
      const char* outcome = std::array{"passed", "failed", "skipped"}[static_cast<int>(check.outcome)];
      result.checks.push_back({check.name, outcome, check.order, check.terms, spelled(check.cause)});
    }
    return result;
  });
}

}  // namespace lce
