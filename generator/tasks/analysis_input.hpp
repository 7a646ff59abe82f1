#pragma once

#include <lce/requests.hpp>

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "runtime/analysis/series.hpp"

namespace lce {

/// The series to analyse, wherever they come from.
struct AnalysisInput {
  std::string subject, lattice, variable;
  BallSeries series;
  std::optional<BallSeries> squared_length;  ///< mu2/chi2
  std::vector<std::pair<std::string, BallSeries>> against;
};

/// From the files or the coefficients of the request.
AnalysisInput given_input(const AnalyzeRequest& request);

/// From its model.
AnalysisInput derived_input(const AnalyzeRequest& request);

}  // namespace lce
