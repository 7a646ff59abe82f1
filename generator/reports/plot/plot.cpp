#include "generator/reports/plot/plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "generator/reports/plot/thinning.hpp"
#include "lce/error.hpp"
#include "runtime/input/text_file.hpp"
#include "runtime/input/utf8.hpp"
#include "runtime/system/files.hpp"
#include "runtime/system/output_file.hpp"
#include "runtime/system/process.hpp"
#include "runtime/system/run_task.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

/// The palette of Okabe and Ito, which stays distinct under colour blindness.
constexpr std::array palette = {"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"};
constexpr std::array point_types = {7, 5, 9, 13, 11, 6, 4, 8};
constexpr std::size_t longest_text = 200;

/// The length of the printable UTF-8 character that `text` starts with, or 0 if there is none.
std::size_t printable_length(std::string_view text) {
  if (const auto byte = static_cast<unsigned char>(text.front()); byte < 0x80)
    return byte >= 0x20 && byte != 0x7f ? 1 : 0;
  const bool barred_from_xml = text.starts_with("\uFFFE") || text.starts_with("\uFFFF");
  return barred_from_xml ? 0 : utf8_letter_bytes(text);
}

/// A gnuplot string with every byte as an octal escape, so that no quote, backquote or macro is seen.
std::string literal(std::string_view text) {
  std::string shown;
  while (!text.empty() && shown.size() < longest_text) {
    const std::size_t length = printable_length(text);
    shown += length > 0 ? text.substr(0, length) : " ";
    // The SVG terminal would pass these on as markup. An invisible character takes them apart.
    if (text.starts_with("&#") || text.starts_with("]]>")) shown += "\u2060";
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  std::string result = "\"";
  for (const unsigned char byte : text.empty() ? shown : shown + "...")
    result += fmt::format("\\{:03o}", byte);
  return result + '"';
}

std::string image_format(const std::filesystem::path& file) {
  const std::string ending = lower_case(file.extension().string());
  if (ending != ".svg" && ending != ".pdf" && ending != ".png")
    throw InputError("@(plot): " + in_quotes(file.string()) + " must end in .svg, .pdf or .png");
  return ending.substr(1);
}

std::string terminal(const std::string& format, const std::vector<Panel>& panels) {
  std::size_t height = 120;
  for (const Panel& panel : panels) height += panel.shape == Panel::Shape::graph ? 320 : 520;
  if (format == "svg") return fmt::format("svg size 720,{} font 'sans-serif,13' background 'white'", height);
  if (format == "png")
    return fmt::format("pngcairo size 1080,{} font 'sans,14' linewidth 1.5", height * 3 / 2);
  if (format == "pdf") return fmt::format("pdfcairo size 6in,{}in font 'sans,12'", height / 120.0);
  throw InputError("@(format): " + unknown_name("value", format, {"svg", "pdf", "png"}));
}

double bar(double error) {
  return std::isfinite(error) ? std::abs(error) : 0;
}

/// Rows of x, y and the ends of both bars. A bar that would leave a logarithmic axis ends a decade lower.
std::string data_block(const Curve& curve, const Panel& panel, const std::string& name) {
  const auto lower = [](double value, double error, const Axis& axis) {
    return axis.logarithmic ? std::max(value - bar(error), value / 10) : value - bar(error);
  };
  std::string block = name + " << END\n";
  for (const PlotPoint& point : curve.points) {
    if (drawable(point, panel)) {
      block += fmt::format("{} {} {} {} {} {}", point.x, point.y, lower(point.x, point.x_error, panel.x),
                           point.x + bar(point.x_error), lower(point.y, point.y_error, panel.y),
                           point.y + bar(point.y_error));
    }
    block += '\n';
  }
  return block + "END\n";
}

std::vector<std::string> plot_clauses(const Curve& curve, std::size_t position, const std::string& name) {
  const std::size_t index = curve.colour >= 0 ? curve.colour : position;
  const std::string colour = fmt::format("linecolor '{}'", palette[index % palette.size()]);
  const std::string marker =
      fmt::format("pointtype {} pointsize 0.6", point_types[index % point_types.size()]);
  const std::array<std::string, 5> styles = {
      "points " + marker, "lines linewidth 1.5", "linespoints " + marker, "lines dashtype 2 linewidth 1.5",
      fmt::format("points pointtype {} pointsize 1.3", point_types[index % 4])};
  std::vector<std::string> clauses = {fmt::format("{} using 1:2 with {} {} title {}", name,
                                                  styles.at(static_cast<std::size_t>(curve.stroke)), colour,
                                                  literal(curve.label))};
  const auto add_bars = [&](double PlotPoint::*error, std::string_view columns) {
    if (std::ranges::any_of(curve.points, [&](const PlotPoint& point) { return bar(point.*error) > 0; })) {
      clauses.insert(clauses.begin(),
                     fmt::format("{} using 1:2:{} pointtype 0 {} notitle", name, columns, colour));
    }
  };
  add_bars(&PlotPoint::x_error, "3:4 with xerrorbars");
  add_bars(&PlotPoint::y_error, "5:6 with yerrorbars");
  return clauses;
}

std::string axis_script(char letter, const Axis& axis) {
  const std::string range = axis.from < axis.to ? fmt::format("{}:{}", axis.from, axis.to) : "*:*";
  std::vector<std::string> ticks;
  ticks.reserve(axis.ticks.size());
  for (const auto& [label, place] : axis.ticks) ticks.push_back(fmt::format("{} {}", literal(label), place));
  return (ticks.empty() ? "" : fmt::format("set {}tics ({})\n", letter, joined(ticks, ", "))) +
         fmt::format("set {0}label {1}\n{2}set logscale {0}\nset format {0} '{3}'\nset {0}range [{4}]\n",
                     letter, literal(axis.label), axis.logarithmic ? "" : "un",
                     axis.logarithmic ? "%g" : "%.8g", range);
}

/// These settings stay in force, so such a panel must be the only one.
std::string shape_script(const Panel& panel) {
  std::string script;
  if (panel.shape != Panel::Shape::graph)
    script += "set size ratio -1\nunset grid\nunset lmargin\nunset rmargin\n";
  if (panel.shape == Panel::Shape::picture)
    script += "unset border\nunset tics\nset offsets 0.3, 0.3, 0.3, 0.3\n";
  if (panel.shape != Panel::Shape::graph) script += "set autoscale fix\n";
  for (const auto& [place, text] : panel.labels)
    script += fmt::format("set label {} at {},{} offset 0.9,0.6 front\n", literal(text), place.x, place.y);
  if (panel.colours.empty()) return script;
  // The colours are those of the map viridis, which stays in order in grey and under colour blindness.
  script +=
      "unset offsets\nset palette defined (0 '#440154', 1 '#3b528b', 2 '#21918c', 3 '#5ec962', 4 '#fde725')\n"
      "set cblabel " +
      literal(panel.colour_label) + "\n$colours << END\n";
  for (const auto& [x, y, value] : panel.colours) script += fmt::format("{} {} {:.6g}\n", x, y, value);
  return script + "END\n";
}

std::string panel_script(const Panel& panel) {
  std::string script = "set title " + literal(panel.title) + "\n" + axis_script('x', panel.x) +
                       axis_script('y', panel.y) + shape_script(panel);
  std::vector<std::string> clauses;
  if (!panel.colours.empty()) clauses.emplace_back("$colours using 1:2:3 with image notitle");
  for (std::size_t i = 0; i < panel.curves.size(); ++i) {
    const Curve& curve = panel.curves[i];
    if (std::ranges::none_of(curve.points, [&](const PlotPoint& point) { return drawable(point, panel); }))
      continue;
    const std::string name = fmt::format("$curve{}", i);
    script += data_block(curve, panel, name);
    for (std::string& clause : plot_clauses(curve, i, name)) clauses.push_back(std::move(clause));
  }
  if (clauses.empty()) {
    return script +
           "set label 1 'nothing to draw' at graph 0.5,0.5 center\n"
           "plot [1:2][1:2] NaN notitle\nunset label 1\n";
  }
  return script + "plot " + joined(clauses, ", ") + "\n";
}

/// `--default-settings` keeps the user's start-up file from changing the picture.
ProgramResult run_gnuplot(std::string script) {
  try {
    return run_program({"gnuplot", "--default-settings"}, {.input = std::move(script)});
  } catch (const MissingProgram&) {
    throw MissingProgram(
        "@(plot) needs gnuplot, which was not found: on Debian, apt-get install gnuplot-nox");
  }
}

}  // namespace

