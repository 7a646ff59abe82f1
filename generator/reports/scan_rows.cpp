#include "generator/reports/scan_rows.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "runtime/system/context.hpp"
#include "runtime/system/json.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

constexpr int estimate_digits = 10, error_digits = 2;

/// With `digits` significant digits, or for 0 with as few as give the double back.
std::string decimal(double value, int digits = 0) {
  std::array<char, 32> text{};
  value += 0.0;  // -0 prints as 0
  return {text.begin(),
          digits == 0
              ? std::to_chars(text.begin(), text.end(), value).ptr
              : std::to_chars(text.begin(), text.end(), value, std::chars_format::general, digits).ptr};
}

std::string status_of(const PointSeries& series) {
  if (series.coefficients.empty()) return "undefined";
  if (series.precision == Precision::certified) return "certified";
  return series.precision == Precision::doubles ? "double" : "double-double";
}

Json estimate_json(const Estimate& estimate) {
  return Json::object()
      .set("value", Json::number(decimal(estimate.value, estimate_digits)))
      .set("error", Json::number(decimal(estimate.error, error_digits)));
}

/// The CSV columns after those of the parameters.
std::vector<std::string> result_columns(int order, const ScanOptions& options) {
  std::vector<std::string> names;
  for (int n = 0; n <= order; ++n) names.push_back("a" + std::to_string(n));
  if (options.analyze) {
    names.insert(names.end(), {"critical_coupling", "critical_coupling_error", "exponent", "exponent_error"});
  }
  if (options.diagnostics) names.insert(names.end(), {"error", "status"});
  return names;
}

int coefficient_digits(const ScanOptions& options) {
  if (options.digits > 0) return options.digits;
  return std::min(17, 3 + static_cast<int>(std::ceil(-std::log10(options.tolerance) - 1e-6)));
}

}  // namespace

RowFormat::RowFormat(std::vector<std::string> parameters, int order, const ScanOptions& options,
                     std::vector<std::pair<std::string, std::string>> description)
    : parameters_(std::move(parameters)),
      order_(order),
      options_(options),
      description_(std::move(description)),
      digits_(coefficient_digits(options)) {}

std::string RowFormat::head() const {
  if (options_.json) {
    Json document = json_document("lce-scan", 1);
    for (const auto& [key, value] : description_) document.set(key, value);
    document.set("order", order_)
        .set("tolerance", options_.tolerance)
        .set("parameters", Json::array_of(parameters_));
    const std::string text = document.dump();
    return text.substr(0, text.rfind('\n')) + ",\n  \"rows\": [";
  }
  const std::string separator(1, options_.separator);
  return (options_.separator == ' ' ? "# " : "") + joined(parameters_, separator) + separator +
         joined(result_columns(order_, options_), separator) + '\n';
}

void RowFormat::mention_repeated_columns() const {
  if (options_.json) return;
  for (const std::string& name : result_columns(order_, options_)) {
    if (std::ranges::count(parameters_, name) == 0) continue;
    notice("two columns are named " + name +
           ": the first is the parameter. Rename it, or use @(format=json)");
  }
}

std::string RowFormat::foot() const {
  return options_.json ? "\n  ]\n}\n" : "";
}

void RowFormat::append(std::string& text, const ScanRow& row, bool first) const {
  if (!options_.json) return append_columns(text, row);
  text += first ? "\n    " : ",\n    ";
  append_json(text, row);
}

void RowFormat::append_columns(std::string& text, const ScanRow& row) const {
  const auto cell = [&](double value, int digits) {
    text.append(decimal(value, digits)) += options_.separator;
  };
  for (const double value : row.point) cell(value, 0);
  const std::vector<double>& coefficients = row.series.coefficients;
  for (int n = 0; n <= order_; ++n) cell(coefficients.empty() ? NAN : coefficients[n], digits_);
  if (options_.analyze) {
    const CriticalPoint point = row.critical_point.value_or(CriticalPoint{{NAN, NAN}, {NAN, NAN}});
    for (const Estimate& estimate : {point.coupling, point.exponent}) {
      cell(estimate.value, estimate_digits);
      cell(estimate.error, error_digits);
    }
  }
  if (options_.diagnostics) {
    cell(row.series.error, error_digits);
    text.append(status_of(row.series)) += options_.separator;
  }
  text.back() = '\n';
}

void RowFormat::append_json(std::string& text, const ScanRow& row) const {
  Json point = Json::object(), coefficients = Json::array(), result = Json::object();
  for (std::size_t i = 0; i < parameters_.size(); ++i) point.set(parameters_[i], row.point[i]);
  for (const double value : row.series.coefficients) coefficients.push(Json::number(decimal(value, digits_)));
  result.set("point", std::move(point)).set("status", status_of(row.series));
  if (row.series.coefficients.empty()) {
    result.set("cause", row.series.failure).set("coefficients", Json());
  } else {
    result.set("error", Json::number(decimal(row.series.error, error_digits)))
        .set("coefficients", std::move(coefficients));
  }
  if (options_.analyze) {
    result.set("critical_coupling",
               row.critical_point ? estimate_json(row.critical_point->coupling) : Json());
    result.set("exponent", row.critical_point ? estimate_json(row.critical_point->exponent) : Json());
  }
  text += result.dump_line();
}

}  // namespace lce
