#pragma once

#include <map>
#include <tuple>
#include <vector>

#include "generator/engines/graphs/site_cumulants.hpp"
#include "generator/engines/graphs/task.hpp"
#include "generator/engines/graphs/weights.hpp"

namespace lce::graphs {

/// Adds up the weights of all multiple-line graphs with one outline, without listing them. The spins must not
/// be joint. Keep one for each thread.
///
/// Give every line a *colour*: one spin component of one replica. Each multiple-line then brings a product of
/// spins to each of its two sites. The joint cumulant of the products at a site (`SiteCumulants`) equals the
/// sum over all ways to split that site into vertices. Only the partition of the lines into colours matters,
/// and falling factorials of R and N count the ways to assign replicas and components to its parts. There are
/// far fewer such partitions than graphs.
class ColourSum {
 public:
  ColourSum(const Task& task, WorkMeter& meter) : task_(task), meter_(meter), sites_(task.kind.even, meter) {}

  void add(const Outline& outline, const Polynomial& embedding);

  /// Moves what has been added to `sums`, by number of lines.
  void move_to(std::vector<WeightSum>& sums, VertexFactors& numbering);

 private:
  class Search;

  /// The factors of a term other than its site cumulants: the sizes of the ties give its g_n, and the numbers
  /// of replicas and components give its falling factorials.
  struct Label {
    std::vector<int> ties;  ///< their sizes
    int replicas = 0;
    /// Of each replica of vector spins: how many components it has, and how many of them the legs fix.
    std::vector<std::pair<int, int>> components;

    bool operator<(const Label& other) const {
      return std::tie(ties, replicas, components) < std::tie(other.ties, other.replicas, other.components);
    }
  };

  void multiply_out();
  Polynomial replica_namings(const Label& label) const;

  const Task& task_;
  WorkMeter& meter_;
  SiteCumulants sites_;
  std::size_t products_ = 0;
  std::map<Label, SequenceMap<Polynomial>> by_sites_;     ///< keyed by the numbers of site cumulants
  std::map<Label, SequenceMap<Polynomial>> by_vertices_;  ///< keyed by monomials in the v_n
};

}  // namespace lce::graphs
