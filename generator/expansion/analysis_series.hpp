#pragma once

#include <vector>

#include "generator/expansion/model_series.hpp"
#include "runtime/analysis/monotony/series_criterion.hpp"
#include "runtime/models/series/certified_series.hpp"

namespace lce {

/// The series of a concrete model, with as many digits as approximants can use.
BallSeries series_to_analyse(const Problem& problem, const Model& model, const DeriveOptions& options,
                             SeriesVariable variable = SeriesVariable::K);

/// The lattices that the monotony criterion needs, and the order of chi2 on them.
struct Volumes {
  Lattice small;
  Lattice large;  ///< may be the infinite one
  Lattice infinite;
  int order = 0;
};

VolumeSeries volume_series(const Volumes& volumes, const Model& model, const DeriveOptions& options);

/// Throws InputError if too few orders tell the volumes apart.
VolumePair volume_pair(const Volumes& volumes, const DeriveOptions& options);

/// The series of a model with open parameters, derived once. Threads may share them.
class VolumeExpansions {
 public:
  VolumeExpansions(const Volumes& volumes, const Model& model, const DeriveOptions& options);

  VolumeSeries series(const Model& concrete) const;

 private:
  std::vector<CertifiedSeries> series_;
};

}  // namespace lce
