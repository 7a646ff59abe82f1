#pragma once

#include <array>
#include <map>
#include <memory>
#include <span>
#include <vector>

#include "generator/engines/blocks/embedding/placement_order.hpp"
#include "generator/engines/blocks/embedding/sweeps/sweep_lattice.hpp"

namespace lce::blocks {

/// The sites and the integer link weights that `SiteSearch` and `Sweep` read. `plan_search` makes it.
struct SearchLattice {
  std::shared_ptr<const Region> region;
  /// Entry [b][k] is the factor for an edge that carries the `Bundle` b and lies on a link of kind k. It is
  /// {{1}} if all links are alike.
  std::vector<std::vector<Count>> edge_weights;
  /// The bundles from 1 up to this have the least order, and so equal weights. There is one for each
  /// component.
  int thin_bundles = 0;
  /// Entry [k][n] is the factor for n edges that carry such a bundle on links of kind k.
  std::vector<std::vector<Count>> thin_weights = {};
  /// Null where the search must do the counting: the links are then of too many kinds.
  std::shared_ptr<const SweepLattice> sweeps = {};
  /// For mu2: the squared distance of each orbit of pairs, in units of `LatticePlan::spread_unit`.
  std::vector<Count> orbit_squares = {};
};

/// Embedding numbers on any lattice, by a search over the sites of the branch vertices with tables of the
/// walks along each chain. The tests compare the formulas and the sweeps with it.
class SiteSearch {
 public:
  explicit SiteSearch(const SearchLattice& lattice) : lattice_(lattice), region_(*lattice.region) {}

  /// The weighted embedding number per site. `bundles` has an index into `edge_weights` for each edge.
  Count count(const Topology& topology, const Skeleton& skeleton, std::span<const int> bundles);

  /// The same sum with the squared distance between two different vertices as a factor.
  Count spread(const Topology& topology, const Skeleton& skeleton, std::span<const int> bundles, int first,
               int second);

  /// The vertex `root` lies on the site `site` of the cell. If `marked` is not -1, its squared distance is a
  /// factor. Where the region has orbits or distances, the site must be 0.
  struct Anchor {
    int root, site, marked;
  };
  /// The sum that both come from, for a `placement_order` with that root and marked vertex.
  Count search(const std::vector<Placement>& order, std::span<const int> bundles, const Anchor& anchor);

 private:
  /// The walks along one path, from each site of the cell: their total weight to each site, and the sites at
  /// which that is not zero.
  struct Walks {
    std::vector<std::vector<Count>> to_site;
    std::vector<std::vector<std::uint16_t>> reached;
  };
  /// A path back to a vertex that is placed earlier.
  struct Tie {
    int earlier;
    const Walks* walks;
  };
  /// One vertex of the search. The first of its ties is the shortest.
  struct Step {
    int vertex, first_tie, end_tie;
    bool is_free;
  };

  const Walks& walks(const std::vector<int>& bundles);
  Count place(std::size_t step);

  const SearchLattice& lattice_;
  const Region& region_;
  std::map<std::vector<int>, Walks> walks_;
  std::vector<Tie> ties_;
  std::vector<Step> placements_;
  std::vector<int> row_;
  std::array<int, capacity> site_{};
  int marked_ = -1;
};

}  // namespace lce::blocks
