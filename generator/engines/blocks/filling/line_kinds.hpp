#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "runtime/algebra/variables.hpp"

namespace lce::blocks {

/// Integrating out a link variable leaves exp(sum_n g_n (K Phi . Phi')^n / n!). Each monomial in the
/// components of Phi in that exponent is a *kind* of line. A fixed link has only n = 1, so one kind for each
/// component.
struct LineKind {
  std::vector<int> powers;  ///< of each component, at either end of the line
  int order;                ///< their sum: the power of K
};

/// A *bundle* is a multiset of kinds of lines: the lines on one edge, or those that end at one vertex. It is
/// known by its index in `LineKinds::bundles`.
struct Bundle {
  std::vector<std::uint16_t> kinds;   ///< ascending
  int order = 0;                      ///< the total power of K
  std::uint32_t odd = 0;              ///< a bit for each `Component::even` whose total power is odd
  std::vector<std::uint16_t> merged;  ///< [b]: its union with bundle b, while that is within the order
};

struct LineKinds {
  std::vector<LineKind> kinds;  ///< by ascending order
  std::vector<Bundle> bundles;  ///< by ascending order, from the empty one
};

/// The spin components that a line can carry. An O(N) vector counts as one, since `Circuits` sums over its
/// index.
std::vector<Component> line_components(const Variables& variables);

/// All bundles up to `order`, or nothing if they are too many to number.
std::optional<LineKinds> line_kinds(const Variables& variables, int order);
/// Whether `line_kinds` gives a result, at a small part of its cost, and few enough to number for each class
/// of sites.
bool bundles_fit(const Variables& variables, int order, int site_classes = 1);

}  // namespace lce::blocks
