#include "generator/verify/verify_program.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "generator/engines/blocks/joint/joint_numbers.hpp"
#include "generator/expansion/model_series.hpp"
#include "generator/expansion/star_route.hpp"
#include "generator/problem/correlation_length.hpp"
#include "generator/problem/identities.hpp"
#include "runtime/algebra/evaluated.hpp"

namespace lce {
namespace {

constexpr int compared_digits = 20;

/// Small cumulants v_n that are not all alike, and a dimension.
Rational sample_value(const Symbol& symbol) {
  if (symbol == dimension_symbol) return 5;
  if (symbol.kind == Symbol::Kind::coupling) return 1 + symbol.indices.front();
  return symbol.is_cumulant()
             ? (symbol.degree() * symbol.degree() % 7 + 1) * (symbol.degree() % 4 == 0 ? -1 : 1)
             : 1;
}

Rational pairings_of(int ends) {
  return ends % 2 == 1 ? Rational(0) : factorial(ends) / (factorial(ends / 2) * power(Integer(2), ends / 2));
}

Check compare_coefficients(std::string name, const std::vector<Rational>& found,
                           const std::vector<Rational>& expected) {
  const auto order = static_cast<int>(std::ranges::mismatch(found, expected).in1 - found.begin());
  if (order == std::ssize(found)) return {std::move(name), Check::Outcome::passed, order - 1, order};
  return {std::move(name), Check::Outcome::failed, order, 0,
          fmt::format("the coefficient is {}, and should be {}", to_string(found[order]),
                      to_string(expected[order]))};
}

/// Runs the program at points where other code gives the series, with other fillings and another
/// renormalisation.
class ProgramChecks {
 public:
  ProgramChecks(const Problem& problem, const DeriveOptions& options)
      : problem_(problem),
        components_(problem.variables.components),
        options_{Engine::fastest, options.fresh, options.work},
        program_(derive_program(problem, options, ProgramUse::few_points)) {}

  /// An O(N) cumulant is a sum over pairings.
  Check isotropic() const {
    const auto joint = [](const Symbol& symbol) {
      Rational value = symbol.degree() % 2 == 0 ? sample_value(symbol) / pairings_of(symbol.degree()) : 0;
      for (const int index : symbol.indices) value *= pairings_of(index);
      return value;
    };
    const SymbolValues values = [&](const Symbol& symbol) {
      return symbol == components_symbol ? Rational(components_.size()) : sample_value(symbol);
    };
    return compare_coefficients("O(N) cumulants", results_at(joint),
                                evaluated(series_of(Spins::vector), values));
  }

  /// Components that do not interact add their free energies, and only one of them feels the field.
  Check independent() const {
    const auto joint = [&](const Symbol& symbol) {
      const auto a = std::ranges::max_element(symbol.indices) - symbol.indices.begin();
      const bool occurs = symbol.indices[a] == symbol.degree() && (symbol.degree() % 2 == 0 || may_be_odd(a));
      return occurs ? sample_value(symbol) : 0;
    };
    std::vector<Rational> expected(problem_.order + 1);
    std::map<Spins, std::vector<Rational>> known;
    for (int a = 0; a < std::ssize(components_); ++a) {
      if (traits(problem_.observable).legs > 0 && a != problem_.variables.along) continue;
      const Spins spins = may_be_odd(a) ? Spins::field : Spins::scalar;
      if (!known.contains(spins)) known[spins] = evaluated(series_of(spins), sample_value);
      std::ranges::transform(expected, known[spins], expected.begin(), std::plus());
    }
    return compare_coefficients("independent components", results_at(joint), expected);
  }

 private:
  bool may_be_odd(std::size_t a) const {
    const auto changes_it = [&](std::uint32_t set) { return (set >> a & 1) != 0; };
    return !components_[a].even && components_[a].metric == 1 &&
           std::ranges::none_of(problem_.variables.symmetries.value_or(Symmetries()).sign_changes,
                                changes_it);
  }

  Expansion series_of(Spins spins) const {
    return derive({problem_.lattice, problem_.observable, {.spins = spins, .components = {}}, problem_.order},
                  options_);
  }

  /// `joint` gives the cumulants of components whose metric is 1.
  std::vector<Rational> results_at(const SymbolValues& joint) const {
    const SymbolValues values = [&](const Symbol& symbol) {
      if (!symbol.is_cumulant()) return sample_value(symbol);
      Rational value = joint(symbol);
      for (std::size_t a = 0; a < components_.size(); ++a)
        value /= power(components_[a].metric, symbol.indices[a] / 2);
      return value;
    };
    return blocks::exact_results(program_, values, options_.work.threads);
  }

