#include "runtime/models/quadrature/gauss_legendre.hpp"

#include <bit>
#include <map>

#include "runtime/algebra/arb.hpp"
#include "runtime/system/context.hpp"

#include LCE_ARB_HEADER(arb_hypgeom.h)

namespace lce::quadrature {

long gauss_legendre_size(double wanted) {
  unsigned long size = 2;
  while (static_cast<double>(size) < wanted) size += std::max(2UL, std::bit_floor(size) / 2);
  return static_cast<long>(size);
}

const std::vector<GaussNode>& gauss_legendre_rule(long size, long bits) {
  struct Rule {
    long bits = 0;
    std::vector<GaussNode> nodes;
  };
  thread_local std::map<long, Rule> rules;
  Rule& rule = rules[size];
  if (rule.bits < bits) {
    std::vector<GaussNode> nodes(size / 2);
    for (long k = 0; k < size / 2; ++k) {
      check_cancelled();
      arb_hypgeom_legendre_p_ui_root(nodes[k].position, nodes[k].weight, size, k, bits);
    }
    rule = {bits, std::move(nodes)};  // only now, so that a cancelled task leaves no half-made rule
  }
  return rule.nodes;
}

}  // namespace lce::quadrature
