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
  Arguments split = arguments;
  if (const std::vector<std::string> files = arguments.texts("data"); files.size() > 1) {
    split.given["data"] = {files.front()};
    split.given["more-data"].assign(files.begin() + 1, files.end());
  }
  return print_findings(split, out, monotony);
}

}  // namespace

Command monotony_command() {
  const OptionGroup data{
      "From simulations",
      {{"data", "FILE", "measured susceptibilities, by size and by coupling or temperature; repeats", true},
       {"sizes", "L,L,...", "the size of each file, block or column in turn, where the data do not say"},
       {"size-column", "NAME",
        "the column of the linear size L; each column by its name or its number from 1"},
       {"volume-column", "NAME", "in its place: that of the number of sites V"},
       {"coupling-column", "NAME", "the column of the coupling"},
       {"temperature-column", "NAME", "in its place: that of the temperature"},
       {"chi-column", "NAME", "the column of the susceptibility, or a list with one for each size"},
       {"error-column", "NAME", "the column of its standard error, a list likewise, or none"}}};
  OptionGroup series = observable_options(default_task_order);
  series.options = {series.options.front(), series.options.back()};
  return {"monotony",
          "Tell a first-order transition from a second-order one, by comparing volumes",
          "",
          "lce monotony --model blume-capel --extent 4,4,4 --vary delta=1:2.6:9 --plot r.svg\n"
          "lce monotony --data simulation.csv",
          {volume_options(), data, model_options(), lattice_options(), series, findings_options(),
           work_options()},
          run_monotony};
}

}  // namespace lce::cli
