#include "generator/tasks/scan_analysis.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "generator/tasks/analysis_fields.hpp"
#include "runtime/analysis/derived.hpp"
#include "runtime/analysis/series.hpp"
#include "runtime/input/number.hpp"
#include "runtime/models/quantity.hpp"
#include "runtime/system/mentions.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

void refuse_analysis_fields(const ScanRequest& request) {
  for (const auto& [field, is_given] : {std::pair("nu", request.nu),
                                        {"method", !request.method.empty()},
                                        {"critical_coupling", request.critical_coupling.is_given()},
                                        {"correction_exponent", request.correction_exponent.is_given()}}) {
    if (is_given)
      throw InputError(mark_of(field) +
                       " says how to analyse the series at each point, so it needs @(analyze)");
  }
}

}  // namespace

ScanAnalysis::ScanAnalysis(const ScanRequest& request, const Model& model)
    : methods_(methods_from(request.method)) {
  if (!request.analyze) refuse_analysis_fields(request);
  // The other methods do not enter the overall estimate.
  if (request.method.empty()) methods_ = differential_methods();
  const std::optional<std::string>& text = request.critical_coupling.text();
  const bool is_formula = text && !is_number(*text);
  bias_ = bias_from(is_formula ? Value() : request.critical_coupling, request.correction_exponent);
  if (!is_formula) return;

  const std::string where = "@(critical_coupling)";
  const std::vector<std::string> known = parameters(model);
  const std::vector<std::string> used =
      symbols_of(critical_coupling_.emplace(as_products(parse_expression(*text, where), known, where)));
  for (const std::string& name : used) {
    if (std::ranges::count(known, name) > 0) continue;
    throw InputError(fmt::format("@(critical_coupling): {} is no parameter of the model, which has {}",
                                 in_quotes(name), joined(known, ", ")));
  }
  if (used.empty()) bias_at(model);
}

Bias ScanAnalysis::bias_at(const Model& concrete) const {
  if (!critical_coupling_) return bias_;
  Bias bias = bias_;
  const Quantity value = Calculator(concrete, 256L).evaluate(*critical_coupling_, "@(critical_coupling)");
  bias.critical_coupling = value.number.value_or(0).to_double();
  blaming("critical_coupling", [&] { check_bias(bias); });
  return bias;
}

Analysis ScanAnalysis::of(const std::vector<double>& series, const Bias& bias) const {
  return analyze(series_of(series), bias, methods_);
}

std::optional<Estimate> ScanAnalysis::nu(const std::vector<double>& chi2, const std::vector<double>& mu2,
                                         const Bias& bias) const {
  const std::optional<CriticalPoint> length =
      analyze(squared_correlation_length(series_of(chi2), series_of(mu2)), bias, methods_).critical_point;
  return length ? std::optional(halved(length->exponent)) : std::nullopt;
}

}  // namespace lce
