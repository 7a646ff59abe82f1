#include "generator/verify/verify_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <lce/error.hpp>

#include "generator/expansion/model_series.hpp"
#include "generator/expansion/star_route.hpp"
#include "generator/problem/hopping.hpp"
#include "generator/symbolic/closed_forms.hpp"
#include "generator/verify/verify_program.hpp"
#include "runtime/algebra/canonical_sum.hpp"
#include "runtime/input/number.hpp"
#include "runtime/models/formulas.hpp"
#include "runtime/models/species.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

constexpr int spare_digits = 10;
/// Most contradictions show by this order, and so before any long work.
constexpr int trial_order = 4;

void require_same(const std::string& file, const std::string& stated, const std::string& claimed) {
  if (stated.empty() || stated == claimed) return;
  const auto differs = std::ranges::mismatch(stated, claimed).in1 - stated.begin();
  const std::size_t part = stated.rfind("; ", differs), start = part == std::string::npos ? 0 : part + 2;
  throw InputError(fmt::format("{} says {}, but {} was asked for: ask for the series in the file", file,
                               in_quotes(stated.substr(start)),
                               in_quotes(claimed.substr(std::min(start, claimed.size())))));
}

SeriesVariable variable_of(const std::string& file, const std::string& stated, const Claim& claim) {
  SeriesVariable variable = SeriesVariable::K;
  for (const SeriesVariable other : {SeriesVariable::kappa, SeriesVariable::tanh, SeriesVariable::t}) {
    if (variable_name(other) == stated) variable = other;
  }
  variable = claim.variable.value_or(variable);
  require_same(file, stated, variable_name(variable));
  return variable;
}

int order_to_check(const std::string& file, long reached, const Claim& claim) {
  if (reached < 0) throw InputError(file + " holds no coefficients");
  if (claim.order > reached) {
    throw InputError(fmt::format("{} ends at order {}, before @(order={})", file, reached, *claim.order));
  }
  return claim.order.value_or(static_cast<int>(reached));
}

/// An integer or a fraction must be exact, and a decimal within half a unit of its last place.
bool is_rounding_of(const std::string& text, const PrintedNumber& number) {
  return 2 * abs(parse_number(text, "a coefficient") - number.value) <= last_place(text);
}

/// Compares the first orders, as far as `problem` goes.
Check compare_numbers(const SeriesFile& file, const Problem& problem, const Model& model,
                      SeriesVariable variable, const DeriveOptions& options) {
  std::size_t longest = 0;
  for (const std::vector<std::string>* part : {&file.coefficients, &file.imaginary}) {
    for (const std::string& text : *part) longest = std::max(longest, text.size());
  }
  const int digits = static_cast<int>(std::min<std::size_t>(longest + spare_digits, max_digits));
  const std::vector<Coefficient> own = model_series(problem, model, options, variable, digits);
  for (int n = 0; n <= problem.order; ++n) {
    const auto failure = [&](const char* part, const std::string& text, const PrintedNumber& right) {
      return Check{file_check_name, Check::Outcome::failed, n, 0,
                   fmt::format("the {} is {}, and should be {}", part, text, right.text)};
    };
    if (!is_rounding_of(file.coefficients[n], own[n])) {
      return failure(own[n].imaginary ? "real part" : "coefficient",
                     n < file.first_order ? "missing" : file.coefficients[n], own[n]);
    }
    const PrintedNumber imaginary = own[n].imaginary.value_or(PrintedNumber{0, "0"});
    if (!is_rounding_of(file.imaginary.empty() ? "0" : file.imaginary[n], imaginary))
      return failure("imaginary part", file.imaginary.empty() ? "missing" : file.imaginary[n], imaginary);
  }
  return {file_check_name, Check::Outcome::passed, problem.order, problem.order + 1};
}

void require_rational_hopping(const Formulas& values) {
  for (const auto& [symbol, node] : values.results) {
    if (symbol.kind != Symbol::Kind::hopping || values.program.nodes[node].operation == Operation::number)
      continue;
    throw InputError(
        "@(input) takes polynomials only if the hopping strengths are rational numbers; leave @(input) out "
        "to "
        "check the polynomials behind them");
  }
}

/// The file has each open coupling under the name of its parameter.
Expansion with_coupling_symbols(const std::string& file, Expansion series, const Formulas& values) {
  std::map<std::string, Symbol> couplings;
  for (const auto& [symbol, number] : values.results) {
    const Node& node = values.program.nodes[number];
    if (symbol.kind != Symbol::Kind::coupling || node.operation == Operation::number) continue;
    if (node.operation != Operation::symbol || !couplings.emplace(node.text, symbol).second) {
      throw InputError(
          "@(input) takes polynomials only if each coupling is a rational number or a parameter of its own; "
          "leave @(input) out to check the polynomials behind them");
    }
  }
  for (Symbol& symbol : series.symbols) {
    if (symbol.kind != Symbol::Kind::parameter) continue;
    if (!couplings.contains(symbol.parameter)) {
      throw InputError(
          fmt::format("{}: {} is neither a cumulant, N, R or d, nor an open coupling of the lattice; closed "
                      "forms cannot be checked, so leave @(input) out to check the polynomials behind them",
                      file, in_quotes(symbol.parameter)));
    }
    symbol = couplings.at(symbol.parameter);
  }
  return canonical_sum(std::move(series));
}

}  // namespace

