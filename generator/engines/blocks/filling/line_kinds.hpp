#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "runtime/algebra/variables.hpp"

namespace lce::blocks {

/// Integrating out a link variable leaves exp(sum_n g_n (K Phi . Phi')^n / n!), which is a plain expansion
/// with a kind of line for each monomial in the components of Phi. A fixed link has only the linear ones.
struct LineKind {
  std::vector<int> powers;  ///< of each component, at either end of the line
  int order;                ///< their sum: the power of K
};

/// Any number of lines: those on one edge, or those that end at one vertex.
struct Bundle {
  std::vector<std::uint16_t> kinds;  ///< ascending
  int order = 0;
  std::uint32_t odd = 0;              ///< the even components that it holds to an odd power
  std::vector<std::uint16_t> merged;  ///< its union with each bundle that leaves the order in range
};

struct LineKinds {
  std::vector<LineKind> kinds;  ///< by ascending order
  std::vector<Bundle> bundles;  ///< by ascending order, from the empty one
};

/// The components of the spin as lines see them. An O(N) vector counts as one.
std::vector<Component> line_components(const Variables& variables);

/// All bundles up to `order`, or nothing if they are too many to number.
std::optional<LineKinds> line_kinds(const Variables& variables, int order);
/// Whether `line_kinds` gives a result, at a small part of its cost.
bool bundles_fit(const Variables& variables, int order);

}  // namespace lce::blocks
