#pragma once

#include <bit>
#include <cstdint>
#include <functional>
#include <vector>

#include "generator/engines/graphs/graph.hpp"
#include "generator/engines/graphs/work_meter.hpp"

namespace lce::graphs {

/// One bit for each site.
using SiteSet = std::uint64_t;

/// A *skeleton* is an `Outline` without its legs and with one edge for all lines between two sites: a
/// connected simple graph, stored as the neighbours of each site.
using Skeleton = std::vector<SiteSet>;

constexpr SiteSet only(int site) {
  return SiteSet{1} << site;
}

constexpr SiteSet first_sites(int count) {
  return only(count) - 1;
}

constexpr int first_of(SiteSet sites) {
  return std::countr_zero(sites);
}

/// The sites one step from any of `sites`.
SiteSet neighbours(const Skeleton& skeleton, SiteSet sites);

/// The sites that can be reached from `start` without leaving `allowed`.
SiteSet reachable(const Skeleton& skeleton, int start, SiteSet allowed);

/// A lower bound on the lines of a graph of this kind on `skeleton`. It never falls when an edge is added.
int least_lines(const Skeleton& skeleton, const GraphClass& kind);

/// Visits once each, by ascending number of edges: all skeletons that graphs of up to `lines` lines can have.
void for_each_skeleton(const GraphClass& kind, int lines, WorkMeter& meter,
                       const std::function<void(const Skeleton&)>& visit);

}  // namespace lce::graphs
