#include "runtime/models/disorder.hpp"

#include <lce/error.hpp>

#include <algorithm>
#include <memory>

#include "runtime/models/formulas.hpp"
#include "runtime/models/normal_forms.hpp"

namespace lce {
namespace {

/// Tells formulas of a model apart, with its set parameters put in.
class FormulaTest {
 public:
  explicit FormulaTest(const Model& model) : calculator_(model, program_) {}

  Quantity value(const Expression& formula, const Measure& measure) {
    return calculator_.evaluate(formula, measure.origin);
  }
  Quantity parameter(const std::string& name) { return calculator_.parameter(name); }

  /// Whether they are equal at all values of the open parameters, as far as that can be proved.
  bool are_equal(const Quantity& first, const Quantity& second, const Measure& measure) {
    if (first.number && second.number && first.number->is_exact() && second.number->is_exact())
      return first.number->exact() == second.number->exact();
    const int left = first.node_in(program_), right = second.node_in(program_);
    const NormalForms forms = with_origin(measure.origin, [&] { return NormalForms(program_); });
    return forms.key(left) == forms.key(right);
  }

 private:
  Expression program_;
  Calculator calculator_;
};

bool has_open_states(const Measure& site) {
  return is_family(site, Family::Kind::potts);
}

/// q for Potts spins, among them any that are 1 or -1 with equal weights; otherwise 0.
int whole_states(const Model& model) {
  if (model.site.potts_states != 0) return model.site.potts_states;
  FormulaTest test(model);
  if (const auto* family = std::get_if<Family>(&model.site.form)) {
    if (family->kind == Family::Kind::spin) return (2 * test.parameter("S")).equals(1) ? 2 : 0;
    return family->kind == Family::Kind::nvector && test.parameter("N").equals(1) ? 2 : 0;
  }
  const auto* listed = std::get_if<States>(&model.site.form);
  if (listed == nullptr || listed->states.size() != 2 || listed->states[0].size() != 1 ||
      !listed->phases.empty())
    return 0;
  const Quantity first = test.value(listed->states[0][0], model.site);
  return (first.equals(1) || first.equals(-1)) &&
                 (first + test.value(listed->states[1][0], model.site)).equals(0) &&
                 test.are_equal(test.value(listed->weights[0], model.site),
                                test.value(listed->weights[1], model.site), model.site)
             ? 2
             : 0;
}

/// For links of one strength: which state is J, and the sign of each, or nothing for one of weight 0.
struct LinkSigns {
  std::size_t strength = 0;
  std::vector<std::optional<int>> signs;

