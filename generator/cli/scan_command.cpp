#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>

#include "generator/cli/derived_series.hpp"
#include "generator/cli/model_options.hpp"
#include "generator/cli/problem_options.hpp"
#include "generator/expansion/model_series.hpp"
#include "generator/package/package.hpp"
#include "generator/reports/scan_plot.hpp"
#include "generator/tasks/scan.hpp"
#include "runtime/analysis/series.hpp"
#include "runtime/input/number.hpp"

namespace lce::cli {
namespace {

constexpr int default_scan_order = 20;
constexpr int most_scan_digits = 14;
constexpr double loosest_tolerance = 1e-3;

ScanPoints scan_points_from(const Arguments& arguments) {
  std::vector<Range> ranges;
  std::vector<std::string> varied;
  for (const std::string& text : arguments.texts("vary"))
    varied.push_back(ranges.emplace_back(parse_range(text)).name);
  if (const auto file = arguments.text("points")) {
    return {ranges, TableReader(std::filesystem::path(*file)), parameters_from(arguments, varied)};
  }
  if (ranges.empty())
    throw InputError("nothing to scan: give --vary, as in --vary lambda=0.1:2:200, or --points FILE");
  return ScanPoints(ranges);
}

ScanOptions scan_options_from(const Arguments& arguments) {
  const std::string format = arguments.text("format").value_or("csv");
  ScanOptions options{.analyze = arguments.has("analyze"),
                      .diagnostics = arguments.has("diagnostics"),
                      .json = format == "json",
                      .separator = format == "text" ? ' ' : ',',
                      .threads = threads_from(arguments)};
  if (const auto text = arguments.text("tolerance")) options.tolerance = parse_double(*text, "--tolerance");
  if (options.tolerance < least_tolerance || options.tolerance > loosest_tolerance) {
    throw InputError(
        fmt::format("--tolerance lies between {} and {}; for more digits use 'lce series --digits'",
                    least_tolerance, loosest_tolerance));
  }
  if (arguments.has("digits")) {
    options.digits = digits_from(arguments);
    if (options.digits > most_scan_digits) {
      throw InputError(fmt::format("--digits: a scan gives at most {}; for more use 'lce series --digits'",
                                   most_scan_digits));
    }
    options.tolerance =
        std::min(options.tolerance, parse_double(fmt::format("1e-{}", options.digits + 1), "--digits"));
  }
  return options;
}

int run_scan(const Arguments& arguments, std::ostream& out) {
  const ScanOptions options = scan_options_from(arguments);
  ScanPoints points = scan_points_from(arguments);
  const Model model = model_from(arguments, points.names());
  std::map<std::string, double> any_point;
  for (const std::string& name : points.names()) any_point[name] = 1;
  require_concrete(with_parameters(model, any_point));
  const Problem problem = with_model(problem_from(arguments, variables_of(model), default_scan_order), model);
  if (problem.lattice.symbolic_dimension()) throw InputError("--dimension d: a scan needs a number");
  if (options.analyze) check_analysis_order(problem.order);
  const std::optional<std::string> plot_file = arguments.text("plot");
  if (plot_file) check_plot_file(*plot_file);

  const Expansion polynomials = polynomials_to_package(arguments, problem, model);
  // With no model in its stamp, one compiled package serves every model with the same polynomials.
  const Scanner scanner(polynomials, make_package(polynomials, "scan", {}, "lce scan"), model,
                        points.names());
  const Caption caption = caption_of(arguments, problem, model);
  const RowFormat format(points.names(), problem.order, options,
                         {{"observable", caption.observable},
                          {"lattice", caption.lattice},
                          {"model", caption.model},
                          {"variable", caption.variable}});
  ScanPlot plot(points);
  scan(scanner, points, options, format, out, [&](const ScanRow& row) {
    if (plot_file) plot.add(row);
  });
  if (plot_file) {
    const std::string title = fmt::format("{}, order {}", title_of(caption), problem.order);
    write_plot(*plot_file, options.analyze ? plot.critical_panels(title, variable_text(caption))
                                           : plot.coefficient_panels(title));
  }
  return 0;
}

}  // namespace

Command scan_command() {
  const OptionGroup points = {
      "Points",
      {{"vary", "NAME=FROM:TO:POINTS", "a parameter over a range; add :log for equal ratios; repeats", true},
       {"points", "FILE", "a table with a column for each parameter; - is standard input"}}};
  const OptionGroup output = {
      "Output",
      {variable_option(),
       {"tolerance", "X", "the relative error allowed in each coefficient; default 1e-9"},
       {"digits", "D", "print D digits of each coefficient, at most 14, and tighten the tolerance to match"},
       {"analyze", "", "add the critical coupling and the exponent to each row"},
       {"diagnostics", "", "add the estimated error and the precision that was needed"},
       {"plot", "FILE", "draw the highest coefficient, or with --analyze the critical line: SVG, PDF or PNG"},
       format_option({"csv", "text", "json"})}};
  return {"scan",
          "Evaluate a series over a grid or a table of parameters",
          "",
          "lce scan --model phi4 --vary lambda=0.1:2:200 --order 20\n"
          "lce scan --model phi6 --vary lambda=0.1:10:20:log --vary sigma=0:1:3 --analyze --plot line.svg",
          {points, observable_options(default_scan_order), lattice_options(), model_options(), output,
           work_options()},
          run_scan};
}

}  // namespace lce::cli
