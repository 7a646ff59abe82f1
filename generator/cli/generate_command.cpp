#include "options.hpp"

namespace lce::cli {
namespace {

int run_generate(const Arguments& arguments, std::ostream& out) {
  auto request = request_from<GenerateRequest>(arguments);
  request.command = arguments.words;
  print(out, generate(request, terminal()), format_from(arguments), terminal());
  return 0;
}

}  // namespace

Command generate_command() {
  const OptionGroup output = {
      "Output",
      {{"out", "DIR", "a new or empty folder, or one that holds an earlier package"},
       {"name", "NAME", "the package is lce_NAME; default: the observable and the lattice, as in chi2_sc"},
       variable_option(),
       format_option("generate")}};
  return {"generate",
          "Write a series as a self-contained C++ package, with C and Python interfaces",
          "",
          "lce generate --lattice sc --observable chi2 --components N --order 20 --out chi2",
          {observable_options(), lattice_options(), open_model_options(), output, work_options()},
          run_generate};
}

}  // namespace lce::cli
