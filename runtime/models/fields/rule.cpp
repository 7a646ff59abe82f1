#include "runtime/models/fields/rule.hpp"

#include <numbers>

#include "runtime/models/quadrature/gauss_legendre.hpp"

namespace lce::fields {

Rule::Rule(const RuleChoice& choice, long bits) : bits_(bits), panels_(choice.panels), low_(choice.low) {
  arb_sub(panel_width_, choice.high, low_, bits);
  arb_div_si(panel_width_, panel_width_, panels_, bits);
  rough_low_ = range_of(low_);
  rough_width_ = range_of(panel_width_);
  if (choice.kind == RuleChoice::Kind::midpoint) nodes_.push_back({ball_of(0.5), Ball(1)});
  if (choice.kind == RuleChoice::Kind::gauss) add_gauss_nodes(choice.panel_size);
  if (choice.kind == RuleChoice::Kind::tanh_sinh) add_tanh_sinh_nodes(choice.panel_size, choice.end_bits);
  for (PanelNode& node : nodes_) {
    arb_mul(node.offset, node.offset, panel_width_, bits);
    arb_mul(node.weight, node.weight, panel_width_, bits);
    node.rough_offset = range_of(node.offset);
  }
}

void Rule::add_gauss_nodes(long size) {
  for (const quadrature::GaussNode& node : quadrature::gauss_legendre_rule(size, bits_)) {
    for (const long sign : {-1, 1}) {
      PanelNode scaled{Ball(1), node.weight};
      arb_addmul_si(scaled.offset, node.position, sign, bits_);
      arb_mul_2exp_si(scaled.offset, scaled.offset, -1);
      arb_mul_2exp_si(scaled.weight, scaled.weight, -1);
      nodes_.push_back(std::move(scaled));
    }
  }
  std::ranges::sort(nodes_, [](const auto& a, const auto& b) { return arb_lt(a.offset, b.offset) != 0; });
}

/// The midpoint rule in u, for x = 1 / (1 + exp(-pi sinh u)) and so dx = pi cosh u x (1 - x) du.
void Rule::add_tanh_sinh_nodes(long density, long end_bits) {
  const double last = std::asinh(static_cast<double>(end_bits) * M_LN2 / std::numbers::pi);
  const auto half = static_cast<long>(last * static_cast<double>(density));
  Ball pi, u, decay;
  arb_const_pi(pi, bits_);
  for (long k = -half; k < half; ++k) {
    PanelNode node;
    arb_div_si(u, Ball(2 * k + 1), 2 * density, bits_);
    arb_sinh_cosh(decay, node.weight, u, bits_);
    arb_mul(decay, decay, pi, bits_);
    arb_neg(decay, decay);
    arb_exp(decay, decay, bits_);
    arb_add_si(node.offset, decay, 1, bits_);
    arb_inv(node.offset, node.offset, bits_);
    for (const Ball* factor : {&pi, &decay, &node.offset, &node.offset})
      arb_mul(node.weight, node.weight, *factor, bits_);
    arb_div_si(node.weight, node.weight, density, bits_);
    nodes_.push_back(std::move(node));
  }
}

void Rule::position(Ball& result, long index) const {
  arb_add(result, low_, nodes_[index % nodes_.size()].offset, bits_);
  arb_addmul_si(result, panel_width_, index / std::ssize(nodes_), bits_);
}

Range Rule::span(long first, long last) const {
  const auto at = [&](long index) {
    const long panel = index / std::ssize(nodes_);
    return rough_low_ + rough_width_ * static_cast<double>(panel) +
           nodes_[index % nodes_.size()].rough_offset;
  };
  return {at(first).low, at(last).high};
}

}  // namespace lce::fields
