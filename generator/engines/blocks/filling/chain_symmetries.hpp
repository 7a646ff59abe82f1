#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "generator/canonical/labelling.hpp"
#include "generator/engines/blocks/enumeration/skeleton.hpp"

namespace lce::blocks {

/// The `ChainClass` chosen for each chain, as 4 * legs + 2 * even_at_to + even_at_from. Reversing a chain
/// exchanges the two lowest bits.
using ChainCodes = std::array<std::uint8_t, capacity>;

/// A group of automorphisms of a skeleton, as they move its chains. Fillings that one of them relates have
/// one weight, so a search need only visit one of each orbit. Any subgroup serves.
class ChainSymmetries {
 public:
  void select_none() { elements_.clear(); }

  /// As large a subgroup as is quick to list. Requires a topology of three chains or more.
  void select(const Topology& topology, const Skeleton& skeleton);

  /// The size of the orbit of `codes` if it is the least in its orbit, and otherwise 0.
  int orbit_size(const ChainCodes& codes) const;

 private:
  /// Twice the image of each chain, plus 1 if it is reversed.
  using Element = std::array<std::uint8_t, capacity>;

  bool close_under(const std::vector<Element>& generators);

  int chains_ = 0;
  std::vector<Element> elements_;  ///< from the identity, unless there is no other
  Labelling labelling_;
};

}  // namespace lce::blocks
