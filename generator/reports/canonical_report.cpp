#include <fmt/format.h>

#include <algorithm>

#include "generator/reports/report.hpp"

namespace lce {
namespace {

std::string canonical_text(const CanonicalResult& result) {
  std::size_t width = 1;
  for (const std::vector<int>& row : result.maximal) {
    for (const int entry : row) width = std::max(width, std::to_string(entry).size());
  }
  std::string text = "maximal incidence matrix\n";
  for (const std::vector<int>& row : result.maximal) {
    text += ' ';
    for (const int entry : row) text += fmt::format(" {:{}}", entry, width);
    text += '\n';
  }
  text += "its rows are the vertices";
  for (const int vertex : result.vertices) text += fmt::format(" {}", vertex + 1);
  text += "\nsymmetry factor " + result.symmetry + "\npermutations left by each ordering\n";
  for (const auto& [ordering, count] : result.permutations)
    text += fmt::format("  {:9} {}\n", ordering, count);
  return text;
}

Json canonical_json(const CanonicalResult& result) {
  Json permutations = Json::object(), vertices = Json::array();
  for (const auto& [ordering, count] : result.permutations) permutations.set(ordering, Json::number(count));
  for (const int vertex : result.vertices) vertices.push(vertex + 1);
  return json_document("lce-canonical", 1)
      .set("maximal", Json::array_of(result.maximal))
      .set("vertices", vertices)
      .set("symmetry", Json::number(result.symmetry))
      .set("permutations", permutations);
}

}  // namespace

void print(std::ostream& out, const CanonicalResult& result, const std::string& format,
           const Context& context) {
  print_text_or_json(out, result, format, context, canonical_text, canonical_json);
}

}  // namespace lce
