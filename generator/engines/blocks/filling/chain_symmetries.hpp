#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "generator/engines/blocks/enumeration/skeleton.hpp"

namespace lce::blocks {

/// What has been chosen for some chains of a topology. Entry 2 c is a number for the choice on chain c, and
/// entry 2 c + 1 the number for its mirror image.
using ChainCodes = std::array<std::uint32_t, 2 * capacity>;

/// A group of automorphisms of a topology, as they move its chains. If it maps a set of skeletons onto
/// itself, then choices that it relates have one weight, and a search need only visit one of each orbit: the
/// *leader*.
class ChainSymmetries {
 public:
  /// For each chain, twice its image, plus 1 if it is reversed.
  using Element = std::array<std::uint8_t, capacity>;

  /// Each element costs a comparison at every step of a search.
  static constexpr std::size_t most_elements = 48;

  /// A set of chains, as a search builds it up by ascending chains, and what a subgroup does to it. The bit
  /// sets of elements leave out the identity.
  struct Standing {
    std::uint32_t chains = 0;
    std::uint64_t subgroup = 0;
    std::uint64_t keeping = 0;  ///< the elements of the subgroup that map the set onto itself
    std::array<std::uint32_t, most_elements> images;  ///< of the set, under each element of the subgroup
  };

  /// The identity alone.
  ChainSymmetries() = default;
  /// As large a subgroup as is quick to list. Requires a topology of three chains or more.
  explicit ChainSymmetries(const Family& family);

  /// The lengths of the distinct images of a skeleton, itself among them.
  void list_images(const Skeleton& skeleton, std::vector<ChainLengths>& images) const;
  /// The subgroup that leaves a skeleton as it is.
  ChainSymmetries fixing(const Skeleton& skeleton) const;

  std::uint64_t whole_group() const { return (std::uint64_t{1} << others_.size()) - 1; }
  /// Starts a search at a set that the subgroup maps onto itself.
  static void start(std::uint32_t chains, std::uint64_t subgroup, Standing& standing);

  /// Sets `next` to `before` with one more chain. False if no leader has choices on that set, and any others
  /// only on later chains.
  bool extend(const Standing& before, int chain, Standing& next) const;

  /// If the choices on the set are the leader of their orbit, the elements that leave them as they are.
  std::optional<std::uint64_t> stabiliser(const Standing& standing, const ChainCodes& codes) const;
  static int orbit_size(const Standing& standing, std::uint64_t stabiliser);

 private:
  bool close_under(const std::vector<Element>& generators);

  int chains_ = 0;
  std::vector<Element> others_;  ///< all but the identity
};

}  // namespace lce::blocks
