#include "options.hpp"

namespace lce::cli {
namespace {

int run_zone(const Arguments& arguments, std::ostream& out) {
  return print_findings(arguments, out, zone);
}

}  // namespace

Command zone_command() {
  const OptionGroup points = {
      "Points",
      {{"K", "X", "the coupling, of either sign; required"},
       {"T", "X", "in its place: the temperature 1/K"},
       {"path", "Q;Q;...", "corners in reciprocal cell vectors: '0,0;1/2,0;1/2,1/2'"},
       {"plane", "U;V[;C]", "q = C + s U + t V for s and t from -1 to 1; default: the first two axes"},
       {"steps", "S", "along each leg of the path, or along U and V; default 50 or 24"},
       observable_options(default_task_order).options.back()}};
  const OptionGroup output = {
      "Output",
      {variable_option(), format_option("zone"), {"plot", "FILE", "draw S(q) too, as .svg, .pdf or .png"}}};
  return {"zone",
          "Sum the structure factor S(q) along a path or over a plane of the Brillouin zone",
          "",
          "lce zone --model ising --lattice triangular --K -0.15 --order 10 --plot plane.svg\n"
          "lce zone --model ising --lattice square --K 0.2 --order 12 --path '0,0;1/2,0;1/2,1/2;0,0'",
          {points, lattice_options(), model_options(), output, work_options()},
          run_zone};
}

}  // namespace lce::cli