void check_plot_file(const std::filesystem::path& file) {
  image_format(file);
  check_output_file("@(plot)", file);
  run_gnuplot("");
}

std::string plot_image(const std::string& format, const std::vector<Panel>& panels) {
  // The picture comes back on standard output, so gnuplot never sees the file's name.
  std::string script = fmt::format(
      "set encoding utf8\nset terminal {} noenhanced\nset grid linecolor '#d0d0d0'\nset errorbars 0.6\n"
      "set key below Left reverse samplen 2 width 1 height 0.8\nset pointintervalbox 0.01\n"
      "set lmargin 14\nset rmargin 4\nset offsets graph 0.02, graph 0.02, 0, 0\nset multiplot layout {},1\n",
      terminal(format, panels), panels.size());
  for (const Panel& panel : panels)
    script += panel_script(panel.shape == Panel::Shape::graph ? thinned(panel) : panel);
  const ProgramResult result = run_gnuplot(script + "unset multiplot\nunset output\n");
  if (result.status != 0 || result.output.empty()) {
    const std::string_view errors(result.errors.data(), result.errors.find_last_not_of(" \n") + 1);
    throw std::runtime_error(fmt::format("gnuplot could not draw the plot (status {}): {}", result.status,
                                         errors.substr(errors.rfind('\n') + 1)));
  }
  return result.output;
}

void write_plot(const std::filesystem::path& file, const std::vector<Panel>& panels) {
  write_atomically(file, plot_image(image_format(file), panels));
}

Plot plot_of(std::vector<Panel> panels) {
  return Plot(std::make_shared<const Plot::Panels>(Plot::Panels{std::move(panels)}));
}

std::string Plot::image(const std::string& format, const Context& context) const {
  return run_task(context, [&] { return plot_image(format, *panels_); });
}

void Plot::save(const std::filesystem::path& file, const Context& context) const {
  run_task(context, [&] { write_plot(file, *panels_); });
}

void Plot::check_file(const std::filesystem::path& file, const Context& context) {
  run_task(context, [&] { check_plot_file(file); });
}

}  // namespace lce
