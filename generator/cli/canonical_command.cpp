#include "options.hpp"

namespace lce::cli {
namespace {

int run_canonical(const Arguments& arguments, std::ostream& out) {
  CanonicalRequest request;
  request.file = arguments.operands.front();
  print(out, canonical(request, terminal()), format_from(arguments), terminal());
  return 0;
}

}  // namespace

Command canonical_command() {
  return {"canonical",
          "Bring an incidence matrix to its canonical form, and count its symmetries",
          "FILE",
          "printf '1 1 0 2\\n0 1 0\\n1 2\\n0\\n' | lce canonical -",
          {{"Output", {format_option("canonical")}}},
          run_canonical};
}

}  // namespace lce::cli
