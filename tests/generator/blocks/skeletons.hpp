#pragma once

#include <functional>

#include "generator/engines/blocks/enumeration/topology_tree.hpp"

namespace lce::test {

inline void for_each_family(const blocks::SkeletonBounds& bounds,
                            const std::function<void(const blocks::Family&)>& visit) {
  blocks::TopologyTree tree(bounds);
  for (const blocks::Unit& unit : blocks::list_units(bounds, 1)) tree.walk(unit, 0, visit);
}

inline void for_each_skeleton(
    const blocks::SkeletonBounds& bounds,
    const std::function<void(const blocks::Family&, const blocks::Skeleton&)>& visit) {
  for_each_family(bounds, [&](const blocks::Family& family) {
    for (const blocks::Skeleton& skeleton : family.skeletons) visit(family, skeleton);
  });
}

}  // namespace lce::test
