#pragma once

#include <map>
#include <tuple>
#include <vector>

#include "generator/engines/graphs/site_cumulants.hpp"
#include "generator/engines/graphs/task.hpp"
#include "generator/engines/graphs/weights.hpp"

namespace lce::graphs {

/// Adds up the weights of all multiple-line graphs with one outline, without listing them.
///
/// Give every line a colour: a component of a replica. Then a site stands for the joint cumulant of the spin
/// products that its multiple-lines bring, which is the sum over the ways to split it into vertices. Only
/// the partition into colours matters, and falling factorials of R and N count the ways to name them.
/// There are far fewer such partitions than graphs. The spins must not be joint. Keep one for each thread.
class ColourSum {
 public:
  ColourSum(const Task& task, WorkMeter& meter) : task_(task), meter_(meter), sites_(task.kind.even, meter) {}

  void add(const Outline& outline, const Polynomial& embedding);

  /// Moves what has been added to `sums`, by number of lines.
  void move_to(std::vector<WeightSum>& sums, VertexFactors& numbering);

 private:
  class Search;

  /// What a term depends on besides the sites.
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
