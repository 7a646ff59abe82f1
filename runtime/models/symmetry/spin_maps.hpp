#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "runtime/models/model.hpp"

namespace lce {

/// The sets of components, as masks, that may change their signs together. They form a group.
class SignChanges {
 public:
  /// `mask` times the generators that make it smaller. That is 0 just for the members of the group.
  std::uint32_t reduced(std::uint32_t mask) const {
    for (const std::uint32_t generator : generators_) mask = std::min(mask, mask ^ generator);
    return mask;
  }
  bool contains(std::uint32_t mask) const { return reduced(mask) == 0; }
  void add(std::uint32_t mask) {
    if (!contains(mask)) generators_.push_back(reduced(mask));
  }
  const std::vector<std::uint32_t>& generators() const { return generators_; }

 private:
  std::vector<std::uint32_t> generators_;
};

/// The mask of all components.
inline std::uint32_t all_of_components(std::size_t count) {
  return static_cast<std::uint32_t>((std::uint64_t{1} << count) - 1);
}

/// Linear maps of the spin that are proved to leave its complex weight unchanged, for all values of the open
/// parameters. Unlike `Symmetries`, they take no account of the coupling, and they may overlap.
struct SpinMaps {
  SignChanges sign_changes;
  std::set<std::pair<int, int>> transpositions;
  std::vector<Symmetries::Rotation> rotations;
  std::optional<std::uint32_t> conjugation;  ///< as in `Symmetries`

  /// Adds the maps of O(n) on the components from `first` up to `end`.
  void add_isotropic(int first, int end);
};

/// Both do a bounded amount of work, and return what they have found by then.
SpinMaps maps_of_states(const Model& model, const States& listed);
SpinMaps maps_of_integral(const Model& model, const FieldIntegral& integral);

}  // namespace lce
