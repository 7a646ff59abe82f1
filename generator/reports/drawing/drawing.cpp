#include "generator/reports/drawing/drawing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "generator/reports/drawing/caption.hpp"
#include "generator/reports/drawing/layout.hpp"
#include "runtime/system/parallel.hpp"
#include "runtime/system/process.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

// Lengths are in units of the length of a graph's line.
constexpr double sheet_width = 17;
constexpr double gutter = 0.7;
constexpr double row_height = 0.32;
constexpr double character_width = 0.135;
constexpr double points_per_unit = 48;
constexpr int caption_width = 36;

/// Without "-0.00", so that rounding noise does not show.
std::string number(double value) {
  return fmt::format("{:g}", std::round(value * 100) / 100 + 0.0);
}

std::string coordinates(Point point) {
  return number(point.real()) + ',' + number(point.imag());
}

/// A graph with its caption. The picture is centred on the origin.
struct Panel {
  Picture picture;
  double height = 0;
  double width = 0;
  std::vector<std::string> rows;
};

Panel panel_of(const Drawing& drawing) {
  Panel panel;
  panel.picture = lay_out(drawing);
  const Box box = bounding_box(panel.picture);
  transform(panel.picture, 1, -(box.low + box.high) / 2.0);
  panel.height = box.height();
  panel.width = box.width();
  for (const std::string& line : drawing.caption) {
    for (const std::string& row : wrapped_rows(unicode_formula(line), caption_width)) {
      panel.rows.push_back(row);
      panel.width = std::max(panel.width, character_count(row) * character_width);
    }
  }
  return panel;
}

/// Writes DOT in which every node and every curve has its position.
class DotWriter {
 public:
  void add(const Picture& picture) {
    text_ += fmt::format("  subgraph graph{} {{\n", ++graphs_);
    std::vector<std::string> vertices;
    vertices.reserve(picture.dots.size());
    for (const Point dot : picture.dots) vertices.push_back(node(dot, "width=0.085"));
    const auto end = [&](Point point) {
      const auto dot = std::ranges::find(picture.dots, point);
      return dot == picture.dots.end() ? node(point, "width=0, style=invis")
                                       : vertices[dot - picture.dots.begin()];
    };
    for (const BezierChain& stroke : picture.strokes) {
      std::vector<std::string> controls;
      controls.reserve(stroke.controls.size());
      for (const Point point : stroke.controls) controls.push_back(coordinates(point * points_per_unit));
      const std::string from = end(stroke.controls.front()), to = end(stroke.controls.back());
      text_ += fmt::format("    {} -- {} [pos=\"{}\"{}];\n", from, to, joined(controls, " "),
                           stroke.dashed ? ", style=dashed, penwidth=0.8" : "");
    }
    for (const Point ring : picture.rings) node(ring, "width=0.06, fillcolor=white");
    for (const Label& label : picture.labels) add_text(label.centre, label.text);
    text_ += "  }\n";
  }

  void add_text(Point centre, const std::string& text) {
    std::string escaped;
    for (const char letter : text) {
      escaped += letter == '&' ? "&amp;" : std::string(letter == '"' || letter == '\\', '\\') + letter;
    }
    node(centre, fmt::format("shape=plain, label=\"{}\"", escaped));
  }

  std::string finish() const {
    return "// Render with: neato -n2 -Tsvg\ngraph sheet {\n  graph [outputorder=edgesfirst, pad=0.2];\n"
           "  node [shape=point, fontname=\"DejaVu Serif\", fontsize=10];\n  edge [penwidth=1.1];\n" +
           text_ + "}\n";
  }

 private:
  std::string node(Point centre, const std::string& attributes) {
    std::string name = fmt::format("n{}", ++nodes_);
    text_ +=
        fmt::format("    {} [pos=\"{}\", {}];\n", name, coordinates(centre * points_per_unit), attributes);
    return name;
  }

  std::string text_;
  int graphs_ = 0;
  int nodes_ = 0;
};

