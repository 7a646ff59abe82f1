#include <fmt/format.h>

#include "generator/reports/monotony/forms.hpp"

namespace lce {
namespace {

/// "L = 8".
std::string size_label(const MonotonyResult::Simulated& data, double size) {
  return fmt::format("{} = {}", data.size_name, size);
}

std::string comparison_label(const MonotonyResult::Simulated& data,
                             const MonotonyResult::Comparison& comparison) {
  return size_label(data, comparison.small_size) + " against " + size_label(data, comparison.large_size);
}

std::string objections_text(const std::vector<MonotonyResult::Objection>& objections) {
  std::string text;
  for (const MonotonyResult::Objection& objection : objections)
    text += fmt::format("{}: {}\n", objection.cause, objection.evidence);
  return text;
}

std::string data_text(const MonotonyResult& result, const MonotonyResult::Simulated& data) {
  std::vector<std::vector<std::string>> peaks = {
      {data.size_name, "peak at " + data.coupling_name, "height", "half width"}};
  for (const MonotonyResult::Volume& peak : data.volumes) {
    peaks.push_back({fmt::format("{}", peak.size), estimate_text(peak.position), estimate_text(peak.height),
                     fmt::format("{:.3g}", peak.half_width)});
  }
  std::string text = aligned_rows(peaks);
  for (const MonotonyResult::Comparison& comparison : data.comparisons) {
    text += "\n" + comparison_label(data, comparison);
    if (!comparison.ratios.empty()) {
      std::vector<std::vector<std::string>> rows = {{"distance", "r"}};
      for (const MonotonyResult::Comparison::Ratio& ratio : comparison.ratios)
        rows.push_back({fmt::format("{:+.4g}", ratio.distance), estimate_text(ratio.r)});
      text += fmt::format(", from {:.3g} to {:.3g} away from each peak\n{}", comparison.nearest,
                          comparison.farthest, aligned_rows(rows));
    } else {
      text += ": no rows in a window\n";
    }
    if (data.comparisons.size() > 1)
      text += objections_text(comparison.objections) + "These two: " + comparison.verdict + "\n";
  }
  text += data.objections.empty() ? "\nNone of the four causes of failure applies.\n"
                                  : "\nCauses of failure that apply:\n" + objections_text(data.objections);
  if (!data.has_errors) {
    text += "No errors were read. Those here come from the scatter of the rows, which reweighting hides.\n";
  }
  return text + fmt::format(
                    "Errors are standard deviations, with the rows of one volume taken as fully "
                    "correlated.\n\nverdict: {} ({})\n",
                    result.verdict, result.reason);
}

Json objections_json(const std::vector<MonotonyResult::Objection>& objections) {
  Json list = Json::array();
  for (const MonotonyResult::Objection& objection : objections) {
    list.push(Json::object().set("cause", objection.cause).set("evidence", objection.evidence));
  }
  return list;
}

Json comparison_json(const MonotonyResult::Comparison& comparison) {
  Json ratios = Json::array();
  for (const MonotonyResult::Comparison::Ratio& ratio : comparison.ratios)
    ratios.push(Json::object().set("distance", ratio.distance).set("r", estimate_json(ratio.r)));
  return Json::object()
      .set("sizes", Json::array_of(std::vector{comparison.small_size, comparison.large_size}))
      .set("verdict", comparison.verdict)
      .set("causes", objections_json(comparison.objections))
      .set("window", Json::array_of(std::vector{comparison.nearest, comparison.farthest}))
      .set("ratios", ratios);
}

Json data_json(const MonotonyResult& result, const MonotonyResult::Simulated& data) {
  Json peaks = Json::array();
  for (const MonotonyResult::Volume& peak : data.volumes) {
    peaks.push(Json::object()
                   .set("size", peak.size)
                   .set("position", estimate_json(peak.position))
                   .set("height", estimate_json(peak.height))
                   .set("half_width", peak.half_width));
  }
  Json comparisons = Json::array();
  for (const MonotonyResult::Comparison& comparison : data.comparisons)
    comparisons.push(comparison_json(comparison));
  return json_document("lce-monotony-data", 1)
      .set("verdict", result.verdict)
      .set("reason", result.reason)
      .set("causes", objections_json(data.objections))
      .set("peaks", peaks)
      .set("comparisons", comparisons)
      .set("size_name", data.size_name)
      .set("coupling_name", data.coupling_name)
      .set("has_errors", data.has_errors);
}

std::vector<Panel> data_panels(const MonotonyResult& result, const MonotonyResult::Simulated& data) {
  const Axis distance{data.coupling_name + " minus its value at the peak"};
  Panel peaks{result.subject + ": " + result.verdict, distance, {"chi", true}, {}};
  for (const MonotonyResult::Volume& peak : data.volumes) {
    peaks.curves.push_back({size_label(data, peak.size), {}, Stroke::points});
    for (const auto& row : peak.rows)
      peaks.curves.back().points.push_back(
          {row.coupling - peak.position.value, row.chi.value, row.chi.error});
  }
  Panel ratios{"", distance, {"r"}, {}};
  for (int i = 0; i < std::ssize(data.comparisons); ++i) {
    const MonotonyResult::Comparison& comparison = data.comparisons[i];
    ratios.curves.push_back({"", {}, Stroke::line, i});
    for (const auto& [distance_from_peak, r] : comparison.curve)
      ratios.curves.back().points.push_back({distance_from_peak, r.value});
    ratios.curves.push_back({comparison_label(data, comparison) + ", in the window", {}, Stroke::points, i});
    for (const MonotonyResult::Comparison::Ratio& ratio : comparison.ratios)
      ratios.curves.back().points.push_back({ratio.distance, ratio.r.value, ratio.r.error});
  }
  ratios.curves.push_back(zero_line(ratios.curves.front()));
  return {peaks, ratios};
}

}  // namespace

MonotonyForms data_forms(const MonotonyResult& result, const MonotonyResult::Simulated& data) {
  return {data_text(result, data), data_json(result, data), data_panels(result, data)};
}

}  // namespace lce
