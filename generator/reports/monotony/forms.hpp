#pragma once

#include <string>
#include <vector>

#include "generator/reports/plot/plot.hpp"
#include "generator/reports/report.hpp"

namespace lce {

/// A result of the monotony criterion in all its output formats, from which its report picks one.
struct MonotonyForms {
  std::string text;
  Json json;
  std::vector<Panel> panels;
};

/// For simulation data, and for the series of a single model.
MonotonyForms data_forms(const MonotonyResult& result, const MonotonyResult::Simulated& data);
MonotonyForms point_forms(const MonotonyResult& result, const MonotonyResult::Point& point);

/// For series with one varied parameter, and with two, which trace a tricritical line.
MonotonyForms sweep_forms(const MonotonyResult& result);
MonotonyForms line_forms(const MonotonyResult& result);

}  // namespace lce
