#include "runtime/models/cumulants.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <lce/error.hpp>
#include <memory>
#include <numeric>
#include <stdexcept>

#include "runtime/models/action_moments.hpp"
#include "runtime/models/disorder.hpp"
#include "runtime/models/fields/site_cumulants.hpp"
#include "runtime/models/formulas.hpp"
#include "runtime/models/measure_cumulants.hpp"
#include "runtime/models/reciprocal.hpp"
#include "runtime/models/species.hpp"

namespace lce {
namespace {

/// Gives each symbol of a series its value in one model, as a number or a formula.
class ModelSymbols {
 public:
  /// `mode` is what a Calculator takes: a program or a precision.
  template <class Mode>
  ModelSymbols(Model model, Mode&& mode)
      : model_(std::move(model)),
        calculator_(model_, std::forward<Mode>(mode)),
        site_(calculator_, model_.site) {
    if (model_.link) link_.emplace(calculator_, *model_.link);
  }
  ModelSymbols(const ModelSymbols&) = delete;
  ModelSymbols& operator=(const ModelSymbols&) = delete;

  /// Not for a symbol that `is_from_fields`.
  Quantity at(const Symbol& symbol) {
    if (symbol.kind == Symbol::Kind::hopping) return hopping(symbol.indices.front() - 1);
    if (symbol.kind == Symbol::Kind::coupling)
      return calculator_.evaluate(model_.couplings.at(symbol.indices.front() - 1),
                                  "a coupling of the lattice");
    if (symbol.kind == Symbol::Kind::cosine) {
      const std::string formula = fmt::format("cos(2*pi*{}/{})", symbol.indices.at(0), symbol.indices.at(1));
      return calculator_.evaluate(parse_expression(formula, ""), "");
    }
    if (is_disorder_parameter(symbol)) return disorder_parameter(calculator_, symbol);
    if (symbol.is_site_cumulant()) return site_.at(symbol);
    if (symbol.is_link_cumulant() || symbol.kind == Symbol::Kind::link_moment)
      return link_ ? link_->at(symbol) : Quantity(symbol == link_cumulant({1}) ? 1 : 0);
    return symbol == replicas_symbol && !link_ ? 1 : calculator_.parameter(symbol.name());
  }

  Real number(const Symbol& symbol) { return at(symbol).number.value_or(0); }

  std::vector<Quantity> open_conditions() const {
    std::vector<Quantity> all = site_.open_conditions();
    if (link_) all.insert(all.end(), link_->open_conditions().begin(), link_->open_conditions().end());
    return all;
  }

 private:
  Quantity hopping(std::size_t component) {
    return model_.hopping.empty() ? 1 : calculator_.evaluate(model_.hopping.at(component), "@(hopping)");
  }

  Model model_;
  Calculator calculator_;
  MeasureCumulants site_;
  std::optional<MeasureCumulants> link_;
};

/// Whether the symbol's value comes from `fields::site_cumulants`, which takes all of them at once.
bool is_from_fields(const Model& model, const Symbol& symbol) {
  return symbol.is_site_cumulant() && fields::is_integral_or_phased(model.site);
}

bool has_closed_form(const Model& model, const Symbol& symbol) {
  using enum Symbol::Kind;
  if (symbol.kind == hopping || symbol.kind == coupling || symbol.kind == cosine ||
      is_disorder_parameter(symbol))
    return true;
  if (is_from_fields(model, symbol)) return false;
  if (!symbol.is_cumulant() && symbol.kind != link_moment)
    return is_multiplicity(symbol) && model.values.contains(symbol.name());
  if (model.joint && symbol.indices.size() > 1) return false;
  const Measure* measure = owner_of_cumulant(model, symbol);
  return measure == nullptr || !(std::holds_alternative<std::monostate>(measure->form) ||
                                 std::holds_alternative<Action>(measure->form));
}

bool is_rational(const Model& model, const Measure& measure, Calculator& calculator) {
  const auto exact = [](const Quantity& value) { return value.number && value.number->is_exact(); };
  const auto exact_formula = [&](const Expression& formula) {
    return exact(calculator.evaluate(formula, measure.origin));
  };
  if (fields::is_integral_or_phased(measure)) return fields::has_rational_cumulants(model);
  if (const auto* list = std::get_if<CumulantList>(&measure.form)) {
    return std::ranges::all_of(list->values, [&](const auto& entry) { return exact_formula(entry.second); });
  }
  if (const auto* listed = std::get_if<States>(&measure.form)) {
    return std::ranges::all_of(listed->weights, exact_formula) &&
           std::ranges::all_of(listed->states,
                               [&](const auto& state) { return std::ranges::all_of(state, exact_formula); });
  }
  if (std::holds_alternative<Action>(measure.form)) return has_rational_moments(model, measure);
  return std::holds_alternative<Family>(measure.form);
}

SymbolParts parts_for_one_species(const Model& model, const std::vector<Symbol>& symbols,
                                  const std::vector<Part>& parts, long bits) {
  ModelSymbols values(model, bits);
  std::vector<std::size_t> order(symbols.size()), together;
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](std::size_t i) { return symbols[i].degree(); });
  SymbolParts result{std::vector<Real>(symbols.size())};
  std::vector<std::vector<int>> indices;
  for (const std::size_t i : order) {
    if (is_from_fields(model, symbols[i])) {
      together.push_back(i);
      indices.push_back(symbols[i].indices);
    } else if (parts[i] == Part::real) {
      result.values[i] = values.number(symbols[i]);
    }
  }
  if (together.empty()) return result;
  const fields::SiteCumulants cumulants = fields::site_cumulants(model, indices, bits);
  for (std::size_t k = 0; k < together.size(); ++k)
    result.values[together[k]] = cumulants.values[k][parts[together[k]]];
  result.certified = cumulants.certified;
  return result;
}

