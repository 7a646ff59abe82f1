#include <unistd.h>

#include "options.hpp"

namespace lce::cli {
namespace {

OptionGroup shard_options() {
  return {
      "Job arrays",
      {{"shard", "I/N", "derive only share I of N, for 'lce merge'; I is from 1 to N, or from 0 to N - 1"},
       {"out", "FILE", "where the shard goes; default: standard output"}}};
}

void write_shard(const Arguments& arguments, std::ostream& out) {
  const auto request = request_from<ShardRequest>(arguments);
  if (request.out.is_given()) return derive_shard(request, terminal());
  if (isatty(STDOUT_FILENO) != 0) throw InputError("--shard needs --out FILE, or a redirection");
  derive_shard(request, out, terminal());
}

int run_derive(const Arguments& arguments, std::ostream& out) {
  if (arguments.has("shard")) {
    write_shard(arguments, out);
    return 0;
  }
  if (arguments.has("out")) throw InputError("--out goes with --shard; a series goes to standard output");
  auto request = request_from<DeriveRequest>(arguments);
  request.collected = is_collected(format_from(arguments));
  print(out, derive(request, terminal()), format_from(arguments), terminal());
  return 0;
}

}  // namespace

Command derive_command() {
  return {"derive",
          "Print a series as polynomials or closed forms in whatever is left open",
          "",
          "lce derive --lattice sc --observable chi2 --components N --order 4\n"
          "lce derive --model nvector --components N --order 8 --format latex\n"
          "lce derive --vertices v2=a,v4=-b^2,rest=0 --order 6 --format sympy",
          {observable_options(),
           lattice_options(),
           open_model_options(),
           {"Output", {variable_option(), format_option("derive")}},
           work_options(),
           shard_options()},
          run_derive};
}

}  // namespace lce::cli
