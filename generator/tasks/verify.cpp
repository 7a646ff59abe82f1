#include <lce/tasks.hpp>

#include "generator/tasks/field_values.hpp"
#include "generator/tasks/model_fields.hpp"
#include "generator/tasks/problem_fields.hpp"
#include "generator/verify/verify_file.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

constexpr long most_verify_seconds = 100'000'000;

std::string symbols_text(const Problem& problem) {
  const Variables& variables = problem.variables;
  const SpinTraits& spins = traits(variables.spins);
  std::vector<std::string> symbols;
  if (spins.polynomial_in_n) symbols.emplace_back("N");
  symbols.emplace_back(spins.joint ? "joint cumulants" : spins.even ? "even v_n" : "all v_n");
  if (traits(variables.links).dynamical)
    symbols.emplace_back(traits(variables.links).even ? "even g_n" : "g_n");
  if (variables.replicas) symbols.emplace_back("R");
  if (problem.lattice.symbolic_dimension()) symbols.emplace_back("d");
  return joined(symbols, ", ");
}

Verification verification_of(const VerifyRequest& request) {
  VerifyOptions options{.derive = derive_options_from(request)};
  if (const auto seconds = whole_number(request.seconds, "seconds", 1, most_verify_seconds))
    options.seconds = static_cast<double>(*seconds);
  const SeriesVariable variable = variable_from(request.variable);
  const Model model = model_from(request);
  const std::optional<std::string>& file = request.input.text();
  if (!file) return verify(problem_from(request, variables_of(model)), std::nullopt, options);
  Claim claim{problem_from(request, variables_of(model), 0), model, {}, {}};
  if (request.variable.is_given()) claim.variable = variable;
  if (request.order.is_given()) claim.order = claim.problem.order;
  return verify_file(*file, claim, options);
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
        .first_unconfirmed_order = found.first_unconfirmed_order};
    for (const Check& check : found.checks) {
      const char* outcome = std::array{"passed", "failed", "skipped"}[static_cast<int>(check.outcome)];
      result.checks.push_back({check.name, outcome, check.order, check.terms, spelled(check.cause)});
    }
    return result;
  });
}

}  // namespace lce
