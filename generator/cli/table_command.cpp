#include <fmt/format.h>
#include <fmt/ranges.h>

#include "options.hpp"

namespace lce::cli {
namespace {

OptionGroup symbol_options() {
  return {"Symbols",
          {{"components", "1|N", "N keeps the number of components symbolic; default 1", false, {"1", "N"}},
           {"field", "", "admit odd v_n, with one component"},
           {"dynamical", "", "dynamical links, with cumulants g_n"},
           {"even-links", "", "dynamical links whose odd g_n are 0"},
           {"replicas",
            "1|R",
            "R keeps the number of replicas symbolic; default 1. A star table also takes 0, 2, ...",
            false,
            {},
            {"0", "1", "R"}}}};
}

OptionGroup star_table_options() {
  return {"A table of the star engine",
          {{"states", "Q", "of the Potts spins; default 2, and the letter q keeps it symbolic"},
           {"link-values", "NAME", fmt::format("{}", fmt::join(choices("link_values"), ", ")), false,
            choices("link_values")},
           {"diluted-sites", "", "keep the probability rho of a site as a symbol"}}};
}

int run_table(const Arguments& arguments, std::ostream& out) {
  if (arguments.has("list")) {
    if (arguments.given.size() > 1) throw InputError("--list takes no other option");
    for (const TableEntry& entry : list_tables())
      out << fmt::format("{:<32} order {:<3} {}\n", entry.name, entry.order, entry.problem);
    return 0;
  }
  const TableResult result = table(request_from<TableRequest>(arguments), terminal());
  if (!arguments.has("out")) out << result.text;
  return 0;
}

}  // namespace

Command table_command() {
  const OptionGroup output = {
      "Output",
      {{"out", "FILE", "default: standard output. NAME.cpp is a source for generated/"},
       {"list", "", "list the tables that ship with lce"}}};
  return {"table",
          "Write a polynomial series as a compact, checksummed table",
          "",
          "lce table --lattice sc --components N --observable chi2 --order 4\nlce table --list",
          {lattice_options(), symbol_options(), star_table_options(), observable_options(), work_options(),
           output},
          run_table};
}

}  // namespace lce::cli
