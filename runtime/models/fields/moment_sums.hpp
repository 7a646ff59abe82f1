#pragma once

#include "runtime/models/fields/cumulant_plan.hpp"
#include "runtime/models/fields/grid.hpp"

namespace lce::fields {

struct GridSums {
  std::vector<Ball> moments;
  Ball mass;  ///< the sum of |weight|
};

/// Sums moments over a grid in nested loops, with the last field innermost. A component of the spin is
/// multiplied in by the loop of the last field that it depends on. So if the spin is the fields themselves,
/// each node costs only the powers of one of them.
class MomentSums {
 public:
  MomentSums(const Integrand& integrand, const std::vector<Moment>& moments);

  /// About how long `over` takes on one core, from a count of its operations.
  double seconds(const Grid& grid, long bits) const;
  /// The result does not depend on the number of threads.
  GridSums over(const Grid& grid, long bits, int threads) const;

 private:
  /// Makes a table of partial products from the one before, with the powers of one component.
  struct Stage {
    struct Entry {
      int parent;
      int power;
    };
    int step = -1;  ///< of the component; -1 for a loop that has none
    std::vector<Entry> entries = {};
    int highest = 0;  ///< of the powers
    int stride = 2;   ///< divides all of them
  };
  class Summer;

  const Integrand& integrand_;
  std::vector<std::vector<Stage>> stages_;  ///< of each field's loop, which has at least one
  std::vector<int> places_;                 ///< of each moment in the last table
};

}  // namespace lce::fields
