#include "options.hpp"

namespace lce::cli {
namespace {

int run_scan(const Arguments& arguments, std::ostream& out) {
  const std::optional<std::string> plot_file = arguments.text("plot");
  if (plot_file) Plot::check_file(*plot_file, terminal());
  const ScanPrinter printer{format_from(arguments), arguments.has("diagnostics"),
                            static_cast<int>(arguments.integer("threads", 1, most_task_threads).value_or(0))};
  ScanPlotter plotter;
  const auto receive = [&](const ScanResult& part) {
    printer.print(out, part, terminal());
    if (plot_file) plotter.add(part);
  };
  scan_in_parts(request_from<ScanRequest>(arguments), receive, terminal());
  if (plot_file) plotter.plot().save(*plot_file, terminal());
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
       {"diagnostics", "", "add the estimated error and the precision that was needed"},
       {"plot", "FILE", "draw the highest coefficient, or with --analyze the critical line: SVG, PDF or PNG"},
       format_option("scan")}};
  const OptionGroup analysis = {
      "Analysis",
      {{"analyze", "", "add the critical coupling and the exponent to each row"},
       {"nu", "", "add nu too, from mu2/chi2"},
       method_option(),
       {"critical-coupling", "X",
        "bias by this known critical point: a number, or a formula in the parameters"},
       {"correction-exponent", "THETA", "bias by this exponent of the leading correction to scaling"}}};
  return {"scan",
          "Evaluate a series over a grid or a table of parameters",
          "",
          "lce scan --model phi4 --vary lambda=0.1:2:200 --order 20\n"
          "lce scan --model phi6 --vary lambda=0.1:10:20:log --vary sigma=0:1:3 --analyze --plot line.svg",
          {points, observable_options(default_task_order), lattice_options(), model_options(), output,
           analysis, work_options()},
          run_scan};
}

}  // namespace lce::cli
