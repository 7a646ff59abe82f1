#include <fmt/format.h>

#include <cmath>

#include "generator/reports/monotony/forms.hpp"

namespace lce {
namespace {

std::string monotony_title(const MonotonyResult& result) {
  return fmt::format("{}, to order {}", result.subject, result.order);
}

Json monotony_document(const std::string& name, const MonotonyResult& result) {
  return json_document(name, 1).set("subject", result.subject).set("order", result.order);
}

std::string extrapolation_meaning(const MonotonyResult& result) {
  return fmt::format(
      "The zero p_M of r at order M is fitted by p + b M^-{0:.3g}, by p + b M^-{1:.3g}, and by p + b "
      "M^-{0:.3g} + c "
      "M^-{1:.3g}.\nThe tricritical point is p of the first fit, and its error is the larger distance to p "
      "of the other "
      "two.\nK is the critical coupling at p, and its error covers the whole error bar of p.\n",
      result.crossover_exponent, 2 * result.crossover_exponent);
}

void set_point(Json& object, const MonotonyResult::Point& point) {
  object.set("r", point.r.value)
      .set("r_change", point.r.error)
      .set("K", point.coupling)
      .set("singular", point.singular);
  object.set("quartic", estimate_json(point.quartic))
      .set("verdict", point.verdict)
      .set("reason", point.reason);
}

std::string quartic_text(const MonotonyResult::Point& point) {
  return point.quartic ? estimate_text(*point.quartic) : "-";
}

std::string coupling_text(const MonotonyResult::Zero& point) {
  return point.coupling ? estimate_text(*point.coupling) : "unknown";
}

void set_sweep(Json& object, const MonotonyResult::Sweep& sweep) {
  const bool found = !sweep.zeros.empty();
  object.set("verdict", sweep.verdict)
      .set("tricritical", found ? estimate_json(sweep.zeros.front().tricritical) : Json())
      .set("tricritical_coupling", found ? estimate_json(sweep.zeros.front().coupling) : Json());
  if (!found) object.set("reason", sweep.reason);
  Json zeros = Json::array();
  for (const MonotonyResult::Zero& point : sweep.zeros) {
    zeros.push(Json::object()
                   .set("tricritical", estimate_json(point.tricritical))
                   .set("slope", estimate_json(point.slope))
                   .set("orders", Json::array_of(point.orders))
                   .set("values", Json::array_of(point.values))
                   .set("coupling", estimate_json(point.coupling)));
  }
  Json crossovers = Json::array();
  for (const auto& [from, to] : sweep.crossovers)
    crossovers.push(Json::object().set("from", from).set("to", to));
  object.set("zeros", zeros).set("crossovers", crossovers);
}

std::string sweep_text(const MonotonyResult& result, const std::string& name,
                       const MonotonyResult::Sweep& sweep) {
  std::vector<std::vector<std::string>> rows = {{name, "K", "r", "quartic", "verdict"}};
  for (std::size_t i = 0; i < sweep.points.size(); ++i) {
    const MonotonyResult::Point& point = sweep.points[i];
    rows.push_back({fmt::format("{:.6g}", sweep.values[i]), fmt::format("{:.4g}", point.coupling),
                    fmt::format("{:+.3g}", point.r.value), quartic_text(point), point.verdict});
  }
  std::string text = fmt::format("{}\n\n{}\n", monotony_title(result), aligned_rows(rows));
  for (const auto& [from, to] : sweep.crossovers)
    text += fmt::format("crossover: r vanishes from {} = {:.6g} to {:.6g}\n", name, from, to);
  if (sweep.zeros.empty()) return text + "No tricritical point: " + sweep.reason + ".\n";
  for (const MonotonyResult::Zero& point : sweep.zeros) {
    rows = {{"order M"}, {"zero of r"}};
    for (std::size_t i = 0; i < point.orders.size(); ++i) {
      rows[0].push_back(std::to_string(point.orders[i]));
      rows[1].push_back(fmt::format("{:.5g}", point.values[i]));
    }
    text +=
        fmt::format("{}slope of r at the last zero: {}\ntricritical point: {} = {}\nits coupling: K = {}\n\n",
                    aligned_rows(rows), estimate_text(point.slope), name, estimate_text(point.tricritical),
                    coupling_text(point));
  }
  return text + extrapolation_meaning(result);
}

double extrapolated(const MonotonyResult::Extrapolation& fit, double inverse_order) {
  double sum = 0;
  for (std::size_t j = 0; j < fit.powers.size(); ++j)
    sum += fit.coefficients[j] * std::pow(inverse_order, fit.powers[j]);
  return sum;
}

Panel extrapolation_panel(const MonotonyResult::Zero& point, const std::string& name, double phi) {
  Panel panel{
      "", {fmt::format("M^-{:.3g}, with M the order", phi)}, {"zero of r in " + name}, {{"zeros", {}}}};
  for (std::size_t i = 0; i < point.orders.size(); ++i)
    panel.curves[0].points.push_back({std::pow(point.orders[i], -phi), point.values[i]});
  const std::vector<std::string> labels = {"leading power", "next power", "both"};
  for (std::size_t i = 0; i < point.fits.size(); ++i) {
    Curve curve{labels[i], {}, i == 0 ? Stroke::line : Stroke::dashed};
    for (int step = 0; step <= 40; ++step) {
      const double x = panel.curves[0].points.front().x * step / 40;
      curve.points.push_back({x, extrapolated(point.fits[i], std::pow(x, 1 / phi))});
    }
    panel.curves.push_back(curve);
  }
  panel.curves.push_back(
      {"tricritical point", {{0, point.tricritical.value, point.tricritical.error}}, Stroke::points, black});
  return panel;
}

std::vector<Panel> sweep_panels(const MonotonyResult& result, const ScanResult::Axis& range,
                                const MonotonyResult::Sweep& sweep) {
  Curve r{"r, with its change over the last two orders", {}, Stroke::points_and_line};
  for (std::size_t i = 0; i < sweep.points.size(); ++i)
    r.points.push_back({sweep.values[i], sweep.points[i].r.value, sweep.points[i].r.error});
  std::vector<Panel> panels = {
      {monotony_title(result), {range.name, range.logarithmic}, {"r"}, {r, zero_line(r)}}};
  for (const MonotonyResult::Zero& point : sweep.zeros) {
    panels[0].curves.push_back({panels.size() == 1 ? "tricritical point" : "",
                                {{point.tricritical.value, 0, 0, point.tricritical.error}},
                                Stroke::points,
                                1});
    panels.push_back(extrapolation_panel(point, range.name, result.crossover_exponent));
  }
  return panels;
}

}  // namespace

MonotonyForms point_forms(const MonotonyResult& result, const MonotonyResult::Point& point) {
  MonotonyForms forms;
  forms.text =
      monotony_title(result) + "\n\n" +
      aligned_rows(
          {{"K", fmt::format("{:.4g}, {}", point.coupling,
                             point.singular ? "the singular point of the infinite volume"
                                            : "a rough radius of convergence")},
           {"r", fmt::format("{:+.3g}, which changed by {:.2g} in the last two orders", point.r.value,
                             point.r.error)},
           {"quartic", quartic_text(point) +
                           (point.quartic ? ": r in units of a quartic coupling, at infinite order" : "")}}) +
      fmt::format("\nverdict: {} ({})\n", point.verdict, point.reason);
  forms.json = monotony_document("lce-monotony", result);
  set_point(forms.json, point);
  forms.json.set("r_by_order", Json::array_of(point.r_by_order));
  Curve r{"r, with its change over the last two orders", {}, Stroke::points_and_line};
  for (std::size_t n = result.wrap_order; n < point.r_by_order.size(); ++n)
    r.points.push_back({static_cast<double>(n), point.r_by_order[n]});
  r.points.back().y_error = point.r.error;
  forms.panels = {{result.subject + ": " + point.verdict, {"order"}, {"r"}, {r, zero_line(r)}}};
  return forms;
}

MonotonyForms sweep_forms(const MonotonyResult& result) {
  const ScanResult::Axis& range = result.axes.at(0);
  const MonotonyResult::Sweep& sweep = result.sweeps.at(0);
  Json document = monotony_document("lce-monotony-sweep", result).set("parameter", range.name);
  set_sweep(document, sweep);
  Json r = Json::array();
  Json points = Json::array();
  for (std::size_t i = 0; i < sweep.points.size(); ++i) {
    Json entry = Json::object().set("value", sweep.values[i]);
    set_point(entry, sweep.points[i]);
    points.push(entry);
    r.push(sweep.points[i].r.value);
  }
  return {sweep_text(result, range.name, sweep), document.set("r", r).set("points", points),
          sweep_panels(result, range, sweep)};
}

MonotonyForms line_forms(const MonotonyResult& result) {
  const ScanResult::Axis &range = result.axes.at(0), &second = result.axes.at(1);
  const std::vector<MonotonyResult::Sweep>& sweeps = result.sweeps;
  std::vector<std::vector<std::string>> rows = {
      {second.name, "tricritical " + range.name, "zero of r", "slope of r", "tricritical K"}};
  Json line = Json::array();
  Curve tricritical{"tricritical line", {}, Stroke::points_and_line};
  Curve zeros{"zero of r at the highest order", {}, Stroke::dashed};
  for (std::size_t i = 0; i < sweeps.size(); ++i) {
    const double value = sweeps[i].along.value_or(NAN);
    Json entry = Json::object().set("value", value);
    set_sweep(entry, sweeps[i]);
    line.push(entry);
    for (const MonotonyResult::Zero& point : sweeps[i].zeros) {
      rows.push_back({fmt::format("{:.6g}", value), estimate_text(point.tricritical),
                      fmt::format("{:.5g}", point.values.back()), estimate_text(point.slope),
                      coupling_text(point)});
      tricritical.points.push_back({value, point.tricritical.value, point.tricritical.error});
      zeros.points.push_back({value, point.values.back()});
    }
    if (sweeps[i].zeros.empty()) {
      rows.push_back(
          {fmt::format("{:.6g}", value), fmt::format("none ({}): {}", sweeps[i].verdict, sweeps[i].reason)});
      for (Curve* curve : {&tricritical, &zeros}) curve->points.push_back({value, NAN});
    }
  }
  return {
      fmt::format("{}\n\n{}\n{}", monotony_title(result), aligned_rows(rows), extrapolation_meaning(result)),
      monotony_document("lce-monotony-line", result)
          .set("parameter", range.name)
          .set("along", second.name)
          .set("line", line),
      {{monotony_title(result),
        {second.name, second.logarithmic},
        {range.name, range.logarithmic},
        {tricritical, zeros}}}};
}

}  // namespace lce
