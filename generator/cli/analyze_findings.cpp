#include "generator/cli/analyze_findings.hpp"

#include <fmt/format.h>

#include <cmath>

#include "runtime/analysis/derived.hpp"

namespace lce::cli {
namespace {

constexpr const char* analysis_error_meaning =
    "The value is the median of the sound approximants of the last two orders. "
    "The error is their scatter plus\ntheir drift with the order, continued to infinite order. "
    "It is neither a bound nor a standard deviation.";

using CriticalQuantity = Estimate CriticalPoint::*;

std::optional<Estimate> quantity_of(const SeriesAnalysis& analysis, CriticalQuantity quantity) {
  return analysis.critical_point ? std::optional(*analysis.critical_point.*quantity) : std::nullopt;
}

std::string coupling_label(const AnalysisResults& results) {
  if (results.variable == "tanh") return "tanh K_c";
  return (results.variable == "K" || results.variable == "kappa" ? results.variable : "x") + "_c";
}

/// The critical K of a series in another variable.
std::optional<Estimate> critical_k(const AnalysisResults& results) {
  const std::optional<Estimate> x = quantity_of(results.analysis, &CriticalPoint::coupling);
  if (!x || results.variable == "K") return x;
  if (results.variable == "kappa") return Estimate{2 * x->value, 2 * x->error};
  if (results.variable != "tanh" || x->value + x->error >= 1) return std::nullopt;
  return Estimate{std::atanh(x->value), x->error / (1 - x->value * x->value)};
}

std::optional<Estimate> nu_of(const Analysis& squared_length) {
  const std::optional<Estimate> exponent = quantity_of(squared_length, &CriticalPoint::exponent);
  return exponent ? std::optional(halved(*exponent)) : std::nullopt;
}

std::optional<Estimate> shift_against(const Analysis& own, const Analysis& other) {
  if (!own.critical_point || !other.critical_point) return std::nullopt;
  return difference(own.critical_point->coupling, other.critical_point->coupling);
}

std::string bias_text(const Bias& bias) {
  std::string text;
  if (bias.critical_coupling) text += fmt::format("critical coupling {}", *bias.critical_coupling);
  if (bias.correction_exponent)
    text +=
        fmt::format("{}correction exponent {}", text.empty() ? "" : " and the ", *bias.correction_exponent);
  return text.empty() ? "unbiased" : "biased by the " + text;
}

std::string result_lines(const AnalysisResults& results) {
  const std::optional<CriticalPoint>& point = results.analysis.critical_point;
  if (!point) return "No clear singularity: " + results.analysis.reason + ".\n";
  std::vector<std::vector<std::string>> rows = {{coupling_label(results), estimate_text(point->coupling)}};
  if (const auto k = critical_k(results); k && results.variable != "K")
    rows.push_back({"K_c", estimate_text(*k)});
  rows.push_back({"exponent", estimate_text(point->exponent)});
  if (results.squared_length) {
    const std::optional<Estimate> nu = nu_of(*results.squared_length);
    rows.push_back({"nu", nu ? estimate_text(*nu) : "none: for mu2/chi2, " + results.squared_length->reason});
  }
  for (const OtherLattice& other : results.others) {
    const std::optional<CriticalPoint>& there = other.analysis.critical_point;
    const std::optional<Estimate> shift = shift_against(results.analysis, other.analysis);
    rows.push_back({"shift", there && shift
                                 ? fmt::format("{} from {} on {}", estimate_text(*shift),
                                               estimate_text(there->coupling), other.name)
                                 : fmt::format("none: on {}, {}", other.name, other.analysis.reason)});
  }
  return aligned_rows(rows);
}

std::string analysis_text(const AnalysisResults& results) {
  std::string text = fmt::format("{}, to order {}, {}\n\n{}", results.subject, results.series.size() - 1,
                                 bias_text(results.bias), result_lines(results));
  if (!results.analysis.critical_point) return text;
  std::vector<std::vector<std::string>> rows = {{"method", "defective", coupling_label(results), "exponent"}};
  for (const MethodResult& method : results.analysis.methods) {
    rows.push_back(
        {method_name(method.method), fmt::format("{} of {}", method.defective, method.approximants)});
    rows.back().push_back(method.critical_point ? estimate_text(method.critical_point->coupling)
                                                : method.reason);
    if (method.critical_point) rows.back().push_back(estimate_text(method.critical_point->exponent));
  }
  return fmt::format("{}\n{}\n{}\n", text, aligned_rows(rows), analysis_error_meaning);
}

void set_consensus(Json& object, const Consensus& consensus) {
  object.set("critical_coupling", estimate_json(quantity_of(consensus, &CriticalPoint::coupling)))
      .set("exponent", estimate_json(quantity_of(consensus, &CriticalPoint::exponent)))
      .set("approximants", consensus.approximants)
      .set("defective", consensus.defective);
  if (!consensus.critical_point) object.set("reason", "no clear singularity: " + consensus.reason);
}

Json analysis_json(const AnalysisResults& results) {
  Json document = json_document("lce-analysis", 1);
  document.set("subject", results.subject).set("order", results.series.size() - 1);
  document.set("variable", results.variable.empty() ? Json() : Json(results.variable))
      .set("bias", bias_text(results.bias));
  set_consensus(document, results.analysis);
  document.set("critical_K", estimate_json(critical_k(results)));
  if (results.squared_length) document.set("nu", estimate_json(nu_of(*results.squared_length)));
  Json shifts = Json::array();
  for (const OtherLattice& other : results.others) {
    Json entry = Json::object()
                     .set("lattice", other.name)
                     .set("shift", estimate_json(shift_against(results.analysis, other.analysis)));
    set_consensus(entry, other.analysis);
    shifts.push(entry);
  }
  if (!results.others.empty()) document.set("against", shifts);
  Json methods = Json::array();
  for (const MethodResult& method : results.analysis.methods) {
    Json entry = Json::object().set("method", method_name(method.method));
    set_consensus(entry, method);
    methods.push(entry);
  }
  std::string meaning = analysis_error_meaning;
  meaning[meaning.find('\n')] = ' ';
  return document.set("methods", methods).set("error_meaning", meaning);
}

/// `offset` moves the points sideways, so that the bars of several curves do not hide each other.
Curve curve_by_order(std::string label, const Consensus& consensus, CriticalQuantity quantity,
                     double offset) {
  Curve curve{std::move(label), {}, Stroke::points};
  for (const OrderResult& row : consensus.by_order) {
    curve.points.push_back({row.order + offset, (row.point.*quantity).value, (row.point.*quantity).error});
  }
  return curve;
}

Panel panel_by_order(const AnalysisResults& results, CriticalQuantity quantity, const std::string& label) {
  Panel panel{results.subject, {"highest order used"}, {label}, {}};
  if (results.others.empty()) {
    for (const MethodResult& method : results.analysis.methods) {
      const double offset =
          0.1 * (std::ssize(panel.curves) - (std::ssize(results.analysis.methods) - 1) / 2.0);
      panel.curves.push_back(curve_by_order(method_name(method.method), method, quantity, offset));
    }
  } else {
    panel.curves.push_back(curve_by_order(results.lattice, results.analysis, quantity, 0));
  }
  for (const OtherLattice& other : results.others) {
    panel.curves.push_back(
        curve_by_order(other.name, other.analysis, quantity, 0.1 * std::ssize(panel.curves)));
  }
  if (const std::optional<Estimate> value = quantity_of(results.analysis, quantity)) {
    panel.curves.push_back(
        {"result", {{std::ssize(results.series) - 0.3, value->value, value->error}}, Stroke::points, black});
    if (results.others.empty() && value->error > 1e-9) {  // an outlier would flatten all else
      panel.y.from = value->value - 3 * value->error;
      panel.y.to = value->value + 3 * value->error;
    }
  }
  return panel;
}

/// What there is to see without a singularity.
Panel panel_of_terms(const AnalysisResults& results) {
  Curve positive{"a_n > 0", {}, Stroke::points};
  Curve negative{"a_n < 0", {}, Stroke::points};
  for (std::size_t n = 0; n < results.series.size(); ++n) {
    const double term = midpoint(results.series[n]);
    (term > 0 ? positive : negative).points.push_back({static_cast<double>(n), std::abs(term)});
  }
  return {results.subject + ": no clear singularity", {"order n"}, {"|a_n|", true}, {positive, negative}};
}

std::vector<Panel> analysis_panels(const AnalysisResults& results) {
  if (!results.analysis.critical_point) return {panel_of_terms(results)};
  std::vector<Panel> panels;
  if (!results.bias.critical_coupling)
    panels.push_back(panel_by_order(results, &CriticalPoint::coupling, coupling_label(results)));
  panels.push_back(panel_by_order(results, &CriticalPoint::exponent, "exponent"));
  if (panels.size() > 1) panels.back().title.clear();
  return panels;
}

}  // namespace

Findings analysis_findings(const AnalysisResults& results) {
  return {analysis_text(results), analysis_json(results), analysis_panels(results)};
}

}  // namespace lce::cli
