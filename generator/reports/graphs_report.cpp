#include <fmt/format.h>

#include <algorithm>

#include "generator/reports/drawing/drawing.hpp"
#include "generator/reports/report.hpp"

namespace lce {
namespace {

using VertexPair = ListedGraph::VertexPair;

Json listing_document() {
  return json_document("lce-graphs", 1);
}

std::string matrix_text(const std::vector<std::vector<int>>& matrix) {
  std::string text;
  for (const std::vector<int>& row : matrix) {
    text += text.empty() ? "[" : "; ";
    for (std::size_t column = 0; column < row.size(); ++column) {
      text += (column == 0 ? "" : " ") + std::to_string(row[column]);
    }
  }
  return text + "]";
}

/// People count vertices from 1.
std::string pairs_text(const std::vector<VertexPair>& pairs) {
  std::string text;
  for (const auto& [from, to] : pairs)
    text += fmt::format("{}{}-{}", text.empty() ? "" : " ", from + 1, to + 1);
  return "(" + text + ")";
}

Json pairs_json(const std::vector<VertexPair>& pairs) {
  Json list = Json::array();
  for (const auto& [from, to] : pairs) list.push(Json::array().push(from + 1).push(to + 1));
  return list;
}

Json graph_json(const ListedGraph& graph) {
  Json entry = Json::object();
  entry.set("incidence", Json::array_of(graph.incidence));
  if (graph.replicas) {
    Json ties = Json::array();
    for (const auto& lines : graph.multiple_lines) ties.push(pairs_json(lines));
    entry.set("multiple_lines", ties).set("replicas", plain_text(*graph.replicas));
  }
  if (!graph.leg_pairs.empty()) entry.set("leg_pairs", pairs_json(graph.leg_pairs));
  entry.set("symmetry", Json::number(graph.symmetry)).set("leg_orderings", Json::number(graph.leg_orderings));
  entry.set("internal", plain_text(graph.internal));
  if (graph.embedding) entry.set("embedding", plain_text(*graph.embedding));
  return entry.set("vertices", plain_text(graph.vertices)).set("weight", plain_text(graph.weight));
}

std::string caption_line(std::string formula) {
  std::ranges::replace(formula, '*', ' ');
  return formula;
}

/// The two legs of a pair of the overlap are named for the site that they share.
std::vector<std::string> leg_names(const ListedGraph& graph) {
  std::vector<std::string> names(graph.leg_pairs.empty() ? 0 : graph.incidence.size());
  char site = 'x';
  for (const auto& [first, second] : graph.leg_pairs) {
    names[first] += site;
    names[second] += site++;
  }
  return names;
}

Drawing drawing_of(const ListedGraph& graph) {
  Drawing drawing;
  drawing.leg_names = leg_names(graph);
  for (int row = 0; row < std::ssize(graph.incidence); ++row) {
    drawing.legs.push_back(graph.incidence[row][row]);
    for (int column = 0; column < row && graph.multiple_lines.empty(); ++column) {
      drawing.lines.insert(drawing.lines.end(), graph.incidence[row][column], {column, row});
    }
  }
  for (const auto& lines : graph.multiple_lines) {
    Tie& tie = drawing.ties.emplace_back();
    for (const auto& [from, to] : lines) {
      tie.push_back(static_cast<int>(drawing.lines.size()));
      drawing.lines.push_back({from, to});
    }
  }
  std::string factors = "S = " + graph.symmetry;
  if (graph.embedding) factors += ", E = " + plain_text(*graph.embedding);
  const std::string internal = plain_text(graph.internal);
  const std::string replicas = graph.replicas ? plain_text(*graph.replicas) : "1";
  if (internal != "1") factors += ", C = " + internal;
  if (replicas != "1") factors += ", replicas " + replicas;
  drawing.caption = {caption_line(factors), caption_line(plain_text(graph.weight))};
  return drawing;
}

std::string json_opening() {
  return "{\n  \"format\": " + listing_document().at("format").dump_line() + ",\n  \"graphs\": [";
}

std::string sheet_of(const GraphsResult& result, const std::string& format) {
  if (!result.weight) throw InputError("@(count) draws nothing: use @(format=text) or json");
  if (result.graphs.size() > most_drawings)
    throw InputError(fmt::format("a sheet holds at most {} graphs, and these are {}", most_drawings,
                                 result.graphs.size()));
  if (result.graphs.empty()) notice("there are no such graphs, so the sheet is empty");
  std::vector<Drawing> drawings(result.graphs.size());
  std::ranges::transform(result.graphs, drawings.begin(), drawing_of);
  return draw_sheet(drawings, format == "svg"   ? SheetFormat::svg
                              : format == "dot" ? SheetFormat::dot
                                                : SheetFormat::tikz);
}

}  // namespace

GraphsPrinter::GraphsPrinter(const std::string& format, const Context& context) : as_json_(format == "json") {
  run_task(context, [&] { check_format("", format); });
}

void GraphsPrinter::print(std::ostream& out, const ListedGraph& graph) {
  ++printed_;
  if (as_json_) {
    out << (printed_ == 1 ? json_opening() : ",") << "\n    " << graph_json(graph).dump_line();
    return;
  }
  out << "graph " << std::to_string(printed_) << ": " << matrix_text(graph.incidence) << '\n';
  if (!graph.multiple_lines.empty()) {
    out << "  multiple-lines";
    for (const auto& lines : graph.multiple_lines) out << ' ' << pairs_text(lines);
    out << '\n';
  }
  if (!graph.leg_pairs.empty()) out << "  leg pairs " << pairs_text(graph.leg_pairs) << '\n';
  out << "  symmetry " << graph.symmetry << ", internal " << plain_text(graph.internal);
  if (graph.replicas) out << ", replicas " << plain_text(*graph.replicas);
  if (graph.embedding) out << ", embedding " << plain_text(*graph.embedding);
  out << ", vertices " << plain_text(graph.vertices) << "\n  weight " << plain_text(graph.weight) << '\n';
}

void GraphsPrinter::finish(std::ostream& out, const GraphsResult& total) const {
  const std::string count = std::to_string(total.count);
  if (!total.weight) {
    out << (as_json_ ? listing_document().set("count", total.count).dump() : count) << '\n';
  } else if (as_json_) {
    out << (printed_ == 0 ? json_opening() : "") << "\n  ],\n  \"count\": " << count
        << ",\n  \"weight\": " << Json(plain_text(*total.weight)).dump_line() << "\n}\n";
  } else {
    out << count << (total.count == 1 ? " graph" : " graphs") << ", total weight "
        << plain_text(*total.weight) << '\n';
  }
}

void print(std::ostream& out, const GraphsResult& result, const std::string& format, const Context& context) {
  run_task(context, [&] {
    check_format("graphs", format);
    if (format != "text" && format != "json") {
      out << sheet_of(result, format);
      return;
    }
    GraphsPrinter printer(format);
    for (const ListedGraph& graph : result.graphs) printer.print(out, graph);
    printer.finish(out, result);
  });
}

}  // namespace lce
