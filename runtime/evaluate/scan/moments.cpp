#include "runtime/evaluate/scan/moments.hpp"

#include <algorithm>
#include <cmath>
#include <random>

#include "runtime/algebra/arb.hpp"
#include "runtime/evaluate/scan/bounded_column.hpp"
#include "templates/include/lce_kernels/lanes.hpp"

#include LCE_ARB_HEADER(arb_hypgeom.h)

namespace lce {
namespace {

using lce_kernels_1::WideBlock;

/// Of the rule's weight, the exponential, their product and the square of a node, in roundings.
constexpr double weight_roundings = 6;
/// Past this error of the exponent, first order no longer gives that of the weight.
constexpr double largest_exponent_error = 0x1p-6;

/// Some nodes of the rule on -1 < x < 1, with their weights.
struct RuleBlock {
  NodeColumn nodes;
  NodeColumn weights;
};

std::vector<RuleBlock> gauss_rule() {
  static_assert(panel_nodes % NodeColumn::size == 0);
  std::vector<RuleBlock> rule(panel_nodes / NodeColumn::size);
  for (int k = 0; k < panel_nodes; ++k) {
    Ball node, weight;
    arb_hypgeom_legendre_p_ui_root(node, weight, panel_nodes, k, 80);
    rule[k / NodeColumn::size].nodes.at[k % NodeColumn::size] = Real(node, 80).to_double();
    rule[k / NodeColumn::size].weights.at[k % NodeColumn::size] = Real(weight, 80).to_double();
  }
  return rule;
}

std::vector<NodeColumn> random_signs() {
  std::mt19937 random(1);  // NOLINT(cert-msc32-c,cert-msc51-cpp): every run must give the same rows
  std::vector<NodeColumn> signs(61);
  for (NodeColumn& column : signs) column = column_of([&](int) { return random() % 2 == 0 ? 1.0 : -1.0; });
  return signs;
}

/// One integral, with a partial sum for each lane.
struct LaneSums {
  WideBlock moment{};
  NodeColumn shift{0};
};

/// Adds weight * step^k to sums[k].moment, and `change` times as much to its shift. The low parts are left
/// unnormalised, which halves the work.
void add_powers(const NodeColumn& weight, const NodeColumn& step, const NodeColumn& change,
                std::vector<LaneSums>& sums) {
  NodeColumn high = weight, low(0);
  for (LaneSums& sum : sums) {
    for (int i = 0; i < NodeColumn::size; ++i) {
      sum.moment.set(i, sum.moment.at(i) + DoubleDouble{high.at[i], low.at[i]});
      sum.shift.at[i] += high.at[i] * change.at[i];
      const double product = high.at[i] * step.at[i];
      low.at[i] = std::fma(low.at[i], step.at[i], std::fma(high.at[i], step.at[i], -product));
      high.at[i] = product;
    }
  }
}

Integrals totals(const std::vector<LaneSums>& sums, const MomentProblem& problem, const Panels& panels) {
  const auto panel_count = static_cast<double>(panels.intervals.size());
  // A rounded constant moves all weights in step. Next to that, a sum with random signs loses the square
  // root of the number of its terms.
  const double coherence = std::sqrt(std::max(panel_count / 8, 1.0));
  double farthest = 0;
  for (const Interval& panel : panels.intervals) farthest = std::max({farthest, -panel.low, panel.high});

  Integrals integrals{std::vector<WideBall>(sums.size()), std::vector<ProbeShifts>(sums.size())};
  for (std::size_t k = 0; k < sums.size(); ++k) {
    WideBlock lanes = sums[k].moment;
    for (int half = NodeColumn::size / 2; half > 0; half /= 2) {
      for (int i = 0; i < half; ++i) lanes.set(i, lanes.at(i) + lanes.at(i + half));
    }
    for (int i = 0; i < NodeColumn::size; ++i)
      integrals.shifts[k][i % probe_count] += coherence * sums[k].shift.at[i];
    const bool cancels = problem.both_signs && k % 2 == 1;
    const double size = cancels ? farthest * integrals.values[k - 1].size() : lanes.high[0];
    const double roundings =
        panel_count * panel_nodes / NodeColumn::size + static_cast<double>(k * k) / 8 + 4;
    integrals.values[k] = {lanes.at(0), panels.errors[k] + roundings * wide_rounding * size};
  }
  return integrals;
}

}  // namespace

Integrals integrate_moments(const NumericProgram& action, const std::vector<WideBall>& constants,
                            const MomentProblem& problem, const Panels& panels) {
  static const std::vector<RuleBlock> rule = gauss_rule();
  static const std::vector<NodeColumn> signs = random_signs();
  std::vector<BoundedColumn> values = converted<BoundedColumn>(constants);
  std::vector<LaneSums> sums(problem.count());
  const WideBall power = problem.components - 1;
  Integrals integrals;

  lce_kernels_1::in_lanes([&](auto) {
    const BoundedColumn least(WideBall(panels.least_exponent)), powers(power);
    NodeColumn weighted_errors(0), failures(0);
    std::size_t blocks = 0;
    for (const Interval& panel : panels.intervals) {
      const double radius = (panel.high - panel.low) / 2, middle = (panel.low + panel.high) / 2;
      for (const RuleBlock& block : rule) {
        const NodeColumn x = column_of([&](int i) { return middle + radius * block.nodes.at[i]; });
        const BoundedColumn nodes(
            x, column_of([&](int i) { return double_rounding * (std::abs(x.at[i]) + radius); }));
        BoundedColumn exponent = least + -action.run(constants, nodes, values);
        if (!power.is_zero()) exponent = exponent + powers * applied(Operation::log, nodes);
        const NodeColumn &value = exponent.value, &error = exponent.error, factor = exponential(value);
        const NodeColumn weight =
            column_of([&](int i) { return radius * block.weights.at[i] * factor.at[i]; });
        const NodeColumn& sign = signs[blocks++ % signs.size()];
        const NodeColumn change =
            column_of([&](int i) { return sign.at[i] * (error.at[i] + weight_roundings * double_rounding); });
        for (int i = 0; i < NodeColumn::size; ++i) {
          weighted_errors.at[i] += weight.at[i] * std::abs(change.at[i]);
          failures.at[i] +=
              (error.at[i] < largest_exponent_error ? 0.0 : 1.0) + (value.at[i] < 700 ? 0.0 : 1.0);
        }
        add_powers(weight, problem.both_signs ? x : column_of([&](int i) { return x.at[i] * x.at[i]; }),
                   change, sums);
      }
    }
    integrals = totals(sums, problem, panels);
    for (int i = 0; i < NodeColumn::size; ++i)
      integrals.weight_error += failures.at[i] > 0 ? INFINITY : weighted_errors.at[i];
    integrals.weight_error /= integrals.values[0].size();
  });
  return integrals;
}

}  // namespace lce
