#include "generator/reports/graphs_report.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>

#include "runtime/system/context.hpp"
#include "runtime/system/json.hpp"

namespace lce::graphs {
namespace {

constexpr std::size_t most_drawings = 2000;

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
    entry.set("multiple_lines", ties).set("replicas", *graph.replicas);
  }
  if (!graph.leg_pairs.empty()) entry.set("leg_pairs", pairs_json(graph.leg_pairs));
  entry.set("symmetry", Json::number(graph.symmetry)).set("leg_orderings", Json::number(graph.leg_orderings));
  entry.set("internal", graph.internal);
  if (graph.embedding) entry.set("embedding", *graph.embedding);
  return entry.set("vertices", graph.vertices).set("weight", graph.weight);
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
  if (graph.embedding) factors += ", E = " + *graph.embedding;
  if (graph.internal != "1") factors += ", C = " + graph.internal;
  if (graph.replicas.value_or("1") != "1") factors += ", replicas " + graph.replicas.value_or("");
  drawing.caption = {caption_line(factors), caption_line(graph.weight)};
  return drawing;
}

}  // namespace

void print_listing(std::ostream& out, const Listing& listing) {
  std::uint64_t number = 0;
  const ListingTotal total = listing.list([&](const ListedGraph& graph) {
    out << "graph " << ++number << ": " << matrix_text(graph.incidence) << '\n';
    if (!graph.multiple_lines.empty()) {
      out << "  multiple-lines";
      for (const auto& lines : graph.multiple_lines) out << ' ' << pairs_text(lines);
      out << '\n';
    }
    if (!graph.leg_pairs.empty()) out << "  leg pairs " << pairs_text(graph.leg_pairs) << '\n';
    out << "  symmetry " << graph.symmetry << ", internal " << graph.internal;
    if (graph.replicas) out << ", replicas " << *graph.replicas;
    if (graph.embedding) out << ", embedding " << *graph.embedding;
    out << ", vertices " << graph.vertices << "\n  weight " << graph.weight << '\n';
  });
  out << total.graphs << (total.graphs == 1 ? " graph" : " graphs") << ", total weight " << total.weight
      << '\n';
}

void print_listing_json(std::ostream& out, const Listing& listing) {
  // Nothing is printed until the listing has accepted its input.
  std::string opening =
      "{\n  \"format\": " + listing_document().at("format").dump_line() + ",\n  \"graphs\": [";
  const ListingTotal total = listing.list([&](const ListedGraph& graph) {
    out << (opening.empty() ? "," : std::exchange(opening, "")) << "\n    " << graph_json(graph).dump_line();
  });
  out << opening << "\n  ],\n  \"count\": " << total.graphs
      << ",\n  \"weight\": " << Json(total.weight).dump_line() << "\n}\n";
}

void print_count_json(std::ostream& out, const Listing& listing) {
  out << listing_document().set("count", listing.count()).dump() << '\n';
}

void print_sheet(std::ostream& out, const Listing& listing, SheetFormat format) {
  std::vector<Drawing> drawings;
  listing.list([&](const ListedGraph& graph) {
    if (drawings.size() == most_drawings) {
      throw InputError(
          fmt::format("a sheet holds at most {} graphs, and these are roughly {:.0f}: ask for fewer "
                      "lines, or add a filter such as @(irreducible)",
                      most_drawings, std::max(listing.expected_graphs(), most_drawings + 1.0)));
    }
    drawings.push_back(drawing_of(graph));
  });
  if (drawings.empty()) notice("there are no such graphs, so the sheet is empty");
  out << draw_sheet(drawings, format);
}

}  // namespace lce::graphs
