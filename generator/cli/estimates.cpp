#include "generator/cli/estimates.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>
#include <cmath>

#include "generator/cli/problem_options.hpp"

namespace lce::cli {

std::string estimate_text(const Estimate& estimate) {
  if (!(estimate.error > 0 && std::isfinite(estimate.error))) return fmt::format("{:.10g}", estimate.value);
  const int place = static_cast<int>(std::floor(std::log10(estimate.error))) - 1;
  const double size = std::max(std::abs(estimate.value), estimate.error);
  if (size < 1e-5 || place > 4) {
    const int digits = std::clamp(static_cast<int>(std::floor(std::log10(size))) - place, 0, 15);
    return fmt::format("{:.{}e} +- {:.1e}", estimate.value, digits, estimate.error);
  }
  const int decimals = std::clamp(-place, 0, 15);
  return fmt::format("{:.{}f} +- {:.{}f}", estimate.value, decimals, estimate.error, decimals);
}

Json estimate_json(const std::optional<Estimate>& estimate) {
  if (!estimate) return {};
  return Json::object().set("value", estimate->value).set("error", estimate->error);
}

std::string aligned_rows(const std::vector<std::vector<std::string>>& rows) {
  std::vector<std::size_t> widths;
  for (const std::vector<std::string>& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i + 1 < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  std::string text;
  for (const std::vector<std::string>& row : rows) {
    for (std::size_t i = 0; i + 1 < row.size(); ++i)
      text += row[i] + std::string(widths[i] + 2 - row[i].size(), ' ');
    text += row.back() + '\n';
  }
  return text;
}

Lattice lattice_against(const Arguments& arguments, const std::string& extent) {
  const std::vector<int> periods = extent_from_text("against", extent);
  return lattice_from(arguments, periods == std::vector{0} ? std::vector<int>() : periods);
}

OptionGroup findings_options() {
  return {"Output",
          {format_option({"text", "json"}), {"plot", "FILE", "draw the result too, as .svg, .pdf or .png"}}};
}

void check_findings_options(const Arguments& arguments) {
  if (const std::optional<std::string> file = arguments.text("plot")) check_plot_file(*file);
}

void print_findings(const Arguments& arguments, const Findings& findings, std::ostream& out) {
  if (const std::optional<std::string> file = arguments.text("plot")) write_plot(*file, findings.panels);
  out << (arguments.text("format") == "json" ? findings.json.dump() + '\n' : findings.text);
}

void refuse_beside(const Arguments& arguments, const std::string& source,
                   const std::vector<OptionGroup>& groups) {
  for (const OptionGroup& group : groups) {
    for (const Option& option : group.options) {
      if (!arguments.has(option.name)) continue;
      throw InputError(fmt::format("--{} and --{} contradict each other: the file takes the place of a model",
                                   source, option.name));
    }
  }
}

}  // namespace lce::cli
