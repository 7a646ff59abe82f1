#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "generator/cli/monotony_findings.hpp"

namespace lce::cli {
namespace {

std::string comparison_label(const Simulation& simulation, const Comparison& comparison) {
  return simulation.label(comparison.small_size) + " against " + simulation.label(comparison.large_size);
}

std::string objections_text(const std::vector<Objection>& objections) {
  std::string text;
  for (const Objection& objection : objections)
    text += fmt::format("{}: {}\n", cause_name(objection.cause), objection.evidence);
  return text;
}

std::string data_text(const Simulation& simulation, const DataCriterion& criterion) {
  std::vector<std::vector<std::string>> peaks = {
      {simulation.size_name, "peak at " + simulation.coupling_name, "height", "half width"}};
  for (const Peak& peak : criterion.peaks) {
    peaks.push_back({fmt::format("{}", peak.size()), estimate_text(peak.position()),
                     estimate_text(peak.height()), fmt::format("{:.3g}", peak.width())});
  }
  std::string text = aligned_rows(peaks);
  for (const Comparison& comparison : criterion.comparisons) {
    text += "\n" + comparison_label(simulation, comparison);
    if (!comparison.ratios.empty()) {
      std::vector<std::vector<std::string>> rows = {{"distance", "r"}};
      for (const DataRatio& ratio : comparison.ratios)
        rows.push_back({fmt::format("{:+.4g}", ratio.distance), estimate_text(ratio.r)});
      text += fmt::format(", from {:.3g} to {:.3g} away from each peak\n{}", comparison.nearest,
                          comparison.farthest, aligned_rows(rows));
    } else {
      text += ": no rows in a window\n";
    }
    if (criterion.comparisons.size() > 1)
      text +=
          objections_text(comparison.objections) + "These two: " + verdict_name(comparison.verdict) + "\n";
  }
  text += criterion.objections.empty()
              ? "\nNone of the four causes of failure applies.\n"
              : "\nCauses of failure that apply:\n" + objections_text(criterion.objections);
  if (simulation.volumes.front().rows.front().error == 0) {
    text +=
        "The file gives no errors. Those here come from the scatter of its rows, which reweighting hides.\n";
  }
  return text + fmt::format(
                    "Errors are standard deviations, with the rows of one volume taken as fully "
                    "correlated.\n\nverdict: {} ({})\n",
                    verdict_name(criterion.verdict), criterion.reason);
}

Json objections_json(const std::vector<Objection>& objections) {
  Json list = Json::array();
  for (const Objection& objection : objections) {
    list.push(Json::object().set("cause", cause_name(objection.cause)).set("evidence", objection.evidence));
  }
  return list;
}

Json comparison_json(const Comparison& comparison) {
  Json ratios = Json::array();
  for (const DataRatio& ratio : comparison.ratios)
    ratios.push(Json::object().set("distance", ratio.distance).set("r", estimate_json(ratio.r)));
  return Json::object()
      .set("sizes", Json::array_of(std::vector{comparison.small_size, comparison.large_size}))
      .set("verdict", verdict_name(comparison.verdict))
      .set("causes", objections_json(comparison.objections))
      .set("window", Json::array_of(std::vector{comparison.nearest, comparison.farthest}))
      .set("ratios", ratios);
}

Json data_json(const DataCriterion& criterion) {
  Json peaks = Json::array();
  for (const Peak& peak : criterion.peaks) {
    peaks.push(Json::object()
                   .set("size", peak.size())
                   .set("position", estimate_json(peak.position()))
                   .set("height", estimate_json(peak.height()))
                   .set("half_width", peak.width()));
  }
  Json comparisons = Json::array();
  for (const Comparison& comparison : criterion.comparisons) comparisons.push(comparison_json(comparison));
  return json_document("lce-monotony-data", 1)
      .set("verdict", verdict_name(criterion.verdict))
      .set("reason", criterion.reason)
      .set("causes", objections_json(criterion.objections))
      .set("peaks", peaks)
      .set("comparisons", comparisons);
}

/// r at all distances that both volumes reach, so that the window is seen in its surroundings.
Curve ratio_curve(const Peak& small, const Peak& large, const Comparison& comparison) {
  const double from = -std::min({1.3 * comparison.farthest, small.reach(-1), large.reach(-1)});
  const double to = std::min({1.3 * comparison.farthest, small.reach(1), large.reach(1)});
  Curve curve{"", {}, Stroke::line};
  constexpr int steps = 100;
  for (double step = 0; step <= steps; ++step) {
    const DataRatio ratio = data_ratio(small, large, std::lerp(from, to, step / steps));
    curve.points.push_back({ratio.distance, ratio.r.value});
  }
  return curve;
}

std::vector<Panel> data_panels(const Simulation& simulation, const DataCriterion& criterion) {
  const Axis distance{simulation.coupling_name + " minus its value at the peak"};
  Panel peaks{
      std::filesystem::path(simulation.file).filename().string() + ": " + verdict_name(criterion.verdict),
      distance,
      {"chi", true},
      {}};
  for (const Peak& peak : criterion.peaks) {
    peaks.curves.push_back({simulation.label(peak.size()), {}, Stroke::points});
    for (const Measurement& row : peak.rows())
      peaks.curves.back().points.push_back({row.coupling - peak.position().value, row.chi, row.error});
  }
  Panel ratios{"", distance, {"r"}, {}};
  for (int i = 0; i < std::ssize(criterion.comparisons); ++i) {
    const Comparison& comparison = criterion.comparisons[i];
    ratios.curves.push_back(ratio_curve(criterion.peaks[i], criterion.peaks.back(), comparison));
    ratios.curves.back().colour = i;
    ratios.curves.push_back(
        {comparison_label(simulation, comparison) + ", in the window", {}, Stroke::points, i});
    for (const DataRatio& ratio : comparison.ratios)
      ratios.curves.back().points.push_back({ratio.distance, ratio.r.value, ratio.r.error});
  }
  ratios.curves.push_back(zero_line(ratios.curves.front()));
  return {peaks, ratios};
}

}  // namespace

Findings data_findings(const Simulation& simulation, const DataCriterion& criterion) {
  return {data_text(simulation, criterion), data_json(criterion), data_panels(simulation, criterion)};
}

}  // namespace lce::cli