std::string dot_sheet(std::vector<Panel>& panels) {
  DotWriter writer;
  double top = 0;
  for (auto first = panels.begin(); first != panels.end();) {
    auto last = first;
    double width = 0, height = 0, captions = 0;
    for (; last != panels.end() && (last == first || width + last->width <= sheet_width); ++last) {
      width += last->width + gutter;
      height = std::max(height, last->height);
      captions = std::max(captions, std::ssize(last->rows) * row_height);
    }
    for (double left = 0; first != last; left += first->width + gutter, ++first) {
      Point centre(left + first->width / 2, top - height / 2);
      transform(first->picture, 1, centre);
      writer.add(first->picture);
      centre.imag(top - height - 0.1);
      for (const std::string& row : first->rows) writer.add_text(centre -= Point(0, row_height), row);
    }
    top -= height + captions + gutter;
  }
  return writer.finish();
}

std::string svg_from_dot(const std::string& dot) {
  try {
    ProgramResult result = run_program({"neato", "-n2", "-Tsvg"}, {.input = dot});
    if (result.status != 0) throw std::runtime_error("Graphviz's neato failed: " + result.errors);
    return std::move(result.output);
  } catch (const MissingProgram&) {
    throw MissingProgram("SVG needs the program neato: install the package graphviz, or ask for DOT or TikZ");
  }
}

std::string tikz_picture(const Drawing& drawing, const Panel& panel) {
  const auto at = [](Point point) { return '(' + coordinates(point) + ')'; };
  const double bottom = -panel.height / 2 - 0.15;
  std::string text =
      fmt::format("\\begin{{tikzpicture}}[x=9mm, y=9mm, baseline={{{}}}, line width=0.6pt, line cap=round]\n",
                  at({0, bottom}));
  for (const BezierChain& stroke : panel.picture.strokes) {
    text += (stroke.dashed ? "  \\draw[densely dashed, thin] " : "  \\draw ") + at(stroke.controls[0]);
    for (auto point = stroke.controls.begin() + 1; point != stroke.controls.end(); point += 3) {
      text += fmt::format(" .. controls {} and {} .. {}", at(point[0]), at(point[1]), at(point[2]));
    }
    text += ";\n";
  }
  for (const Point dot : panel.picture.dots) text += "  \\fill " + at(dot) + " circle (1.7pt);\n";
  for (const Point ring : panel.picture.rings)
    text += "  \\draw[fill=white] " + at(ring) + " circle (1.2pt);\n";
  for (const Label& label : panel.picture.labels) {
    text += fmt::format("  \\node[font=\\scriptsize, inner sep=0pt] at {} {{${}$}};\n", at(label.centre),
                        latex_formula(label.text));
  }
  std::vector<std::string> rows;
  for (const std::string& line : drawing.caption) {
    for (const std::string& row : wrapped_rows(line, caption_width))
      rows.push_back('$' + latex_formula(row) + '$');
  }
  text += fmt::format("  \\node[below, align=center, font=\\footnotesize] at {} {{{}}};\n", at({0, bottom}),
                      joined(rows, " \\\\ "));
  text += fmt::format("  \\path {};\n", at({0, panel.height / 2 + gutter / 2}));
  return text + "\\end{tikzpicture}\\quad\n";
}

}  // namespace

std::string draw_sheet(const std::vector<Drawing>& drawings, SheetFormat format) {
  std::vector<Panel> panels(drawings.size());
  parallel_for(drawings.size(), 0,
               [&](std::size_t index, int) { panels[index] = panel_of(drawings[index]); });
  if (format == SheetFormat::dot) return dot_sheet(panels);
  if (format == SheetFormat::svg) return svg_from_dot(dot_sheet(panels));
  std::string text =
      "% Needs \\usepackage{tikz}. Set it in a center environment, and rows break by themselves.\n";
  for (std::size_t index = 0; index < panels.size(); ++index)
    text += tikz_picture(drawings[index], panels[index]);
  return text;
}

}  // namespace lce
