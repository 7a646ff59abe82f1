#include "generator/verify/verify_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <lce/error.hpp>

#include "generator/expansion/model_series.hpp"
#include "generator/symbolic/closed_forms.hpp"
#include "generator/verify/table_file.hpp"
#include "runtime/analysis/series_file.hpp"
#include "runtime/input/number.hpp"
#include "runtime/input/text_file.hpp"
#include "runtime/models/formulas.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

constexpr int spare_digits = 10;

void require_same(const std::string& file, const std::string& stated, const std::string& claimed) {
  if (stated.empty() || stated == claimed) return;
  const auto differs = std::ranges::mismatch(stated, claimed).in1 - stated.begin();
  const std::size_t part = stated.rfind("; ", differs), start = part == std::string::npos ? 0 : part + 2;
  throw InputError(fmt::format("{} says {}, but the options say {}: give the options that made the file",
                               file, in_quotes(stated.substr(start)),
                               in_quotes(claimed.substr(std::min(start, claimed.size())))));
}

SeriesVariable variable_of(const std::string& file, const std::string& stated, const Claim& claim) {
  SeriesVariable variable = SeriesVariable::K;
  for (const SeriesVariable other : {SeriesVariable::kappa, SeriesVariable::tanh}) {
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

Verification verify_polynomials(const std::filesystem::path& path, Claim& claim,
                                const VerifyOptions& options) {
  const TableFile file = read_table_file(path);
  Problem& problem = claim.problem;
  Problem with_even_links = problem;
  with_even_links.variables.links = Links::even;
  if (file.problem_key == problem_key(with_even_links)) problem = with_even_links;
  require_same(path, file.problem_key, problem_key(problem));
  require_same(path, file.observable, observable_name(problem.observable));
  require_same(path, file.lattice, problem.lattice.name);
  const SeriesVariable variable = variable_of(path, file.variable, claim);
  problem.order = order_to_check(path, file.expansion.order(), claim);

  // The text of `lce table` always leaves N and R open.
  std::vector<Symbol> parameters;
  if (file.problem_key.empty() && traits(problem.variables.spins).polynomial_in_n)
    parameters.push_back(components_symbol);
  if (file.problem_key.empty() && problem.variables.replicas) parameters.push_back(replicas_symbol);
  const Formulas values = closed_forms(claim.model, parameters);
  GivenTable given{truncated(file.expansion, problem.order), file.checksum_holds};
  if (!values.results.empty() || variable != SeriesVariable::K) {
    given.specialise = [&](const Expansion& table) {
      return in_variable(with_rational_values(table, values), variable);
    };
  }
  return verify(problem, given, options);
}

/// Half a unit in the last place of a decimal; 0 for an integer or a fraction.
Rational rounding_allowance(std::string number) {
  const std::size_t exponent = std::min(number.find_first_of("eEdD"), number.size());
  if (number.find_first_of(".eEdD") == std::string::npos || number.find('/') != std::string::npos) return 0;
  std::replace_if(number.begin(), number.begin() + static_cast<long>(exponent), is_digit, '0');
  number[number.rfind('0', exponent)] = '1';
  return abs(parse_number(number, "a coefficient")) / 2;
}

Verification verify_numbers(const std::filesystem::path& path, Claim& claim, const VerifyOptions& options) {
  const SeriesFile file = read_series_file(path);
  const SeriesVariable variable = variable_of(path, file.variable, claim);
  claim.problem.order = order_to_check(path, std::ssize(file.coefficients) - 1, claim);
  check_defined(claim.problem);
  const std::size_t longest = std::ranges::max(file.coefficients, {}, &std::string::size).size();
  const int digits = static_cast<int>(std::min<std::size_t>(longest + spare_digits, max_digits));
  const Problem problem = with_model(claim.problem, claim.model);
  Verification result = verify(problem, std::nullopt, options);

  const std::vector<Coefficient> own = model_series(problem, claim.model, options.derive, variable, digits);
  Check check{"the file follows from it", Check::Outcome::passed, problem.order, problem.order + 1};
  for (int n = problem.order; n >= 0; --n) {
    const std::string& text = file.coefficients[n];
    if (abs(parse_number(text, path) - own[n].value) <= rounding_allowance(text)) continue;
    check = {check.name, Check::Outcome::failed, n, 0,
             fmt::format("the coefficient is {}, and should be {}", text, own[n].text)};
  }
  result.checks.insert(result.checks.begin(), check);
  return result;
}

}  // namespace

Verification verify_file(const std::filesystem::path& path, Claim claim, const VerifyOptions& options) {
  const auto is_open = [](const Measure& measure) {
    return std::holds_alternative<std::monostate>(measure.form);
  };
  const Model& model = claim.model;
  const bool open_sites = model.joint || is_open(model.site);
  const bool open_links =
      !model.link ? open_sites
                  : is_open(*model.link) || (model.joint && traits(claim.problem.variables.links).matrix);
  if (open_sites && open_links) return verify_polynomials(path, claim, options);
  if (!open_sites && !open_links && open_parameters(model).empty())
    return verify_numbers(path, claim, options);
  throw InputError(
      "@(input) takes polynomials in all the cumulants, or the numbers of a model with every parameter "
      "set; for closed forms, leave @(input) out to check the polynomials behind them");
}

}  // namespace lce
