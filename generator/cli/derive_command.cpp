#include <fmt/format.h>
#include <unistd.h>
#include <lce/error.hpp>

#include <charconv>

#include "generator/cli/derived_series.hpp"
#include "generator/cli/model_options.hpp"
#include "generator/cli/problem_options.hpp"
#include "generator/expansion/sharding.hpp"
#include "runtime/system/files.hpp"
#include "runtime/system/output_file.hpp"
#include "runtime/system/suggest.hpp"

namespace lce::cli {
namespace {

OptionGroup shard_options() {
  return {
      "Job arrays",
      {{"shard", "I/N", "derive only share I of N, for 'lce merge'; I is from 1 to N, or from 0 to N - 1"},
       {"out", "FILE", "where the shard goes; default: standard output"}}};
}

/// Shard 0 is shard N, so that an array may count from either.
std::pair<int, int> shard_from_text(const std::string& text) {
  int index = -1, count = 0;
  const char* const end = text.data() + text.size();
  const char* const slash = std::from_chars(text.data(), end, index).ptr;
  if (*slash != '/' || std::from_chars(slash + 1, end, count).ptr != end || count < 1 ||
      count > most_shards || index < 0 || index > count) {
    throw InputError(fmt::format("--shard: {} is not I/N, as in 3/7, with I at most N and N from 1 to {}",
                                 in_quotes(text), most_shards));
  }
  return {index == 0 ? count : index, count};
}

void write_shard(const Arguments& arguments, const Problem& problem, const std::string& shard,
                 std::ostream& out) {
  const auto [index, count] = shard_from_text(shard);
  const std::filesystem::path file = arguments.text("out").value_or("");
  if (!file.empty()) check_output_file("--out", file);
  if (file.empty() && isatty(STDOUT_FILENO) != 0)
    throw InputError("--shard needs --out FILE, or a redirection");
  derive_shard(problem, derive_options_from(arguments), index, count, arguments.words,
               [&](const std::string& text) {
                 if (file.empty()) {
                   out << text << std::flush;
                 } else {
                   write_atomically(file, text);
                 }
               });
}

int run_derive(const Arguments& arguments, std::ostream& out) {
  Model model = model_from(arguments);
  const Problem problem = model_problem(arguments, model);
  // With nothing else open, the polynomials of listed states are those in their joint cumulants.
  if (problem.variables.spins == Spins::joint && is_concrete(model) &&
      !problem.lattice.symbolic_dimension()) {
    model.joint = true;
  }
  if (const std::optional<std::string> shard = arguments.text("shard")) {
    write_shard(arguments, problem, *shard, out);
    return 0;
  }
  if (arguments.has("out")) throw InputError("--out goes with --shard; a series goes to standard output");
  check_parameter_names(arguments, model);
  print_derived(out, arguments, problem, model, derive(problem, derive_options_from(arguments)));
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
          {observable_options(), lattice_options(), open_model_options(), derived_output_options(),
           work_options(), shard_options()},
          run_derive};
}

}  // namespace lce::cli
