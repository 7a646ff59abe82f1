#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "generator/reports/plot/plot.hpp"
#include "generator/reports/report.hpp"

namespace lce {
namespace {

constexpr const char* analysis_error_meaning =
    "The value is the median of the sound approximants of the last two orders. The error is their scatter "
    "plus\nwhat a correction to scaling may add. It is neither a bound nor a standard deviation.";

std::string coupling_label(const AnalyzeResult& result) {
  if (result.variable == "tanh") return "tanh K_c";
  return (result.variable.empty() ? "x" : result.variable) + "_c";
}

std::string bias_text(const AnalyzeResult& result) {
  if (result.singularity == "essential") return "for ln f ~ (1 - x/x_c)^(-1/2)";
  const Bias& bias = result.bias;
  std::string text;
  if (bias.critical_coupling) text += fmt::format("critical coupling {}", *bias.critical_coupling);
  if (bias.correction_exponent)
    text +=
        fmt::format("{}correction exponent {}", text.empty() ? "" : " and the ", *bias.correction_exponent);
  return text.empty() ? "unbiased" : "biased by the " + text;
}

std::string ordering_name(const AnalyzeResult::Ordering& ordering) {
  return ordering.wave_vector == "staggered" ? "the staggered susceptibility"
                                             : "S(q) at q = " + ordering.wave_vector;
}

std::string ordering_lines(const AnalyzeResult& result) {
  if (!result.ordering) return "";
  const AnalyzeResult::Ordering& ordering = *result.ordering;
  if (!ordering.exponent) {
    return fmt::format(
        "\nThe couplings favour the order that {} measures. To order {}, it has no clear singularity:\n{}.\n",
        ordering_name(ordering), ordering.order, ordering.reason);
  }
  return fmt::format(
      "\nThis is an antiferromagnet. To order {}, {} diverges\nat {} = {}, with the exponent {}.\n",
      ordering.order, ordering_name(ordering), coupling_label(result),
      estimate_cell(ordering.critical_coupling), estimate_text(*ordering.exponent));
}

std::string result_lines(const AnalyzeResult& result) {
  if (!result.critical_coupling) return "No clear singularity: " + result.reason + ".\n";
  std::vector<std::vector<std::string>> rows = {
      {coupling_label(result), estimate_text(*result.critical_coupling)}};
  if (result.critical_K && result.variable != "K") rows.push_back({"K_c", estimate_text(*result.critical_K)});
  if (result.singularity == "power") rows.push_back({"exponent", estimate_cell(result.exponent)});
  if (result.amplitude) rows.push_back({"amplitude", estimate_text(*result.amplitude)});
  if (result.squared_length)
    rows.push_back({"nu", result.nu         ? estimate_text(*result.nu)
                          : result.ordering ? "none: change the sign of the couplings for it"
                                            : "none: for mu2/chi2, " + result.squared_length->reason});
  for (const AnalyzeResult::Against& other : result.against) {
    rows.push_back({"shift", other.shift && other.critical_coupling
                                 ? fmt::format("{} from {} on {}", estimate_text(*other.shift),
                                               estimate_text(*other.critical_coupling), other.lattice)
                                 : fmt::format("none: on {}, {}", other.lattice, other.reason)});
  }
  return aligned_rows(rows);
}

/// Those of the result, then those that only mu2/chi2 or another lattice gives.
std::vector<std::string> all_warnings(const AnalyzeResult& result) {
  std::vector<std::string> warnings = result.warnings;
  const auto add = [&](const std::string& where, const SingularityFit& fit) {
    for (const std::string& warning : fit.warnings) {
      if (std::ranges::count(result.warnings, warning) == 0)
        warnings.push_back(fmt::format("{}, {}", where, warning));
    }
  };
  if (result.squared_length) add("for mu2/chi2", *result.squared_length);
  if (result.ordering) add("for " + ordering_name(*result.ordering), *result.ordering);
  for (const AnalyzeResult::Against& other : result.against) add("on " + other.lattice, other);
  return warnings;
}

std::string warning_lines(const AnalyzeResult& result) {
  std::string text = warning_text(all_warnings(result));
  if (result.negative_singularity) {
    const std::string label = coupling_label(result);
    text += fmt::format("The singularity on the negative axis is at {} = {}.\n",
                        label.substr(0, label.size() - 2), estimate_text(*result.negative_singularity));
  }
  return text;
}

std::string analysis_text(const AnalyzeResult& result) {
  std::string text =
      fmt::format("{}, to order {}, {}\n\n{}", result.subject, result.coefficients.size() - 1,
                  bias_text(result), result_lines(result) + ordering_lines(result) + warning_lines(result));
  if (!result.critical_coupling || result.methods.empty()) return text;
  std::vector<std::vector<std::string>> rows = {{"method", "defective", coupling_label(result), "exponent"}};
  for (const AnalyzeResult::ByMethod& fit : result.methods) {
    rows.push_back({fit.method, fmt::format("{} of {}", fit.defective, fit.approximants),
                    fit.critical_coupling ? estimate_text(*fit.critical_coupling) : fit.reason});
    if (fit.exponent) rows.back().push_back(estimate_text(*fit.exponent));
  }
  return fmt::format("{}\n{}\n{}\n", text, aligned_rows(rows), analysis_error_meaning);
}

Json with_fit(Json object, const SingularityFit& fit) {
  object.set("critical_coupling", estimate_json(fit.critical_coupling))
      .set("exponent", estimate_json(fit.exponent));
  object.set("approximants", fit.approximants).set("defective", fit.defective);
  if (!fit.critical_coupling) object.set("reason", "no clear singularity: " + fit.reason);
  Json warnings = Json::array();
  for (const std::string& warning : fit.warnings) warnings.push(warning);
  object.set("negative_singularity", estimate_json(fit.negative_singularity)).set("warnings", warnings);
  return object;
}

Json analysis_json(const AnalyzeResult& result) {
  Json document = json_document("lce-analysis", 1);
  document.set("subject", result.subject).set("order", result.coefficients.size() - 1);
  document.set("variable", result.variable.empty() ? Json() : Json(result.variable))
      .set("bias", bias_text(result));
  document = with_fit(document, result).set("critical_K", estimate_json(result.critical_K));
  document.set("singularity", result.singularity).set("amplitude", estimate_json(result.amplitude));
  if (const auto& ordering = result.ordering) {
    document.set(
        "ordering",
        with_fit(Json::object().set("wave_vector", ordering->wave_vector).set("order", ordering->order),
                 *ordering));
  }
  if (result.squared_length) document.set("nu", estimate_json(result.nu));
  if (result.squared_length) document.set("squared_length", with_fit(Json::object(), *result.squared_length));

  Json shifts = Json::array(), methods = Json::array();
  for (const AnalyzeResult::Against& other : result.against)
    shifts.push(with_fit(
        Json::object().set("lattice", other.lattice).set("shift", estimate_json(other.shift)), other));
  if (!result.against.empty()) document.set("against", shifts);
  for (const AnalyzeResult::ByMethod& fit : result.methods)
    methods.push(with_fit(Json::object().set("method", fit.method), fit));
  std::string meaning = analysis_error_meaning;
  meaning[meaning.find('\n')] = ' ';
  return document.set("methods", methods).set("error_meaning", meaning);
}

using EstimateAtOrder = Estimate SingularityFit::AtOrder::*;

/// `offset` moves the points sideways, so that the bars of several curves do not hide each other.
Curve curve_by_order(std::string label, const SingularityFit& fit, EstimateAtOrder quantity, double offset) {
  Curve curve{std::move(label), {}, Stroke::points};
  for (const SingularityFit::AtOrder& row : fit.by_order)
    curve.points.push_back({row.order + offset, (row.*quantity).value, (row.*quantity).error});
  return curve;
}

Panel panel_by_order(const AnalyzeResult& result, EstimateAtOrder quantity, const Estimate& pooled,
                     const std::string& label) {
  Panel panel{result.subject, {"highest order used"}, {label}, {}};
  if (result.ordering && result.ordering->critical_coupling) {
    panel.curves.push_back(curve_by_order(ordering_name(*result.ordering), *result.ordering, quantity, 0));
  } else if (result.against.empty() && !result.methods.empty()) {
    for (const AnalyzeResult::ByMethod& fit : result.methods) {
      const double offset = 0.1 * (std::ssize(panel.curves) - (std::ssize(result.methods) - 1) / 2.0);
      panel.curves.push_back(curve_by_order(fit.method, fit, quantity, offset));
    }
  } else {
    panel.curves.push_back(curve_by_order(result.lattice, result, quantity, 0));
  }
  for (const AnalyzeResult::Against& other : result.against)
    panel.curves.push_back(curve_by_order(other.lattice, other, quantity, 0.1 * std::ssize(panel.curves)));
  panel.curves.push_back({"result",
                          {{std::ssize(result.coefficients) - 0.3, pooled.value, pooled.error}},
                          Stroke::points,
                          black});
  if (result.against.empty() && pooled.error > 1e-9) {  // an outlier would flatten all else
    panel.y.from = pooled.value - 3 * pooled.error;
    panel.y.to = pooled.value + 3 * pooled.error;
  }
  return panel;
}

/// A picture is often seen without its text, so its title points to the warnings.
std::string title_of(const AnalyzeResult& result, const std::string& finding) {
  std::string title = result.subject + finding;
  if (result.negative_singularity)
    return title + fmt::format("; singular at {:.4g}", result.negative_singularity->value);
  return all_warnings(result).empty() ? title : title + " (see the warning)";
}

/// What there is to see without a singularity.
Panel panel_of_terms(const AnalyzeResult& result) {
  Curve positive{"a_n > 0", {}, Stroke::points};
  Curve negative{"a_n < 0", {}, Stroke::points};
  for (std::size_t n = 0; n < result.coefficients.size(); ++n) {
    const double term = result.coefficients[n];
    (term > 0 ? positive : negative).points.push_back({static_cast<double>(n), std::abs(term)});
  }
  return {title_of(result, result.negative_singularity ? ": no critical point" : ": no clear singularity"),
          {"order n"},
          {"|a_n|", true},
          {positive, negative}};
}

}  // namespace

void print(std::ostream& out, const AnalyzeResult& result, const std::string& format,
           const Context& context) {
  print_text_or_json(out, result, format, context, analysis_text, analysis_json);
}

Plot plot(const AnalyzeResult& result) {
  const SingularityFit& shown = result.ordering && result.ordering->critical_coupling
                                    ? static_cast<const SingularityFit&>(*result.ordering)
                                    : result;
  if (!shown.critical_coupling || !shown.exponent) return plot_of({panel_of_terms(result)});
  std::vector<Panel> panels;
  if (!result.bias.critical_coupling)
    panels.push_back(panel_by_order(result, &SingularityFit::AtOrder::critical_coupling,
                                    *shown.critical_coupling, coupling_label(result)));
  if (result.singularity == "power" || panels.empty())
    panels.push_back(panel_by_order(result, &SingularityFit::AtOrder::exponent, *shown.exponent, "exponent"));
  panels.front().title = title_of(result, "");
  if (panels.size() > 1) panels.back().title.clear();
  return plot_of(std::move(panels));
}

}  // namespace lce
