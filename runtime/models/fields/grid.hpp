#pragma once

#include "runtime/models/fields/cubature.hpp"

namespace lce::fields {

/// The nodes of a Cubature, less those at which the envelope is proved to be negligible.
class Grid {
 public:
  /// Consecutive nodes of one rule.
  struct Run {
    const Rule* rule;
    long first;
    long last;
  };

  /// `cubature` must outlive this object.
  Grid(const Cubature& cubature, long bits);

  const Cubature& cubature() const { return cubature_; }

  /// The nodes of `field` that may count, where the fields before it are at nodes and `box` holds these.
  /// `envelope` is the calling thread's copy.
  std::vector<Run> runs(Envelope& envelope, Box box, int field) const;

  static long count(const std::vector<Run>& runs);

  /// For each field, about how often nested loops give it a value; from a sample.
  std::vector<double> visits() const;

 private:
  void count_visits(Envelope& envelope, Box box, int field, double share, std::vector<double>& counts) const;

  const Cubature& cubature_;
  std::vector<std::vector<Rule>> rules_;
};

}  // namespace lce::fields
