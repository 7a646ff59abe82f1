#include <fmt/format.h>

#include <array>
#include <lce/error.hpp>

#include "generator/cli/command.hpp"
#include "generator/cli/model_options.hpp"
#include "generator/cli/problem_options.hpp"
#include "generator/verify/verify_file.hpp"
#include "runtime/system/json.hpp"
#include "runtime/system/suggest.hpp"

namespace lce::cli {
namespace {

constexpr long most_verify_seconds = 100'000'000;

const char* outcome_name(const Check& check) {
  return std::array{"passed", "failed", "skipped"}[static_cast<int>(check.outcome)];
}

const char* verdict_name(const Verification& result) {
  return std::array{"passed", "failed", "incomplete"}[static_cast<int>(result.verdict())];
}

std::string symbols_text(const Problem& problem) {
  const Variables& variables = problem.variables;
  std::vector<std::string> symbols = {
      std::array{"N, even v_n", "even v_n", "all v_n", "joint cumulants"}[static_cast<int>(variables.spins)]};
  if (variables.links != Links::fixed)
    symbols.emplace_back(variables.links == Links::even ? "even g_n" : "g_n");
  if (variables.replicas) symbols.emplace_back("R");
  if (problem.lattice.symbolic_dimension()) symbols.emplace_back("d");
  return joined(symbols, ", ");
}

void print_verification_json(std::ostream& out, const Verification& result) {
  Json checks = Json::array();
  for (const Check& check : result.checks) {
    Json entry = Json::object().set("name", check.name).set("outcome", outcome_name(check));
    if (check.outcome != Check::Outcome::skipped) entry.set("order", check.order);
    checks.push(check.outcome == Check::Outcome::passed ? entry.set("terms", check.terms)
                                                        : entry.set("cause", check.cause));
  }
  const Problem& problem = result.problem;
  Json document = json_document("lce-verification", 1);
  document.set("verdict", verdict_name(result)).set("observable", observable_name(problem.observable));
  document.set("lattice", problem.lattice.name)
      .set("order", problem.order)
      .set("symbols", symbols_text(problem));
  document.set("origin", result.origin).set("terms", result.terms).set("confirmed", result.confirmed);
  document.set("unchecked", result.unchecked).set("checks", checks);
  out << document.dump() << '\n';
}

std::string conclusion(const Verification& result) {
  if (result.verdict() == Verification::Verdict::failed) return "do not publish this table.";
  if (result.verdict() == Verification::Verdict::incomplete) {
    return fmt::format(
        "no check reaches {} of the {} terms.\nRaise --seconds, or derive this series here first.",
        result.unchecked, result.terms);
  }
  std::string confirmed =
      fmt::format("{} of the {} terms are confirmed by an exact relation or by both engines.",
                  result.confirmed, result.terms);
  if (!result.first_unconfirmed_order) return confirmed;
  return fmt::format("{}\nThe other {}, from order {} on, rest on one engine.", confirmed,
                     result.terms - result.confirmed, *result.first_unconfirmed_order);
}

void print_verification_text(std::ostream& out, const Verification& result) {
  const Problem& problem = result.problem;
  out << fmt::format("{} on {} to order {}, as polynomials in {}\n{}\n\n",
                     observable_name(problem.observable), problem.lattice.name, problem.order,
                     symbols_text(problem), result.origin);
  for (const Check& check : result.checks) {
    std::string detail = check.cause;
    if (check.outcome == Check::Outcome::failed)
      detail = fmt::format("at order {}: {}", check.order, check.cause);
    if (check.outcome == Check::Outcome::passed) {
      detail = fmt::format("to order {}", check.order);
      if (check.terms > 0)
        detail += fmt::format(", covers {} term{}", check.terms, check.terms == 1 ? "" : "s");
    }
    out << fmt::format("  {:8}{:28} {}\n", outcome_name(check), check.name, detail);
  }
  out << fmt::format("\n{}: {}\n", verdict_name(result), conclusion(result));
}

Verification verification_from(const Arguments& arguments) {
  VerifyOptions options{.derive = derive_options_from(arguments)};
  if (const auto seconds = arguments.integer("seconds", 1, most_verify_seconds))
    options.seconds = static_cast<double>(*seconds);
  const Model model = model_from(arguments);
  const std::optional<std::string> file = arguments.text("input");
  if (!file) return verify(problem_from(arguments, variables_of(model)), std::nullopt, options);
  Claim claim{problem_from(arguments, variables_of(model), 0), model, {}, {}};
  if (arguments.has("variable")) claim.variable = variable_from(arguments);
  if (arguments.has("order")) claim.order = claim.problem.order;
  return verify_file(*file, claim, options);
}

int run_verify(const Arguments& arguments, std::ostream& out) {
  const Verification result = verification_from(arguments);
  (arguments.text("format") == "json" ? print_verification_json : print_verification_text)(out, result);
  return result.verdict() == Verification::Verdict::passed ? 0 : 1;
}

}  // namespace

Command verify_command() {
  const OptionGroup checks = {
      "Checks",
      {{"input", "FILE",
        "your table, from lce derive (JSON, CSV), lce table or lce series; it sets the default --order"},
       {"seconds", "T", "roughly the CPU time that each engine may take; default 10"},
       variable_option(),
       format_option({"text", "json"})}};
  return {
      "verify",
      "Check a series against exact limits and against both engines",
      "",
      "lce verify --lattice bcc --order 20\nlce verify --components N --observable chi4 --input chi4.json",
      {observable_options(), lattice_options(), open_model_options(), checks, work_options()},
      run_verify};
}

}  // namespace lce::cli
