#pragma once

#include <cstdint>
#include <vector>

#include "generator/engines/blocks/embedding/neighbourhood.hpp"
#include "generator/engines/blocks/integers.hpp"

namespace lce::blocks {

/// A `Neighbourhood` with tables of its translations, for `SiteSearch`. Threads share it.
///
/// Any two vertices of a block with L lines lie on a cycle, and so within L / 2 links of each other. A
/// neighbourhood of that radius is therefore enough, and walks that leave it can be dropped.
class Region {
 public:
  explicit Region(const Neighbourhood& sites);

  /// The number of sites, which also stands for any site outside.
  int size() const { return static_cast<int>(types_.size()); }
  int cell_sites() const { return cell_sites_; }
  int type(int site) const { return types_[site]; }
  const std::vector<Neighbourhood::Link>& links(int site) const { return links_[site]; }

  /// With T the translation that takes `site` into the cell at the origin, `seen_from(site)[x]` is T(x) and
  /// `moved_to(site)[x]` is T^-1(x).
  const std::uint16_t* seen_from(int site) const { return &seen_from_[row(site)]; }
  const std::uint16_t* moved_to(int site) const { return &moved_to_[row(site)]; }

  /// For one site of each orbit under symmetries that keep site 0, the size of that orbit; 0 for the others.
  std::vector<int> orbit_sizes;
  /// For mu2: the squared distance of each site from site 0, in units of `LatticePlan::spread_unit`.
  std::vector<Count> squared_distances;

 private:
  std::size_t row(int site) const { return static_cast<std::size_t>(site) * (size() + 1); }

  int cell_sites_;
  std::vector<int> types_;
  std::vector<std::vector<Neighbourhood::Link>> links_;
  std::vector<std::uint16_t> seen_from_, moved_to_;
};

/// The orbit of a site that lies beyond the radius from site 0.
constexpr int out_of_reach = -1;

/// The least site in each site's orbit, under symmetries of the links that keep site 0 and the `colours`.
/// It may miss symmetries where links differ, which costs time only.
std::vector<int> site_orbits(const Neighbourhood& sites, std::vector<int> colours);

}  // namespace lce::blocks