Formulas forms_for_one_species(const Model& model, const std::vector<Symbol>& symbols) {
  Formulas formulas;
  ModelSymbols values(model, formulas.program);
  for (const Symbol& symbol : symbols) {
    if (has_closed_form(model, symbol))
      formulas.results[symbol] = values.at(symbol).node_in(formulas.program);
  }
  for (const Quantity& condition : values.open_conditions()) formulas.nonnegative.push_back(condition.node);
  return formulas;
}

constexpr const char* vanishing_variance = "xi2 is divided by chi2, which is 0 at K = 0 for this model";

/// A cumulant without a closed form enters by its name.
void add_reciprocal(const Model& model, const Symbol& reciprocal, Formulas& formulas) {
  Quantity mean;
  for (const auto& [cumulant, share] : terms_of_reciprocal(model, reciprocal)) {
    Quantity value;
    value.number.reset();
    value.program = &formulas.program;
    const auto known = formulas.results.find(cumulant);
    value.node = known != formulas.results.end()
                     ? known->second
                     : append(formulas.program, {{{Operation::symbol, -1, -1, cumulant.name()}}});
    const Node& node = formulas.program.nodes[value.node];
    mean = mean + Quantity(Real(share)) * (node.operation == Operation::number ? Real(node.exact) : value);
  }
  if (mean.equals(0)) throw InputError(vanishing_variance);
  formulas.results[reciprocal] = (1 / mean).node_in(formulas.program);
}

}  // namespace

std::vector<Real> symbol_values(const Model& model, const std::vector<Symbol>& symbols, long bits) {
  return symbol_parts(model, symbols, std::vector(symbols.size(), Part::real), bits).values;
}

SymbolParts symbol_parts(const Model& model, const std::vector<Symbol>& symbols,
                         const std::vector<Part>& parts, long bits) {
  require_concrete(model);
  const ReciprocalInputs inputs(model, symbols, parts);
  SymbolParts result{std::vector<Real>(inputs.symbols.size())};
  for (const SpeciesSymbols& group : by_species(model, inputs.symbols, inputs.parts)) {
    SymbolParts found = parts_for_one_species(group.model, group.symbols, group.parts, bits);
    for (std::size_t i = 0; i < group.places.size(); ++i) result.values[group.places[i]] = found.values[i];
    result.certified = result.certified && found.certified;
  }
  try {
    inputs.complete(result.values, [](const Rational& share) { return Real(share); });
  } catch (const std::domain_error&) {
    throw InputError(vanishing_variance);
  }
  if (!std::ranges::all_of(inputs.reciprocals, [&](std::size_t i) { return result.values[i].is_finite(); }))
    throw InputError(vanishing_variance);
  result.values.resize(symbols.size());
  return result;
}

bool has_exact_values(const Model& model) {
  Expression program;
  Calculator calculator(model, program);
  for (const std::string& name : parameters(model)) {
    const std::optional<Real> value = calculator.parameter(name).number;
    if (!value || !value->is_exact()) return false;
  }
  for (const auto& [formulas, origin] :
       {std::pair(&model.hopping, "@(hopping)"), {&model.couplings, "a coupling"}}) {
    for (const Expression& formula : *formulas) {
      const std::optional<Real> value = calculator.evaluate(formula, origin).number;
      if (!value || !value->is_exact()) return false;
    }
  }
  if (model.occupancy) {
    const std::optional<Real> value = calculator.evaluate(*model.occupancy, "@(occupancy)").number;
    if (!value || !value->is_exact()) return false;
  }
  if (!model.species.empty()) return std::ranges::all_of(site_models(model), has_exact_values);
  return !model.joint && is_rational(model, model.site, calculator) &&
         (!model.link || is_rational(model, *model.link, calculator));
}

SymbolValues exact_values(const Model& model) {
  require_concrete(model);
  if (!model.species.empty()) {
    std::map<std::string, SymbolValues> values = {{"", exact_values(by_species(model, {}).back().model)}};
    for (const Species& species : model.species)
      values[species.name] = exact_values(model_of_species(model, species));
    return [values](const Symbol& symbol) { return values.at(symbol.species)(of_species(symbol, "")); };
  }
  return [site = fields::is_integral_or_phased(model.site) ? fields::rational_cumulants(model) : nullptr,
          values = std::make_shared<ModelSymbols>(model, 64L)](const Symbol& symbol) {
    if (site && symbol.is_site_cumulant()) return site(symbol);
    const Real value = values->number(symbol);
    if (!value.is_exact()) throw std::logic_error(symbol.name() + " is not rational");
    return value.exact();
  };
}

Formulas closed_forms(const Model& model, const std::vector<Symbol>& symbols) {
  const ReciprocalInputs inputs(model, symbols, {});
  Formulas formulas;
  for (const SpeciesSymbols& group : by_species(model, inputs.symbols)) {
    const Formulas own = forms_for_one_species(group.model, group.symbols);
    const auto offset = static_cast<int>(formulas.program.nodes.size());
    if (!own.program.nodes.empty()) append(formulas.program, own.program);
    for (const int node : own.nonnegative) formulas.nonnegative.push_back(offset + node);
    for (std::size_t i = 0; i < group.places.size(); ++i) {
      if (const auto node = own.results.find(group.symbols[i]); node != own.results.end())
        formulas.results[inputs.symbols[group.places[i]]] = offset + node->second;
    }
  }
  for (const std::size_t place : inputs.reciprocals) add_reciprocal(model, symbols[place], formulas);
  std::erase_if(formulas.results, [&](const auto& result) {
    return !inputs.reciprocals.empty() && std::ranges::count(symbols, result.first) == 0;
  });
  return formulas;
}

}  // namespace lce
