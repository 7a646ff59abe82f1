#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "generator/problem/lattices/symmetry_group.hpp"

namespace lce::stars {

constexpr std::size_t most_patch_sites = 12'000;

/// The sites within `radius` links of the cell at the origin, those of the cell first; or nothing if they are
/// more than `most_patch_sites`.
std::optional<std::vector<LatticeSite>> sites_within(const Lattice& lattice, int radius);

/// Those sites, with tables for a search. Any two vertices of a star with e edges lie on a cycle, so the
/// radius e / 2 holds all its embeddings that touch the cell. Threads share it.
class Patch {
 public:
  using Site = std::uint16_t;
  using Permutation = std::vector<Site>;
  static constexpr std::uint8_t far = 255;

  /// The first site of each class, and the symmetries that keep it.
  struct Root {
    Site site = 0;
    int sites_in_cell = 0;
    std::vector<Permutation> symmetries = {};
  };

  /// Requires that `sites_within` has a value.
  Patch(const Lattice& lattice, int radius, int threads);

  /// The number of sites, which also stands for any site outside.
  Site size() const { return static_cast<Site>(classes_.size()); }
  int radius() const { return radius_; }
  int site_class(Site site) const { return classes_[site]; }
  const std::vector<Root>& roots() const { return roots_; }
  std::span<const Site> neighbours(Site site) const { return neighbours_[site]; }

  /// The links on a shortest path within the patch to each site, or `far`.
  const std::uint8_t* distances(Site from) const { return &distances_[std::size_t{from} * size()]; }
  /// The image of each site under the translation that takes `anchor` into the cell at the origin.
  const Site* seen_from(Site anchor) const { return &seen_from_[std::size_t{anchor} * size()]; }

  bool is_bipartite() const;

 private:
  void measure_from(Site from);
  void add_symmetries(const Lattice& lattice, const std::vector<LatticeSite>& sites,
                      const std::map<LatticeSite, Site>& numbers);

  int radius_;
  std::vector<int> classes_;
  std::vector<std::vector<Site>> neighbours_;
  std::vector<std::uint8_t> distances_;
  std::vector<Site> seen_from_;
  std::vector<Root> roots_;
};

}  // namespace lce::stars
