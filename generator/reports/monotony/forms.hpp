#pragma once

#include <string>
#include <vector>

#include "generator/reports/plot/plot.hpp"
#include "generator/reports/report.hpp"

namespace lce {

/// One result as text, as JSON and as a picture.
struct MonotonyForms {
  std::string text;
  Json json;
  std::vector<Panel> panels;
};

MonotonyForms data_forms(const MonotonyResult& result, const MonotonyResult::Simulated& data);
MonotonyForms point_forms(const MonotonyResult& result, const MonotonyResult::Point& point);

/// With one varied parameter, and with two.
MonotonyForms sweep_forms(const MonotonyResult& result);
MonotonyForms line_forms(const MonotonyResult& result);

}  // namespace lce
