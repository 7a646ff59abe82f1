#include <fmt/format.h>

#include <algorithm>

#include "generator/canonical/matrix_file.hpp"
#include "generator/canonical/maximal.hpp"
#include "generator/cli/command.hpp"
#include "generator/cli/problem_options.hpp"
#include "runtime/system/json.hpp"

namespace lce::cli {
namespace {

std::string permutations_text(const IncidenceMatrix& matrix, Ordering ordering) {
  return to_string(permutations_left(ranked_vertices(matrix, ordering)));
}

void print_json(std::ostream& out, const IncidenceMatrix& matrix, const MaximalForm& form) {
  Json permutations = Json::object(), order = Json::array();
  for (const Ordering ordering : all_orderings) {
    permutations.set(std::string(ordering_name(ordering)), Json::number(permutations_text(matrix, ordering)));
  }
  for (const int vertex : form.order) order.push(vertex + 1);
  Json document = json_document("lce-canonical", 1);
  document.set("maximal", Json::array_of(form.matrix.rows())).set("vertices", order);
  document.set("symmetry", Json::number(to_string(form.symmetry))).set("permutations", permutations);
  out << document.dump() << '\n';
}

void print_text(std::ostream& out, const IncidenceMatrix& matrix, const MaximalForm& form) {
  const std::size_t width = std::to_string(std::ranges::max(matrix.entries())).size();
  out << "maximal incidence matrix\n";
  for (const auto& row : form.matrix.rows()) {
    out << ' ';
    for (const int entry : row) out << fmt::format(" {:{}}", entry, width);
    out << '\n';
  }
  out << "its rows are the vertices";
  for (const int vertex : form.order) out << ' ' << vertex + 1;
  out << "\nsymmetry factor " << to_string(form.symmetry) << "\npermutations left by each ordering\n";
  for (const Ordering ordering : all_orderings) {
    out << fmt::format("  {:9} {}\n", ordering_name(ordering), permutations_text(matrix, ordering));
  }
}

int run_canonical(const Arguments& arguments, std::ostream& out) {
  const IncidenceMatrix matrix = read_matrix_file(arguments.operands.front());
  const auto print = arguments.text("format") == "json" ? print_json : print_text;
  print(out, matrix, maximal_form(matrix));
  return 0;
}

}  // namespace

Command canonical_command() {
  return {"canonical",
          "Bring an incidence matrix to its canonical form, and count its symmetries",
          "FILE",
          "printf '1 1 0 2\\n0 1 0\\n1 2\\n0\\n' | lce canonical -",
          {{"Output", {format_option({"text", "json"})}}},
          run_canonical};
}

}  // namespace lce::cli
