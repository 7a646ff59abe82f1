#include "options.hpp"

namespace lce::cli {
namespace {

int run_verify(const Arguments& arguments, std::ostream& out) {
  const VerifyResult result = verify(request_from<VerifyRequest>(arguments), terminal());
  print(out, result, format_from(arguments), terminal());
  return result.verdict == "passed" ? 0 : 1;
}

}  // namespace

Command verify_command() {
  const OptionGroup checks = {
      "Checks",
      {{"input", "FILE",
        "your table, from lce derive (JSON, CSV), lce table or lce series; it sets the default --order"},
       {"seconds", "T", "roughly the CPU time that each engine may take; default 10"},
       variable_option(),
       format_option("verify")}};
  return {
      "verify",
      "Check a series against exact limits and against another engine",
      "",
      "lce verify --lattice bcc --order 20\nlce verify --components N --observable chi4 --input chi4.json",
      {observable_options(), lattice_options(), open_model_options(), checks, series_file_options(),
       work_options()},
      run_verify};
}

}  // namespace lce::cli
