#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>

#include "generator/cli/analyze_findings.hpp"
#include "generator/cli/model_options.hpp"
#include "generator/cli/problem_options.hpp"
#include "generator/expansion/analysis_series.hpp"
#include "runtime/analysis/derived.hpp"
#include "runtime/analysis/series_file.hpp"
#include "runtime/input/number.hpp"
#include "runtime/input/text_file.hpp"
#include "runtime/system/suggest.hpp"

namespace lce::cli {
namespace {

constexpr std::size_t default_file_order = 40;  ///< the time grows like the fifth power of the order

/// Options that make sense only for a series that lce derives.
OptionGroup comparison_options() {
  return {
      "Beside the series",
      {{"nu", "", "find nu too, from mu2/chi2"},
       {"against", "L,L,...",
        "find the shift of the critical coupling from its value at this extent, or at inf; repeats", true}}};
}

Bias bias_from(const Arguments& arguments) {
  const auto number = [&](const std::string& name) -> std::optional<double> {
    const std::optional<std::string> text = arguments.text(name);
    return text ? std::optional(parse_double(*text, "--" + name)) : std::nullopt;
  };
  const Bias bias{number("critical-coupling"), number("correction-exponent")};
  check_bias(bias);
  if (bias.critical_coupling && arguments.has("against")) {
    throw InputError("--critical-coupling and --against contradict each other: a shift needs it free");
  }
  return bias;
}

std::vector<Method> methods_from(const Arguments& arguments) {
  const std::vector<std::string> chosen = arguments.texts("method");
  const std::vector<std::string> names = method_names();
  std::vector<Method> methods;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (chosen.empty() || std::ranges::count(chosen, names[i]) > 0) methods.push_back(static_cast<Method>(i));
  }
  return methods;
}

SeriesFile series_file_from(const Arguments& arguments, const std::string& path) {
  const std::optional<long> order = arguments.integer("order", 0, greatest_analysis_order);
  SeriesFile file = read_series_file(path);
  try {
    if (order) {
      const std::size_t length = *order + 1;
      if (length > file.coefficients.size()) {
        throw InputError(fmt::format("too few coefficients for --order {}: the series ends at order {}",
                                     length - 1, file.coefficients.size() - 1));
      }
      file.coefficients.resize(length);
    } else if (file.coefficients.size() > default_file_order + 1) {
      file.coefficients.resize(default_file_order + 1);
    }
    check_analysis_order(std::ssize(file.coefficients) - 1);
  } catch (const InputError& error) {
    throw InputError((file.last_line > 0 ? place(path, file.last_line) : path) + ": " + error.what());
  }
  return file;
}

void analyze_file(const Arguments& arguments, const std::string& path, AnalysisResults& results) {
  refuse_beside(arguments, "input",
                {model_options(), lattice_options(), comparison_options(), {"", {{"observable", "", ""}}}});
  const SeriesFile file = series_file_from(arguments, path);
  results.subject = in_quotes(std::filesystem::path(path).filename().string());
  results.variable = arguments.has("variable") ? variable_name(variable_from(arguments)) : file.variable;
  if (!file.variable.empty() && file.variable != results.variable) {
    throw InputError(
        fmt::format("--variable {}: {} is a series in {}", results.variable, path, in_quotes(file.variable)));
  }
  results.series = series_of(file.coefficients);
  if (const std::optional<std::string> mu2_path = arguments.text("mu2-input")) {
    const SeriesFile mu2 = series_file_from(arguments, *mu2_path);
    if (!mu2.variable.empty() && !results.variable.empty() && mu2.variable != results.variable) {
      throw InputError(
          fmt::format("--mu2-input: {} and {} are series in different variables", path, *mu2_path));
    }
    results.squared_length = analyze(squared_correlation_length(results.series, series_of(mu2.coefficients)),
                                     results.bias, methods_from(arguments));
  }
}

void analyze_model(const Arguments& arguments, AnalysisResults& results) {
  if (arguments.has("mu2-input")) throw InputError("--mu2-input goes with --input; for a model, give --nu");
  const Model model = model_from(arguments);
  require_concrete(model);
  const Problem problem = problem_from(arguments, variables_of(model), default_analysis_order);
  check_analysis_order(problem.order);
  std::vector<Lattice> others;
  for (const std::string& extent : arguments.texts("against"))
    others.push_back(lattice_against(arguments, extent));
  const SeriesVariable variable = variable_from(arguments);
  DeriveOptions options = derive_options_from(arguments);
  const auto series = [&](const Lattice& lattice, const Observable& observable) {
    return series_to_analyse({lattice, observable, problem.variables, problem.order}, model, options,
                             variable);
  };
  if (arguments.has("nu") || problem.observable.kind == ObservableKind::mu2) {
    const BallSeries mu2 = series(problem.lattice, observable_from_name("mu2"));
    const BallSeries chi2 = series(problem.lattice, observable_from_name("chi2"));
    results.squared_length =
        analyze(squared_correlation_length(chi2, mu2), results.bias, methods_from(arguments));
  }
  results.lattice = problem.lattice.name;
  results.subject =
      fmt::format("{} on {}, {}", observable_name(problem.observable), results.lattice, describe(model));
  results.variable = variable_name(variable);
  results.series = series(problem.lattice, problem.observable);
  for (const Lattice& other : others) {
    results.others.push_back(
        {other.name, analyze(series(other, problem.observable), results.bias, methods_from(arguments))});
  }
}

int run_analyze(const Arguments& arguments, std::ostream& out) {
  check_findings_options(arguments);
  AnalysisResults results;
  results.bias = bias_from(arguments);
  if (const std::optional<std::string> path = arguments.text("input")) {
    analyze_file(arguments, *path, results);
  } else {
    analyze_model(arguments, results);
  }
  results.analysis = analyze(results.series, results.bias, methods_from(arguments));
  print_findings(arguments, analysis_findings(results), out);
  return 0;
}

}  // namespace

Command analyze_command() {
  const OptionGroup analysis{
      "Analysis",
      {{"input", "FILE", "a series in the place of a model: the JSON of `lce series`, a list or a table"},
       {"mu2-input", "FILE", "with the series of chi2 as --input: that of mu2, for nu"},
       {"method", "NAME", joined(method_names(), ", ") + "; repeats; default all", true, method_names()},
       {"critical-coupling", "X", "bias by this known critical point, in the variable of the series"},
       {"correction-exponent", "THETA", "bias by this exponent of the leading correction to scaling"},
       variable_option()}};
  return {"analyze",
          "Estimate the critical point and exponent of a series",
          "",
          "lce analyze --model phi4 --set lambda=1.1 --nu --plot phi4.svg\n"
          "lce analyze --input series.json --critical-coupling 0.221654626",
          {analysis, comparison_options(), model_options(), lattice_options(),
           observable_options(default_analysis_order), findings_options(), work_options()},
          run_analyze};
}

}  // namespace lce::cli
