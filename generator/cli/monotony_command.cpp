#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>

#include "generator/cli/model_options.hpp"
#include "generator/cli/monotony_findings.hpp"
#include "generator/cli/problem_options.hpp"
#include "generator/expansion/analysis_series.hpp"
#include "runtime/analysis/series.hpp"
#include "runtime/system/context.hpp"
#include "runtime/system/parallel.hpp"

namespace lce::cli {
namespace {

constexpr std::size_t most_monotony_points = 10000;

OptionGroup volume_options() {
  return {"From series",
          {{"against", "L,L,...", "the larger extent, to which that of --extent is compared; default inf"},
           {"vary", "NAME=FROM:TO:POINTS[:log]",
            "look for a tricritical point in this parameter; a second --vary traces its line along another",
            true}}};
}

Volumes volumes_from(const Arguments& arguments) {
  Volumes volumes{lattice_from(arguments),
                  lattice_against(arguments, arguments.text("against").value_or("inf")),
                  lattice_from(arguments, {}), order_from(arguments, default_analysis_order)};
  if (!arguments.has("extent") || is_infinite(volumes.small)) {
    throw InputError(
        "the criterion compares two volumes: give a finite one, as in --extent 4,4,4, or simulations with "
        "--data");
  }
  const auto fits_in = [](int small, int large) { return large == 0 || (small != 0 && small <= large); };
  if (!is_infinite(volumes.large) &&
      (volumes.small.extent == volumes.large.extent ||
       !std::ranges::equal(volumes.small.extent, volumes.large.extent, fits_in))) {
    throw InputError("--against must be larger than --extent in one direction, and smaller in none");
  }
  return volumes;
}

std::vector<Range> monotony_ranges(const Arguments& arguments) {
  std::vector<Range> ranges;
  std::size_t points = 1;
  if (arguments.texts("vary").size() > 2)
    throw InputError("--vary: a tricritical point takes one parameter, and a line two; --set the others");
  for (const std::string& text : arguments.texts("vary")) {
    ranges.push_back(parse_range(text));
    points *= ranges.back().points;
  }
  if (points > most_monotony_points)
    throw InputError(
        fmt::format("--vary: the criterion takes at most {} points, not {}", most_monotony_points, points));
  if (!ranges.empty() && (ranges[0].points < 2 || ranges[0].from == ranges[0].to)) {
    throw InputError("--vary: a zero of r is looked for between two or more different values of " +
                     ranges[0].name);
  }
  if (ranges.size() == 2 && ranges[0].name == ranges[1].name)
    throw InputError("--vary: " + ranges[0].name + " is given twice");
  return ranges;
}

/// A first order at both ends of the ranges refuses a bad model before any long derivation.
Model checked_model(const Arguments& arguments, const std::vector<Range>& ranges, const Lattice& lattice) {
  std::vector<std::string> names;
  std::map<std::string, double> first_point;
  std::map<std::string, double> last_point;
  for (const Range& range : ranges) {
    names.push_back(range.name);
    first_point[range.name] = range.from;
    last_point[range.name] = range.to;
  }
  Model model = model_from(arguments, names);
  for (const auto& point : {first_point, last_point})
    model_series({lattice, {}, {}, 1}, with_parameters(model, point), {});
  return model;
}

/// A sweep along the first range, or one for each value of the second.
Findings findings_along(const std::vector<Range>& ranges, const MonotonySubject& subject, const Model& model,
                        const VolumeExpansions& expansions, int threads) {
  std::vector<double> values(ranges[0].points);
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = ranges[0].at(i);
  const auto sweep_of = [&](const Model& along, int sweep_threads) {
    const auto series = [&](double value) {
      return expansions.series(with_parameters(along, {{ranges[0].name, value}}));
    };
    return sweep(series, values, subject.volumes, sweep_threads);
  };
  if (ranges.size() == 1) return sweep_findings(subject, ranges[0], sweep_of(model, threads));
  std::vector<Sweep> sweeps(ranges[1].points);
  Progress progress("tricritical line", static_cast<double>(sweeps.size()));
  parallel_for(sweeps.size(), threads, [&](std::size_t i, int) {
    sweeps[i] = sweep_of(with_parameters(model, {{ranges[1].name, ranges[1].at(i)}}), 1);
    progress.advance();
  });
  return line_findings(subject, ranges[0], ranges[1], sweeps);
}

Findings findings_from_series(const Arguments& arguments) {
  const Volumes volumes = volumes_from(arguments);
  if (observable_name(observable_from(arguments)) != "chi2")
    throw InputError("--observable: the criterion compares chi2 only");
  check_analysis_order(volumes.order);
  const std::vector<Range> ranges = monotony_ranges(arguments);
  const DeriveOptions options = derive_options_from(arguments);
  const Model model = checked_model(arguments, ranges, volumes.small);
  const MonotonySubject subject{
      fmt::format("{} against {}, {}", volumes.small.name, volumes.large.name, describe(model)),
      volume_pair(volumes, options)};
  if (ranges.empty())
    return point_findings(subject, series_criterion(volume_series(volumes, model, options), subject.volumes));
  return findings_along(ranges, subject, model, VolumeExpansions(volumes, model, options),
                        options.work.threads);
}

int run_monotony(const Arguments& arguments, std::ostream& out) {
  check_findings_options(arguments);
  if (const std::optional<std::string> file = arguments.text("data")) {
    refuse_beside(arguments, "data",
                  {volume_options(), model_options(), lattice_options(), observable_options()});
    const Simulation simulation = read_simulation(read_table(*file));
    if (const auto& lines = simulation.averaged_lines) {
      notice(fmt::format(
          "{}: rows with the same {} and {}, such as lines {} and {}, are averaged; if they belong to "
          "different models, give each its own file",
          simulation.file, simulation.size_name, simulation.coupling_name, lines->first, lines->second));
    }
    print_findings(arguments, data_findings(simulation, data_criterion(simulation)), out);
  } else {
    print_findings(arguments, findings_from_series(arguments), out);
  }
  return 0;
}

}  // namespace

Command monotony_command() {
  const OptionGroup data{
      "From simulations",
      {{"data", "FILE", "a table with columns L or V, kappa or beta, chi, and optionally error"}}};
  return {"monotony",
          "Tell a first-order transition from a second-order one, by comparing volumes",
          "",
          "lce monotony --model blume-capel --extent 4,4,4 --vary delta=1:2.6:9 --plot r.svg\n"
          "lce monotony --data simulation.csv",
          {volume_options(), data, model_options(), lattice_options(),
           observable_options(default_analysis_order), findings_options(), work_options()},
          run_monotony};
}

}  // namespace lce::cli
