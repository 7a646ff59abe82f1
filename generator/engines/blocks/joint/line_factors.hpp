#pragma once

#include <map>
#include <vector>

#include "generator/engines/blocks/job.hpp"
#include "generator/engines/blocks/joint/recorded_series.hpp"
#include "generator/engines/blocks/joint/vertex_types.hpp"

namespace lce::blocks {

/// Supplies what the sums over blocks leave out: the metric, the hopping strengths and the unit of the
/// couplings for each line, and the interpolation between the channels of a lattice.
class LineFactors {
 public:
  /// All arguments must outlive this.
  LineFactors(const Job::Output& output, const VertexTypes& vertices, ProgramBuilder& builder);

  /// The product over lines with these `indices`.
  Recorded of_lines(const LineBasis::Indices& indices);

  /// The coefficient of a row of the table.
  RecordedSeries of_row(const BlockTable& table, std::size_t row);

  /// The factor of the channels of each node (see `LatticePlan`). It is a rational unless d is symbolic.
  const std::vector<Recorded>& shares() const { return shares_; }

 private:
  Recorded of_couplings(LineCounts lines);

  const Job::Output& output_;
  const VertexTypes& vertices_;
  ProgramBuilder& builder_;
  Rational table_unit_;
  std::vector<Recorded> shares_;
  std::vector<LineBasis::Indices> indices_;  ///< of each type
  std::map<LineBasis::Indices, Recorded> products_;
  std::map<LineCounts, Recorded> couplings_;
};

}  // namespace lce::blocks
