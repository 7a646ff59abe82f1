#include "runtime/evaluate/scan/moments.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>

#include "runtime/algebra/arb.hpp"
#include "runtime/algebra/real.hpp"
#include "templates/include/lce_kernels/lanes.hpp"

#include LCE_ARB_HEADER(arb_hypgeom.h)

namespace lce {
namespace {

using lce_kernels_1::WideBlock;

/// One double for each of the quadrature nodes that SIMD instructions process together.
struct Column {
  std::array<double, WideBlock::size> at;

  explicit Column(double value = 0) { at.fill(value); }
};

template <class Lane>
Column column_of(const Lane& lane) {
  Column column;
  for (int i = 0; i < WideBlock::size; ++i) column.at[i] = lane(i);
  return column;
}

Column operator*(const Column& a, const Column& b) {
  return column_of([&](int i) { return a.at[i] * b.at[i]; });
}

Column operator/(const Column& a, const Column& b) {
  return column_of([&](int i) { return a.at[i] / b.at[i]; });
}

/// e^x for x below 700, without a call or a branch. Anything below e^-700 counts as that.
Column exponential(const Column& exponent) {
  constexpr double shifter = 0x1.8p52;  // adding it leaves the nearest integer in the low bits
  constexpr double ln2_high = 0x1.62e42fee00000p-1, ln2_low = 0x1.a39ef35793c76p-33;
  const Column x = column_of([&](int i) { return std::max(exponent.at[i], -700.0); });
  const Column shifted = column_of([&](int i) { return x.at[i] * M_LOG2E + shifter; });
  const Column rest = column_of([&](int i) {
    const double twos = shifted.at[i] - shifter;
    return (x.at[i] - twos * ln2_high) - twos * ln2_low;
  });
  Column taylor(1);
#pragma GCC unroll 13
  for (int n = 13; n > 0; --n)
    taylor = column_of([&](int i) { return 1 + rest.at[i] * (1.0 / n) * taylor.at[i]; });
  return column_of([&](int i) {
    return taylor.at[i] * std::bit_cast<double>((std::bit_cast<std::uint64_t>(shifted.at[i]) + 1023) << 52);
  });
}

struct GaussPoint {
  double node;
  double weight;
};

std::vector<GaussPoint> gauss_rule(unsigned long size) {
  std::vector<GaussPoint> rule;
  for (unsigned long k = 0; k < size; ++k) {
    Ball node, weight;
    arb_hypgeom_legendre_p_ui_root(node, weight, size, k, 64);
    rule.push_back({Real(node, 64).to_double(), Real(weight, 64).to_double()});
  }
  return rule;
}

struct NodeBlock {
  Column nodes;
  Column weights;
};

/// The last block is filled up with nodes of weight 0.
std::vector<NodeBlock> node_blocks(const Panels& panels, int parts, Pass pass) {
  static const std::vector<GaussPoint> value_rule = gauss_rule(28), check_rule = gauss_rule(24);
  const std::vector<GaussPoint>& rule = pass == Pass::value ? value_rule : check_rule;
  const std::size_t count = panels.intervals.size() * parts * rule.size();
  const Interval first = panels.intervals.front();
  std::vector<NodeBlock> blocks((count + WideBlock::size - 1) / WideBlock::size,
                                {Column((first.low + first.high) / 2), Column(0)});
  std::size_t index = 0;
  for (const Interval& panel : panels.intervals) {
    const double radius = (panel.high - panel.low) / (2 * parts);
    for (int part = 0; part < parts; ++part) {
      for (const GaussPoint& point : rule) {
        NodeBlock& block = blocks[index / WideBlock::size];
        block.nodes.at[index % WideBlock::size] = panel.low + radius * (2 * part + 1 + point.node);
        block.weights.at[index++ % WideBlock::size] = radius * point.weight;
      }
    }
  }
  return blocks;
}

/// Recomputes those of `values` that depend on x. The last is the action.
void evaluate_action(const NumericProgram& action, const Column& x, std::vector<Column>& values) {
  for (int n = 0; n < std::ssize(values); ++n) {
    if (!action.is_variable(n)) continue;
    const Node& node = action.nodes()[n];
    const Column &a = values[std::max(node.left, 0)], &b = values[std::max(node.right, 0)];
    switch (node.operation) {
      case Operation::symbol:
        values[n] = x;
        break;
      case Operation::add:
        values[n] = column_of([&](int i) { return a.at[i] + b.at[i]; });
        break;
      case Operation::subtract:
        values[n] = column_of([&](int i) { return a.at[i] - b.at[i]; });
        break;
      case Operation::negate:
        values[n] = column_of([&](int i) { return -a.at[i]; });
        break;
      case Operation::multiply:
        values[n] = a * b;
        break;
      case Operation::divide:
        values[n] = a / b;
        break;
      case Operation::power:
        values[n] = !action.is_variable(node.right) && is_small_integer(b.at[0])
                        ? integer_power(a, static_cast<int>(b.at[0]))
                        : column_of([&](int i) { return std::pow(a.at[i], b.at[i]); });
        break;
      default:
        values[n] = column_of([&](int i) { return function_at(node.operation, a.at[i]); });
    }
  }
}

/// Adds weight * step^k to sums[k]. The low parts are left unnormalised, which halves the work.
void add_powers(const Column& weight, const Column& step, std::vector<WideBlock>& sums) {
  Column high = weight, low;
  for (WideBlock& sum : sums) {
    for (int i = 0; i < WideBlock::size; ++i) {
      sum.set(i, sum.at(i) + DoubleDouble{high.at[i], low.at[i]});
      const double product = high.at[i] * step.at[i];
      low.at[i] = std::fma(low.at[i], step.at[i], std::fma(high.at[i], step.at[i], -product));
      high.at[i] = product;
    }
  }
}

}  // namespace

std::vector<DoubleDouble> integrate_moments(const NumericProgram& action,
                                            const std::vector<DoubleDouble>& constants,
                                            const MomentProblem& problem, const Panels& panels, int parts,
                                            Pass pass) {
  const std::vector<NodeBlock> blocks = node_blocks(panels, parts, pass);
  std::vector<Column> values;
  values.reserve(constants.size());
  for (const DoubleDouble& constant : constants) values.emplace_back(constant.high);
  std::vector<WideBlock> sums(problem.highest / (problem.both_signs ? 1 : 2) + 1);
  const double power = problem.components - 1;

  lce_kernels_1::in_lanes([&](auto) {
    for (const NodeBlock& block : blocks) {
      const Column x = block.nodes;
      evaluate_action(action, x, values);
      Column exponent = column_of([&](int i) { return panels.least_exponent - values.back().at[i]; });
      if (power != 0) exponent = column_of([&](int i) { return exponent.at[i] + power * std::log(x.at[i]); });
      if (*std::max_element(exponent.at.begin(), exponent.at.end()) > 700) exponent = Column(NAN);
      add_powers(block.weights * exponential(exponent), problem.both_signs ? x : x * x, sums);
    }
  });

  std::vector<DoubleDouble> moments(sums.size());
  for (int i = 0; i < WideBlock::size; ++i) {
    for (std::size_t k = 0; k < sums.size(); ++k) moments[k] = moments[k] + sums[k].at(i);
  }
  return moments;
}

}  // namespace lce