  bool has(int sign) const { return std::ranges::count(signs, sign) > 0; }
};

/// Of two opposite states, J is the one that is written without a minus sign. So the sign of the variable t
/// depends neither on the order of the list nor on the weights.
std::optional<LinkSigns> link_signs(const Model& model, const Measure& link) {
  const auto* listed = std::get_if<States>(&link.form);
  if (listed == nullptr) return std::nullopt;
  FormulaTest test(model);
  const auto state = [&](std::size_t s) { return test.value(listed->states[s][0], link); };
  const auto occurs = [&](std::size_t s) { return !test.value(listed->weights[s], link).equals(0); };
  const auto has_minus = [&](std::size_t s) {
    return expression_text(listed->states[s][0]).starts_with('-');
  };
  const std::size_t count = listed->states.size();
  LinkSigns found;
  while (found.strength + 1 < count && (!occurs(found.strength) || state(found.strength).equals(0)))
    ++found.strength;
  for (std::size_t s = 0; s < count && has_minus(found.strength); ++s) {
    if (!has_minus(s) && test.are_equal(state(s), 0 - state(found.strength), link)) found.strength = s;
  }
  for (std::size_t s = 0; s < count; ++s) {
    std::optional<int>& sign = found.signs.emplace_back();
    if (!occurs(s)) continue;
    if (state(s).equals(0)) {
      sign = 0;
    } else if (found.strength == s || test.are_equal(state(s), state(found.strength), link)) {
      sign = 1;
    } else if (test.are_equal(state(s), 0 - state(found.strength), link)) {
      sign = -1;
    } else {
      return std::nullopt;
    }
  }
  return found;
}

LinkValues link_values(const Model& model, bool is_ising) {
  if (!model.link) return LinkValues::fixed;
  const bool is_symmetric = model.link_moments == LinkMoments::even || is_even(model, *model.link);
  if (const std::optional<LinkSigns> signs = link_signs(model, *model.link)) {
    const bool is_diluted = signs->has(0);
    if (!signs->has(-1)) return is_diluted ? LinkValues::diluted : LinkValues::fixed;
    if (is_ising && is_symmetric) return is_diluted ? LinkValues::diluted_plus_minus : LinkValues::plus_minus;
    if (is_ising) return is_diluted ? LinkValues::diluted_biased : LinkValues::biased;
  }
  return is_symmetric && (is_ising || model.link_moments == LinkMoments::even) ? LinkValues::even
                                                                               : LinkValues::any;
}

std::optional<Rational> rational_value_of(const Model& model, const Symbol& symbol) try {
  const Formulas formulas = closed_forms(model, {symbol});
  const auto result = formulas.results.find(symbol);
  if (result == formulas.results.end()) return std::nullopt;
  const Node& node = formulas.program.nodes[result->second];
  return node.operation == Operation::number ? std::optional(node.exact) : std::nullopt;
} catch (const InputError&) {
  return std::nullopt;  // a list may end before a cumulant that the series will not have
}

}  // namespace

std::optional<std::string> part_that_needs_stars(const Model& model) {
  if (model.occupancy) return "@(occupancy)";
  if (model.link_moments != LinkMoments::none) return "@(link_moments)";
  const auto is_open = [](const Species& species) { return has_open_states(species.model.site); };
  if (has_open_states(model.site) || std::ranges::any_of(model.species, is_open))
    return "a Potts model whose q is no whole number up to " + std::to_string(max_listed_potts_states);
  return std::nullopt;
}

std::optional<std::string> why_not_potts(const Model& model) {
  const std::string needs = "the star engine needs ";
  if (!model.species.empty()) return needs + "one measure for all sites, and no species";
  if (model.field || model.site.has_magnetic_field)
    return needs + "zero field, since a field breaks the symmetry of the spins";
  if (!has_open_states(model.site) && whole_states(model) == 0) {
    return needs + "Ising or Potts spins, as in @(model=ising)" +
           (model.site.name.empty() ? "" : ", not " + model.site.name);
  }
  if (model.joint) return needs + "the spins as they are, but 'joint' leaves their cumulants open";
  if (link_rows(model) > 1) return needs + "links that are numbers, not vectors or matrices";
  if (!model.hopping.empty() || model.along != 0) return needs + "the defaults of @(hopping) and @(along)";
  return std::nullopt;
}

StarSeries star_series_of(const Model& model) {
  Disorder disorder;
  disorder.states = has_open_states(model.site) ? std::nullopt : std::optional(whole_states(model));
  disorder.links = link_values(model, disorder.is_ising());
  disorder.occupancy = model.occupancy && rational_value_of(model, star_symbols::occupancy) != Rational(1);
  if (model.link) {
    const std::optional<Rational> replicas = rational_value_of(model, replicas_symbol);
    const bool is_whole = replicas && replicas->is_integer() && abs(*replicas) <= most_whole_value;
    disorder.replicas = is_whole ? std::optional(to_int(replicas->numerator())) : std::nullopt;
  }
  return {disorder, model.link_moments == LinkMoments::none ? StarSeries::Form::in_k : StarSeries::Form::in_t,
          [kept = std::make_shared<const Model>(model)](const Symbol& symbol) {
            return rational_value_of(*kept, symbol);
          }};
}

bool is_disorder_parameter(const Symbol& symbol) {
  using namespace star_symbols;
  return symbol == strength || symbol == presence || symbol == bias || symbol == states ||
         symbol == occupancy;
}

Quantity disorder_parameter(Calculator& calculator, const Symbol& symbol) {
  const Model& model = calculator.model();
  if (symbol == star_symbols::states) return calculator.parameter("q");
  if (symbol == star_symbols::occupancy)
    return model.occupancy ? calculator.evaluate(*model.occupancy, "@(occupancy)") : 1;
  if (!model.link) return 1;
  const Measure& link = *model.link;
  const std::optional<LinkSigns> signs = link_signs(model, link);
  if (!signs) throw std::logic_error("the links have several strengths");
  const auto& listed = std::get<States>(link.form);
  if (symbol == star_symbols::strength)
    return calculator.evaluate(listed.states[signs->strength][0], link.origin);
  Quantity total, sum;
  for (std::size_t s = 0; s < listed.states.size(); ++s) {
    const Quantity weight = calculator.evaluate(listed.weights[s], link.origin);
    const int sign = signs->signs[s].value_or(0);
    total = total + weight;
    sum = sum + weight * (symbol == star_symbols::bias ? sign : sign * sign);
  }
  return with_origin(link.origin, [&] { return sum / total; });
}

}  // namespace lce