  const Problem& problem_;
  const std::vector<Component>& components_;
  DeriveOptions options_;
  Program program_;
};

/// Whether two numbers agree, but for the rounding of a last digit and for zeros that are not exact.
bool agree(const PrintedNumber& first, const PrintedNumber& second) {
  const bool are_exact = (first.text + second.text).find('e') == std::string::npos;
  return abs(first.value - second.value) <=
         (are_exact ? 0 : abs(first.value) * power(Rational(10), 1 - compared_digits));
}

/// The graph engine uses no symmetry but the signs of single components, so this also tests those of the
/// model.
Check compare_at_model(Problem problem, const Model& model, const VerifyOptions& options) {
  const std::string name = "graph engine, for the model";
  problem.variables.symmetries.reset();
  const auto is_quick = [&] {
    return takes_at_most(engine_source(problem).problem, Engine::graphs, options.seconds, false);
  };
  while (problem.order > 0 && !is_quick()) --problem.order;
  const auto by = [&](Engine engine) {
    return model_series(problem, model, {engine, true, options.derive.work}, SeriesVariable::K,
                        compared_digits);
  };
  const std::vector<Coefficient> found = by(Engine::blocks), expected = by(Engine::graphs);
  for (int n = 0; n <= problem.order; ++n) {
    const PrintedNumber none{0, "0"};
    if (agree(found[n], expected[n]) &&
        agree(found[n].imaginary.value_or(none), expected[n].imaginary.value_or(none)))
      continue;
    return {
        name, Check::Outcome::failed, n, 0,
        fmt::format("the block engine gives {}, and the graph engine {}", found[n].text, expected[n].text)};
  }
  return {name, Check::Outcome::passed, problem.order, problem.order + 1};
}

}  // namespace

Verification verify_model(Problem problem, const Model& model, const VerifyOptions& options,
                          SeriesVariable variable) {
  if (model.link_moments != LinkMoments::none) variable = SeriesVariable::t;
  problem = on_quickest_route(problem, model, options.derive, variable);
  if (problem.variables.stars) return verify(problem, std::nullopt, options);
  check_defined(problem);
  if (traits(problem.observable).is_ratio) {
    const std::vector<Problem> parts = parts_of_length(problem);
    Verification both = verify_model(parts[0], model, options);
    Verification second = verify_model(parts[1], model, options);
    for (Check& check : second.checks) both.checks.emplace_back(check).name = "chi2: " + check.name;
    both.terms += second.terms, both.confirmed += second.confirmed;
    both.witnessed += second.witnessed, both.recounted += second.recounted;
    if (!both.first_unconfirmed_order ||
        (second.first_unconfirmed_order && second.first_unconfirmed_order < both.first_unconfirmed_order))
      both.first_unconfirmed_order = second.first_unconfirmed_order;
    both.origin += "; xi2 is computed from it and chi2";
    return both;
  }
  problem.variables.hopping = false;
  const Problem polynomials = problem;
  problem.variables.hopping = !model.hopping.empty();
  if (has_programs(problem.variables)) problem = with_symmetries(problem, model);
  if (!has_block_program(problem, options.derive) ||
      takes_at_most(engine_source(polynomials).problem, Engine::fastest, options.seconds, false)) {
    return verify(polynomials, std::nullopt, options);
  }

  Verification result{
      problem, "a program of the block engine, checked in numbers: the polynomials are too long", {}};
  const bool has_numbers = is_concrete(model) && !problem.lattice.symbolic_dimension();
  if (has_numbers) {
    result.checks.push_back(compare_at_model(problem, model, options));
  } else {
    result.checks.push_back({"graph engine, for the model", Check::Outcome::skipped, 0, 0,
                             "it needs a model whose parameters all have values"});
  }
  const ProgramChecks checks(problem, options.derive);
  result.checks.push_back(checks.isotropic());
  if (problem.variables.symmetries.value_or(Symmetries()).rotations.empty())
    result.checks.push_back(checks.independent());
  result.terms = problem.order + 1;
  result.confirmed = result.checks.front().terms;
  if (result.confirmed < result.terms) result.first_unconfirmed_order = result.confirmed;
  return result;
}

}  // namespace lce
