#pragma once

#include <vector>

#include "lce/analysis.hpp"
#include "runtime/analysis/monotony/measurements.hpp"

namespace lce {

/// The susceptibility of one volume as a function of the coupling, with the position, height and width of its
/// peak. Errors are standard deviations. Rows that are reweighted from one run are correlated, so errors
/// within a volume are added linearly, which is an upper bound for any correlation.
class Peak {
 public:
  /// Throws InputError, with the line, if the rows have no peak inside their range.
  Peak(const Simulation& simulation, const VolumeData& volume);

  double size() const { return size_; }
  const Estimate& position() const { return position_; }
  const Estimate& height() const { return height_; }
  /// Half the full width at half the height.
  double width() const { return width_; }
  /// Where the file gives no error, it is estimated from the scatter of the rows about a smooth curve.
  const std::vector<Measurement>& rows() const { return rows_; }

  /// How far the rows reach from the peak, towards smaller (`side` -1) or larger (+1) couplings.
  double reach(int side) const;
  /// Chi at `distance` from the peak. The error includes those of the peak's position and of interpolation.
  Estimate at(double distance) const;

 private:
  bool fit_top(double share);
  double half_width(int side) const;
  Estimate log_chi(double coupling) const;

  double size_;
  std::vector<Measurement> rows_;
  Estimate position_;
  Estimate height_;
  double width_ = 0;
};

}  // namespace lce
