#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "generator/cli/monotony_findings.hpp"

namespace lce::cli {
namespace {

std::string monotony_title(const MonotonySubject& subject) {
  return fmt::format("{}, to order {}", subject.text, subject.volumes.fitted_orders().back());
}

Json monotony_document(const std::string& name, const MonotonySubject& subject) {
  return json_document(name, 1)
      .set("subject", subject.text)
      .set("order", subject.volumes.fitted_orders().back());
}

std::string extrapolation_meaning(const VolumePair& volumes) {
  return fmt::format(
      "The zero of r is extrapolated in M^-{:.3g}, with M the order. "
      "The error reaches the results with M^-{:.3g}\nand with both powers.\n",
      volumes.crossover_exponent, 2 * volumes.crossover_exponent);
}

void set_point(Json& object, const SeriesCriterion& point) {
  object.set("r", point.r.value)
      .set("r_change", point.r.error)
      .set("K", point.coupling)
      .set("singular", point.singular);
  object.set("quartic", estimate_json(point.quartic))
      .set("verdict", verdict_name(point.verdict))
      .set("reason", point.reason);
}

std::string quartic_text(const SeriesCriterion& point) {
  return point.quartic ? estimate_text(*point.quartic) : "-";
}

/// A verdict that all conclusive points share, unless the sweep found more than that.
std::string sweep_verdict(const Sweep& sweep) {
  if (!sweep.tricritical_points.empty()) return "tricritical";
  if (!sweep.crossovers.empty()) return "crossover";
  const Verdict first = sweep.points.front().verdict;
  const bool shared =
      std::ranges::count(sweep.points, first, &SeriesCriterion::verdict) == std::ssize(sweep.points);
  return verdict_name(shared ? first : Verdict::inconclusive);
}

void set_sweep(Json& object, const Sweep& sweep) {
  const bool found = !sweep.tricritical_points.empty();
  object.set("verdict", sweep_verdict(sweep))
      .set("tricritical", found ? estimate_json(sweep.tricritical_points.front().value) : Json());
  if (!found) object.set("reason", sweep.reason);
  Json zeros = Json::array();
  for (const Tricritical& point : sweep.tricritical_points) {
    zeros.push(Json::object()
                   .set("tricritical", estimate_json(point.value))
                   .set("slope", estimate_json(point.slope))
                   .set("orders", Json::array_of(point.orders))
                   .set("values", Json::array_of(point.zeros)));
  }
  Json crossovers = Json::array();
  for (const ParameterSpan& range : sweep.crossovers)
    crossovers.push(Json::object().set("from", range.from).set("to", range.to));
  object.set("zeros", zeros).set("crossovers", crossovers);
}

std::string sweep_text(const MonotonySubject& subject, const std::string& name, const Sweep& sweep) {
  std::vector<std::vector<std::string>> rows = {{name, "K", "r", "quartic", "verdict"}};
  for (std::size_t i = 0; i < sweep.points.size(); ++i) {
    const SeriesCriterion& point = sweep.points[i];
    rows.push_back({fmt::format("{:.6g}", sweep.values[i]), fmt::format("{:.4g}", point.coupling),
                    fmt::format("{:+.3g}", point.r.value), quartic_text(point), verdict_name(point.verdict)});
  }
  std::string text = fmt::format("{}\n\n{}\n", monotony_title(subject), aligned_rows(rows));
  for (const ParameterSpan& range : sweep.crossovers)
    text += fmt::format("crossover: r vanishes from {} = {:.6g} to {:.6g}\n", name, range.from, range.to);
  if (sweep.tricritical_points.empty()) return text + "No tricritical point: " + sweep.reason + ".\n";
  for (const Tricritical& point : sweep.tricritical_points) {
    rows = {{"order M"}, {"zero of r"}};
    for (std::size_t i = 0; i < point.orders.size(); ++i) {
      rows[0].push_back(std::to_string(point.orders[i]));
      rows[1].push_back(fmt::format("{:.5g}", point.zeros[i]));
    }
    text += fmt::format("{}slope of r at the last zero: {}\ntricritical point: {} = {}\n\n",
                        aligned_rows(rows), estimate_text(point.slope), name, estimate_text(point.value));
  }
  return text + extrapolation_meaning(subject.volumes);
}

Panel extrapolation_panel(const Tricritical& point, const std::string& name, double phi) {
  Panel panel{
      "", {fmt::format("M^-{:.3g}, with M the order", phi)}, {"zero of r in " + name}, {{"zeros", {}}}};
  for (std::size_t i = 0; i < point.orders.size(); ++i)
    panel.curves[0].points.push_back({std::pow(point.orders[i], -phi), point.zeros[i]});
  const std::vector<std::string> labels = {"leading power", "next power", "both"};
  for (std::size_t i = 0; i < point.fits.size(); ++i) {
    Curve curve{labels[i], {}, i == 0 ? Stroke::line : Stroke::dashed};
    for (int step = 0; step <= 40; ++step) {
      const double x = panel.curves[0].points.front().x * step / 40;
      curve.points.push_back({x, point.fits[i].at(std::pow(x, 1 / phi))});
    }
    panel.curves.push_back(curve);
  }
  panel.curves.push_back(
      {"tricritical point", {{0, point.value.value, point.value.error}}, Stroke::points, black});
  return panel;
}

std::vector<Panel> sweep_panels(const MonotonySubject& subject, const Range& range, const Sweep& sweep) {
  Curve r{"r, with its change over the last two orders", {}, Stroke::points_and_line};
  for (std::size_t i = 0; i < sweep.points.size(); ++i)
    r.points.push_back({sweep.values[i], sweep.points[i].r.value, sweep.points[i].r.error});
  std::vector<Panel> panels = {
      {monotony_title(subject), {range.name, range.has_logarithmic_axis()}, {"r"}, {r, zero_line(r)}}};
  for (const Tricritical& point : sweep.tricritical_points) {
    panels[0].curves.push_back({panels.size() == 1 ? "tricritical point" : "",
                                {{point.value.value, 0, 0, point.value.error}},
                                Stroke::points,
                                1});
    panels.push_back(extrapolation_panel(point, range.name, subject.volumes.crossover_exponent));
  }
  return panels;
}

}  // namespace

Findings point_findings(const MonotonySubject& subject, const SeriesCriterion& point) {
  Findings findings;
  findings.text =
      monotony_title(subject) + "\n\n" +
      aligned_rows(
          {{"K", fmt::format("{:.4g}, {}", point.coupling,
                             point.singular ? "the singular point of the infinite volume"
                                            : "a rough radius of convergence")},
           {"r", fmt::format("{:+.3g}, which changed by {:.2g} in the last two orders", point.r.value,
                             point.r.error)},
           {"quartic", quartic_text(point) +
                           (point.quartic ? ": r in units of a quartic coupling, at infinite order" : "")}}) +
      fmt::format("\nverdict: {} ({})\n", verdict_name(point.verdict), point.reason);
  findings.json = monotony_document("lce-monotony", subject);
  set_point(findings.json, point);
  findings.json.set("r_by_order", Json::array_of(point.r_by_order));
  Curve r{"r, with its change over the last two orders", {}, Stroke::points_and_line};
  for (std::size_t n = subject.volumes.wrap_order; n < point.r_by_order.size(); ++n)
    r.points.push_back({static_cast<double>(n), point.r_by_order[n]});
  r.points.back().y_error = point.r.error;
  findings.panels = {
      {subject.text + ": " + verdict_name(point.verdict), {"order"}, {"r"}, {r, zero_line(r)}}};
  return findings;
}

Findings sweep_findings(const MonotonySubject& subject, const Range& range, const Sweep& sweep) {
  Json document = monotony_document("lce-monotony-sweep", subject).set("parameter", range.name);
  set_sweep(document, sweep);
  Json r = Json::array();
  Json points = Json::array();
  for (std::size_t i = 0; i < sweep.points.size(); ++i) {
    Json entry = Json::object().set("value", sweep.values[i]);
    set_point(entry, sweep.points[i]);
    points.push(entry);
    r.push(sweep.points[i].r.value);
  }
  return {sweep_text(subject, range.name, sweep), document.set("r", r).set("points", points),
          sweep_panels(subject, range, sweep)};
}

Findings line_findings(const MonotonySubject& subject, const Range& range, const Range& second,
                       const std::vector<Sweep>& sweeps) {
  std::vector<std::vector<std::string>> rows = {
      {second.name, "tricritical " + range.name, "zero of r", "slope of r"}};
  Json line = Json::array();
  Curve tricritical{"tricritical line", {}, Stroke::points_and_line};
  Curve zeros{"zero of r at the highest order", {}, Stroke::dashed};
  for (std::size_t i = 0; i < sweeps.size(); ++i) {
    const double value = second.at(i);
    Json entry = Json::object().set("value", value);
    set_sweep(entry, sweeps[i]);
    line.push(entry);
    for (const Tricritical& point : sweeps[i].tricritical_points) {
      rows.push_back({fmt::format("{:.6g}", value), estimate_text(point.value),
                      fmt::format("{:.5g}", point.zeros.back()), estimate_text(point.slope)});
      tricritical.points.push_back({value, point.value.value, point.value.error});
      zeros.points.push_back({value, point.zeros.back()});
    }
    if (sweeps[i].tricritical_points.empty()) {
      rows.push_back({fmt::format("{:.6g}", value),
                      fmt::format("none ({}): {}", sweep_verdict(sweeps[i]), sweeps[i].reason)});
      for (Curve* curve : {&tricritical, &zeros}) curve->points.push_back({value, NAN});
    }
  }
  return {fmt::format("{}\n\n{}\n{}", monotony_title(subject), aligned_rows(rows),
                      extrapolation_meaning(subject.volumes)),
          monotony_document("lce-monotony-line", subject)
              .set("parameter", range.name)
              .set("along", second.name)
              .set("line", line),
          {{monotony_title(subject),
            {second.name, second.has_logarithmic_axis()},
            {range.name, range.has_logarithmic_axis()},
            {tricritical, zeros}}}};
}

}  // namespace lce::cli
