#include <fmt/format.h>
#include <lce/tasks.hpp>

#include <algorithm>
#include <array>
#include <iterator>

#include "generator/expansion/analysis_series.hpp"
#include "generator/expansion/star_route.hpp"
#include "generator/package/package.hpp"
#include "generator/tasks/derive.hpp"
#include "generator/tasks/field_values.hpp"
#include "generator/tasks/lattice_fields.hpp"
#include "generator/tasks/model_fields.hpp"
#include "generator/tasks/problem_fields.hpp"
#include "generator/tasks/scan_evaluation.hpp"
#include "generator/tasks/varied_fields.hpp"
#include "runtime/analysis/series.hpp"
#include "runtime/input/number.hpp"
#include "runtime/models/model_names.hpp"
#include "runtime/system/machine.hpp"

namespace lce {
namespace {

constexpr int most_scan_digits = 14;
constexpr double loosest_tolerance = 1e-3;

void set_accuracy(ScanResult& head, const ScanRequest& request) {
  head.tolerance = real_number(request.tolerance, "tolerance").value_or(default_tolerance);
  if (head.tolerance < least_tolerance || head.tolerance > loosest_tolerance) {
    throw InputError(
        fmt::format("@(tolerance) lies between {} and {}; for more digits use '@(series:digits)'",
                    least_tolerance, loosest_tolerance));
  }
  head.digits = static_cast<int>(whole_number(request.digits, "digits", 1, most_series_digits).value_or(0));
  if (head.digits > most_scan_digits) {
    throw InputError(
        fmt::format("@(digits): a scan gives at most {}; for more use '@(series:digits)'", most_scan_digits));
  }
  if (head.digits > 0)
    head.tolerance =
        std::min(head.tolerance, parse_double(fmt::format("1e-{}", head.digits + 1), "@(digits)"));
}

ScanPoints points_from(const ScanRequest& request, const ModelRequest& stated) {
  std::vector<Range> ranges = ranges_from(request.vary, "vary");
  if (const auto& file = request.points.text()) {
    if (!request.columns.empty())
      throw InputError("@(points) and @(columns) contradict each other: give one");
    TableReader reader = blaming("points", [&] { return TableReader(std::filesystem::path(*file)); });
    const std::vector<std::string> names = possible_parameters(stated, names_of(ranges));
    return blaming("points", [&] { return ScanPoints(std::move(ranges), std::move(reader), names); });
  }
  if (!request.columns.empty())
    return blaming("columns",
                   [&] { return ScanPoints(std::move(ranges), ranges_from(request.columns, "columns")); });
  if (ranges.empty())
    throw InputError("nothing to scan: give @(vary), as in @(vary=lambda=0.1:2:200), or @(points=FILE)");
  return blaming("vary", [&] { return ScanPoints(std::move(ranges)); });
}

/// The order fixes the columns that programs read, so by itself it never rises above the default.
Problem scanned_problem(const ScanRequest& request, const Model& model, const DeriveOptions& options) {
  Problem problem = problem_from(request, model, default_task_order);
  if (!request.order.is_given()) {
    std::vector<Problem> needed = {problem};
    if (request.nu) std::ranges::copy(problems_for_nu(problem), std::back_inserter(needed));
    problem.order = order_at_hand(needed, model, options, request.analyze ? least_analysis_order : 1,
                                  default_task_order, variable_from(request.variable));
  }
  return on_quickest_route(with_model(problem, model), model, options, variable_from(request.variable));
}

Scanner scanner_of(const Problem& problem, const Model& model, SeriesVariable variable,
                   const DeriveOptions& options, const std::vector<std::string>& parameters) {
  if (needs_program(problem, model))
    return {model_program(problem, model, variable, options, ProgramUse::many_points), model, parameters};
  const Expansion polynomials = polynomials_to_package(problem, model, variable, options);
  // With no model in its stamp, one compiled package serves every model with the same polynomials.
  std::optional<Package> package;
  if (fits_in_doubles(polynomials)) package = make_package(polynomials, "scan", {}, "lce scan");
  return {polynomials, package, model, parameters};
}

/// `admit` sees the scan without its rows, before any long work.
void run_scan(const ScanRequest& request, const std::function<void(const ScanResult&)>& admit,
              const std::function<void(const ScanResult&)>& receive) {
  ScanResult head;
  set_accuracy(head, request);
  ModelRequest stated = on_lattice(stated_model(request), request);
  stated.varies_dimension = lattice_from(request).symbolic_dimension();
  if (stated.varies_dimension && !stated.species.empty())
    throw InputError("@(dimension=d): with species, a scan needs a number");
  ScanPoints points = points_from(request, stated);
  if (stated.varies_dimension && std::ranges::count(points.names(), dimension_symbol.name()) == 0)
    throw InputError("@(dimension=d): a scan needs a number, or a range as in @(vary=d=4:8:5)");
  const Model model = model_from(stated, request, points.names());
  std::map<std::string, double> any_point;
  for (const std::string& name : points.names()) any_point[name] = 1;
  require_concrete(with_parameters(model, any_point));
  const ScanAnalysis analysis(request, model);

  const DeriveOptions options = derive_options_from(request);
  const Problem problem = scanned_problem(request, model, options);
  if (request.analyze) blaming("order", [&] { check_analysis_order(problem.order); });
  std::vector<Problem> for_nu = request.nu ? problems_for_nu(problem) : std::vector<Problem>();
  const SeriesVariable variable = variable_from(request.variable);
  for (Problem& needed : for_nu)
    needed = on_quickest_route(with_model(needed, model), model, options, variable);
  head.caption = caption_of(problem, model, variable);
  head.order = problem.order;
  head.analyzed = request.analyze;
  head.with_nu = request.nu;
  head.parameters = points.names();
  head.axes = axes_of(points.ranges());
  head.total_rows = points.size();
  head.is_complex = phases_of(model, traits(problem.observable).legs).has_imaginary_part;
  if (head.is_complex && request.analyze) throw InputError(complex_series_refusal);
  admit(head);

  const Scanner scanner = scanner_of(problem, model, variable, options, points.names());
  std::array<std::optional<Scanner>, 2> others;
  const auto scanner_for_nu = [&](std::size_t i) -> const Scanner* {
    if (for_nu.empty()) return nullptr;
    if (for_nu[i].observable == problem.observable) return &scanner;
    return &others[i].emplace(scanner_of(for_nu[i], model, variable, options, points.names()));
  };
  evaluate_scan({scanner, analysis, scanner_for_nu(0), scanner_for_nu(1)}, points, head, options.work.threads,
                receive);
}

ScanResult with_room_for_rows(ScanResult whole) {
  const std::size_t rows = whole.total_rows, width = whole.order + 1;
  const double bytes = static_cast<double>(rows) * sizeof(double) *
                       (whole.parameters.size() + (whole.is_complex ? 2 : 1) * width + 1 +
                        (whole.analyzed ? 5 : 0) + (whole.with_nu ? 3 : 0));
  if (bytes > static_cast<double>(usable_memory())) {
    throw InputError(
        fmt::format("@(?vary)the {} rows of this scan need {:.0f} GB, which is more than the machine has: "
                    "scan fewer points at a time",
                    rows, bytes / 1e9));
  }
  whole.points.reserve(rows * whole.parameters.size());
  whole.coefficients.reserve(rows * width);
  whole.errors.reserve(rows);
  return whole;
}

void append_rows(ScanResult& whole, const ScanResult& part) {
  const auto append = [&](auto array) {
    (whole.*array).insert((whole.*array).end(), (part.*array).begin(), (part.*array).end());
  };
  append(&ScanResult::points);
  append(&ScanResult::coefficients);
  append(&ScanResult::imaginary);
  append(&ScanResult::errors);
  append(&ScanResult::statuses);
  append(&ScanResult::critical_points);
  append(&ScanResult::nu);
  for (const auto& [row, cause] : part.causes) whole.causes[part.first_row + row] = cause;
}

}  // namespace

void scan_in_parts(const ScanRequest& request, const std::function<void(const ScanResult&)>& receive,
                   const Context& context) {
  run_request(request, context, [&] {
    run_scan(
        request, [](const ScanResult&) {}, receive);
  });
}

ScanResult scan(const ScanRequest& request, const Context& context) {
  return run_request(request, context, [&] {
    ScanResult whole;
    run_scan(
        request, [&](const ScanResult& head) { whole = with_room_for_rows(head); },
        [&](const ScanResult& part) { append_rows(whole, part); });
    return whole;
  });
}

}  // namespace lce
