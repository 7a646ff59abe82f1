#include "options.hpp"

namespace lce::cli {
namespace {

int run_lattice(const Arguments& arguments, std::ostream& out) {
  const std::optional<std::string> plot_file = arguments.text("plot");
  if (plot_file) Plot::check_file(*plot_file, terminal());
  const LatticeResult result = describe_lattice(request_from<LatticeRequest>(arguments), terminal());
  print(out, result, format_from(arguments), terminal());
  if (plot_file) plot(result).save(*plot_file, terminal());
  return 0;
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
