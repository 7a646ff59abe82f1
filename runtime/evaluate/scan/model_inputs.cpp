#include "runtime/evaluate/scan/model_inputs.hpp"

#include <algorithm>

#include "runtime/algebra/symbols.hpp"
#include "runtime/evaluate/scan/moments.hpp"
#include "templates/include/lce_kernels/lanes.hpp"

namespace lce {
namespace {

/// The closed forms of `symbols` and of N, with a node for N and R where they are parameters themselves.
Formulas scan_formulas(const Model& model, std::vector<Symbol> symbols,
                       const std::vector<std::string>& parameters) {
  if (std::find(symbols.begin(), symbols.end(), components_symbol) == symbols.end())
    symbols.push_back(components_symbol);
  Formulas formulas = closed_forms(model, symbols);
  std::vector<Node>& nodes = formulas.program.nodes;
  for (const std::string& name : parameters) {
    const Symbol symbol = read_symbol(name);
    if (is_multiplicity(symbol) && formulas.results.try_emplace(symbol, nodes.size()).second) {
      nodes.push_back({Operation::symbol, -1, -1, name});
    }
  }
  return formulas;
}

/// The cumulants of the first component, from the integrals of `integrate_moments`. Entry k has order k, or
/// 2k for an even measure.
///
/// With a_k = <x^k> / k! and c_k likewise for the cumulants, k c_k = k a_k - sum_{j<k} j c_j a_{k-j}; the
/// same holds in x^2. For a vector, <x^2k> = <r^2k> (2k - 1)!! / (N (N + 2) ... (N + 2k - 2)).
std::vector<DoubleDouble> cumulants_from(std::vector<DoubleDouble> a, DoubleDouble components, bool even) {
  const int count = static_cast<int>(a.size());
  const auto wide = [](int n) { return DoubleDouble{static_cast<double>(n)}; };
  std::vector<DoubleDouble> cumulants(count), pending(count);
  lce_kernels_1::in_lanes([&](auto) {
    DoubleDouble divisor = a[0], factorial = wide(1);
    for (int k = 1; k < count; ++k) {
      divisor = divisor * (even ? wide(2 * k) * (components + wide(2 * k - 2)) : wide(k));
      a[k] = a[k] / divisor;
      pending[k] = wide(k) * a[k];
    }
    for (int j = 1; j < count; ++j) {
      for (int k = j + 1; k < count; ++k) pending[k] = pending[k] - pending[j] * a[k - j];
      factorial = factorial * wide(even ? 2 * j * (2 * j - 1) : j);
      cumulants[j] = pending[j] * factorial / wide(j);
    }
  });
  return cumulants;
}

}  // namespace

ModelInputs::ModelInputs(const Model& model, const std::vector<Symbol>& symbols,
                         const std::vector<std::string>& parameters)
    : formulas_(scan_formulas(model, symbols, parameters)), program_(formulas_.program, parameters) {
  for (const Symbol& symbol : symbols) {
    nodes_.push_back(formulas_.results.contains(symbol) ? formulas_.results.at(symbol) : -1);
  }
  is_declined_ = !program_.is_supported();
  add_integral(model, model.site, Symbol::Kind::site_cumulant, symbols, parameters);
  if (model.link) add_integral(model, *model.link, Symbol::Kind::link_cumulant, symbols, parameters);
}

void ModelInputs::add_integral(const Model& model, const Measure& measure, Symbol::Kind kind,
                               const std::vector<Symbol>& symbols,
                               const std::vector<std::string>& parameters) {
  std::optional<Expression> action = action_of(model, measure);
  if (!action) return;
  const bool has_components =
      kind == Symbol::Kind::site_cumulant && formulas_.results.contains(components_symbol);
  Integral integral{NumericProgram(std::move(*action), parameters),
                    has_components ? formulas_.results.at(components_symbol) : -1,
                    {.both_signs = !is_even(model, measure)},
                    {}};
  for (std::size_t i = 0; i < symbols.size(); ++i) {
    if (symbols[i].kind != kind || nodes_[i] >= 0) continue;
    const int order = symbols[i].indices.front();
    if (symbols[i].indices.size() > 1) is_declined_ = true;
    if (order % 2 == 1 && !integral.problem.both_signs) continue;
    integral.outputs.emplace_back(i, order);
    integral.problem.highest = std::max(integral.problem.highest, order);
  }
  if (!integral.action.is_supported()) is_declined_ = true;
  integrals_.push_back(std::move(integral));
}

Inputs ModelInputs::at(std::span<const double> point, int parts) const {
  if (is_declined_) return {Outcome::declined};
  Inputs inputs;
  std::vector<Panels> panels;
  for (const Pass pass : {Pass::value, Pass::check}) {
    const std::vector<DoubleDouble> closed = program_.evaluate(point, pass);
    const auto is_nonnegative = [&](int node) { return closed[node].high >= -0x1p-90; };
    if (!std::all_of(formulas_.nonnegative.begin(), formulas_.nonnegative.end(), is_nonnegative)) {
      return {Outcome::declined};
    }
    std::vector<DoubleDouble>& values = pass == Pass::value ? inputs.values : inputs.checks;
    values.reserve(nodes_.size());
    for (const int node : nodes_) values.push_back(node < 0 ? DoubleDouble() : closed[node]);

    for (std::size_t i = 0; i < integrals_.size(); ++i) {
      const Integral& integral = integrals_[i];
      const std::vector<DoubleDouble> constants = integral.action.evaluate(point, pass);
      const DoubleDouble components = integral.components < 0 ? DoubleDouble{1} : closed[integral.components];
      MomentProblem problem = integral.problem;
      problem.components = components.high;
      if (pass == Pass::value) {
        ActionBounds bounds(integral.action, constants);
        panels.push_back(find_panels(bounds, problem));
        if (panels.back().outcome != Outcome::done) return {panels.back().outcome};
      }
      const std::vector<DoubleDouble> cumulants =
          cumulants_from(integrate_moments(integral.action, constants, problem, panels[i], parts, pass),
                         components, !problem.both_signs);
      for (const auto& [symbol, order] : integral.outputs)
        values[symbol] = cumulants[problem.both_signs ? order : order / 2];
    }
  }
  return inputs;
}

}  // namespace lce
