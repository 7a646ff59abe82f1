#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace lce {

/// Linear maps of the spin that are proved to leave both its measure and the coupling between two sites
/// unchanged, at all values of the open parameters. They only save work, so the lists need not be complete.
/// A set of components is a mask, with bit a for the component a, counted from 0.
struct Symmetries {
  /// The rotation by 2 pi / order in the plane of two components, or for order 0 by any angle. The two have
  /// equal hopping strengths and `Component::metric`, and `second` alone may change its sign.
  struct Rotation {
    int first = 0;
    int second = 1;
    int order = 0;
    bool operator==(const Rotation&) const = default;
  };

  /// Each is a set of components that may change their signs together. Products need not be listed.
  std::vector<std::uint32_t> sign_changes;
  /// No two share a component, and an order is 0 or at least 3.
  std::vector<Rotation> rotations;
  /// Disjoint sets, within each of which the components may be permuted in any way.
  std::vector<std::uint32_t> exchanges;
  /// A set of components whose common change of sign turns the weight into its complex conjugate. A cumulant
  /// is then real if its indices in the set have an even sum, and otherwise imaginary. It is the empty set
  /// for a real weight, and none if there is no such set.
  std::optional<std::uint32_t> conjugation = 0;

  bool operator==(const Symmetries&) const = default;
};

}  // namespace lce
