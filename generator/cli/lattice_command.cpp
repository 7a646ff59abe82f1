#include "options.hpp"

namespace lce::cli {
namespace {

int run_lattice(const Arguments& arguments, std::ostream& out) {
  return print_findings(arguments, out, describe_lattice);
}

}  // namespace

Command lattice_command() {
  const OptionGroup output = {"Output",
                              {format_option("lattice"),
                               {"plot", "FILE", "draw the lattice too, as .svg, .pdf or .png"},
                               {"cells", "C", "how many cells to draw along each cell vector"}}};
  return {"lattice",
          "List and draw the sites, species and bonds of a lattice",
          "",
          "lce lattice --lattice kagome --plot kagome.svg\n"
          "lce lattice --lattice square --couplings 1,x --format json",
          {lattice_options(), output},
          run_lattice};
}

}  // namespace lce::cli
