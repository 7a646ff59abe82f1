#include "options.hpp"

namespace lce::cli {
namespace {

OptionGroup volume_options() {
  return {"From series",
          {{"against", "L,L,...", "the larger extent, to which that of --extent is compared; default inf"},
           {"vary", "NAME=FROM:TO:POINTS[:log]",
            "look for a tricritical point in this parameter; a second --vary traces its line along another",
            true}}};
}

int run_monotony(const Arguments& arguments, std::ostream& out) {
  return print_findings(arguments, out, monotony);
}

}  // namespace

Command monotony_command() {
  const OptionGroup data{
      "From simulations",
      {{"data", "FILE", "a table with columns L or V, kappa or beta, chi, and optionally error"}}};
  return {"monotony",
          "Tell a first-order transition from a second-order one, by comparing volumes",
          "",
          "lce monotony --model blume-capel --extent 4,4,4 --vary delta=1:2.6:9 --plot r.svg\n"
          "lce monotony --data simulation.csv",
          {volume_options(), data, model_options(), lattice_options(), observable_options(default_task_order),
           findings_options(), work_options()},
          run_monotony};
}

}  // namespace lce::cli
