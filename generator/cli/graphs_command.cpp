#include "options.hpp"

namespace lce::cli {
namespace {

int run_graphs(const Arguments& arguments, std::ostream& out) {
  auto request = request_from<GraphsRequest>(arguments);
  const std::string format = format_from(arguments);
  request.for_sheet = format != "text" && format != "json";
  if (request.for_sheet) {
    if (request.count) throw InputError("--count draws nothing: use --format text or json");
    print(out, list_graphs(request, terminal()), format, terminal());
  } else {
    GraphsPrinter printer(format);
    printer.finish(out,
                   visit_graphs(
                       request, [&](const ListedGraph& graph) { printer.print(out, graph); }, terminal()));
  }
  return 0;
}

OptionGroup graph_options() {
  return {"Graphs",
          {{"lines", "L", "the number of internal lines; required"},
           {"legs", "n", "the number of external lines, up to 8; default 2"},
           {"observable", "NAME", "in place of --legs: free-energy, chi1 to chi8, mu2 or overlap"},
           {"bipartite", "", "only graphs without odd cycles"},
           {"irreducible", "", "only one-particle irreducible graphs"},
           {"two-connected", "", "only graphs without a cut vertex"}}};
}

}  // namespace

Command graphs_command() {
  OptionGroup lattices = lattice_options();
  lattices.options.front().help += "; none admits all graphs";
  lattices.options.front().hints.emplace_back("none");
  const OptionGroup output = {"Output",
                              {{"count", "", "print only the number of graphs"}, format_option("graphs")}};
  return {"graphs",
          "List, count or draw the connected graphs of one order, with their weights",
          "",
          "lce graphs --lines 3 --legs 2 --components N\n"
          "lce graphs --lines 8 --legs 0 --field --lattice none --count\n"
          "lce graphs --lines 2 --legs 0 --field --dynamical --format svg > graphs.svg",
          {graph_options(), lattices, open_model_options(), output},
          run_graphs};
}

}  // namespace lce::cli