bool holds_numbers(const Model& model) {
  const auto is_open = [](const Measure& measure) {
    return std::holds_alternative<std::monostate>(measure.form);
  };
  const std::vector<Model> sites = site_models(model);
  const bool open_sites = model.joint || std::ranges::all_of(sites, is_open, &Model::site);
  const bool open_links =
      !model.link ? open_sites
                  : is_open(*model.link) || (model.joint && traits(variables_of(model).links).matrix);
  if (open_sites && open_links) return false;
  if (!open_sites && !open_links && is_concrete(model)) return true;
  throw InputError(
      "@(input) takes polynomials in all the cumulants, or the numbers of a model with every parameter "
      "set; for closed forms, leave @(input) out to check the polynomials behind them");
}

Verification verify_polynomials(const std::string& name, const TableFile& file, Claim claim,
                                const VerifyOptions& options) {
  if (holds_numbers(claim.model))
    throw InputError(name +
                     " holds polynomials in the cumulants, not the numbers of a model: leave the model out");
  Problem& problem = claim.problem;
  Problem with_even_links = problem;
  with_even_links.variables.links = Links::even;
  if (file.problem_key == problem_key(with_even_links)) problem = with_even_links;
  require_same(name, file.problem_key, problem_key(problem));
  require_same(name, file.stated.observable, observable_text(problem.observable));
  if (!claim.contradiction.empty() && file.problem_key.empty()) throw InputError(claim.contradiction);
  const SeriesVariable variable = variable_of(name, file.stated.variable, claim);
  if (needs_stars(claim.model, options.derive, variable))
    throw InputError(
        "@(input) takes the star engine's polynomials only as the text of @(table:); leave @(input) out to "
        "check that table");
  problem.order = order_to_check(name, file.expansion.order(), claim);

  // The text of `lce table` always leaves N and R open.
  std::vector<Symbol> parameters;
  if (file.problem_key.empty() && traits(problem.variables.spins).polynomial_in_n)
    parameters.push_back(components_symbol);
  if (file.problem_key.empty() && problem.variables.replicas) parameters.push_back(replicas_symbol);
  const bool has_hopping = file.problem_key.empty() && !claim.model.hopping.empty();
  for (int a = 0; has_hopping && a < std::ssize(claim.model.hopping); ++a)
    parameters.push_back(hopping_symbol(a));
  for (int k = 1; file.problem_key.empty() && k <= std::ssize(claim.model.couplings); ++k)
    parameters.push_back(coupling_symbol(k));
  const Formulas values = closed_forms(claim.model, parameters);
  require_rational_hopping(values);
  GivenTable given{with_coupling_symbols(name, truncated(file.expansion, problem.order), values),
                   file.checksum_holds};
  if (!values.results.empty() || variable != SeriesVariable::K) {
    given.specialise = [&](const Expansion& table) {
      const Expansion weighted =
          has_hopping ? with_hopping(table, problem.variables, traits(problem.observable).legs) : table;
      return in_variable(with_rational_values(weighted, values), variable);
    };
  }
  return verify(problem, given, options);
}

Verification verify_star_table(const std::string& name, const TableFile& file, Claim claim,
                               const VerifyOptions& options) {
  require_same(name, file.problem_key, problem_key(claim.problem));
  claim.problem.order = order_to_check(name, file.expansion.order(), claim);
  return verify(claim.problem,
                GivenTable{truncated(file.expansion, claim.problem.order), file.checksum_holds}, options);
}

Verification verify_numbers(const std::string& name, const SeriesFile& file, Claim claim,
                            const VerifyOptions& options) {
  require_same(name, file.stated.observable, observable_text(claim.problem.observable));
  const SeriesVariable variable = variable_of(name, file.stated.variable, claim);
  const int order = order_to_check(name, std::ssize(file.coefficients) - 1, claim);
  const auto compared_to = [&](int last) {
    claim.problem.order = last;
    check_defined(claim.problem);
    Check check =
        compare_numbers(file, with_model(claim.problem, claim.model), claim.model, variable, options.derive);
    if (check.outcome == Check::Outcome::failed && !claim.contradiction.empty())
      throw InputError(claim.contradiction);
    return check;
  };
  if (!claim.contradiction.empty()) compared_to(std::min(order, trial_order));
  claim.problem.order = order;
  check_defined(claim.problem);
  Verification result = verify_model(with_model(claim.problem, claim.model), claim.model, options, variable);
  result.checks.insert(result.checks.begin(), compared_to(order));
  result.origin += fmt::format("; the file is compared with {} for {}, in {}",
                               observable_text(claim.problem.observable), describe(claim.model),
                               variable == SeriesVariable::tanh ? "tanh K" : variable_name(variable));
  return result;
}

}  // namespace lce
