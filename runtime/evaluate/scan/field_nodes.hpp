#pragma once

#include <map>
#include <memory>
#include <mutex>

#include "runtime/evaluate/scan/panels.hpp"
#include "runtime/evaluate/scan/wide_column.hpp"
#include "runtime/models/fields/integrand.hpp"
#include "runtime/models/fields/range.hpp"

namespace lce {

/// All nodes of a fields::Cubature, whose bounds hold for a whole cell of the parameters.
struct FieldNodes {
  struct Batch {
    std::vector<WideColumn> positions;  ///< of each field
    WideColumn weights;                 ///< 0 in a lane that is left over
  };

  std::vector<Batch> batches;
  double log_peak = 0;  ///< the weights lack the factor e^-this, which belongs in the exponent
  double error = 0;     ///< of a moment with these weights, over its product of scales
  std::vector<double> scales;
  bool is_estimated = false;
};

/// Plans an integral once for all points of a scan that lie in one cell. The cell of a point depends on
/// nothing but the point, and so no result depends on the order of the work. Thread-safe.
class FieldNodeCache {
 public:
  /// `integrand` must outlive this object.
  FieldNodeCache(const fields::Integrand& integrand, int degree) : integrand_(integrand), degree_(degree) {}

  /// From the largest cell around the point that has a plan. Null if not even the point itself has one.
  std::shared_ptr<const FieldNodes> at(const std::vector<WideBall>& parameters, Effort effort) const;

 private:
  std::shared_ptr<const FieldNodes> of_cell(const std::vector<fields::Range>& cell, Effort effort) const;

  const fields::Integrand& integrand_;
  int degree_;
  mutable std::mutex mutex_;
  mutable std::map<std::pair<Effort, std::vector<double>>, std::shared_ptr<const FieldNodes>> known_;
  mutable std::size_t known_batches_ = 0;
};

}  // namespace lce
