#include <fmt/format.h>
#include <lce/error.hpp>

#include "generator/cli/problem_options.hpp"
#include "generator/store/shipped.hpp"
#include "runtime/system/files.hpp"
#include "runtime/system/output_file.hpp"
#include "runtime/system/process.hpp"

namespace lce::cli {
namespace {

OptionGroup symbol_options() {
  return {"Symbols",
          {{"components", "1|N", "N keeps the number of components symbolic; default 1", false, {"1", "N"}},
           {"field", "", "admit odd v_n, with one component"},
           {"dynamical", "", "dynamical links, with cumulants g_n"},
           {"even-links", "", "dynamical links whose odd g_n are 0"},
           {"replicas", "1|R", "R keeps the number of replicas symbolic; default 1", false, {"1", "R"}}}};
}

Variables variables_from(const Arguments& arguments) {
  Variables variables;
  variables.spins = arguments.has("field") ? Spins::field : Spins::scalar;
  if (arguments.text("components") == "N") {
    if (arguments.has("field")) throw InputError("--field needs one component, not --components N");
    variables.spins = Spins::vector;
  }
  if (arguments.has("dynamical")) variables.links = Links::scalar;
  if (arguments.has("even-links")) variables.links = Links::even;
  variables.replicas = arguments.text("replicas") == "R";
  return variables;
}

/// The options that fix the table, in one order, so that the same table always has the same stamp.
std::string stamp(const Arguments& arguments, const std::filesystem::path& file) {
  std::vector<std::string> words = {"lce", "table"};
  for (const OptionGroup& group : {lattice_options(), symbol_options(), observable_options()}) {
    for (const Option& option : group.options) {
      for (const std::string& value : arguments.texts(option.name)) {
        words.push_back("--" + option.name);
        if (!value.empty()) words.push_back(value);
      }
    }
  }
  words.insert(words.end(), {"--out", file.filename()});
  return shell_line(words);
}

void list_shipped(std::ostream& out) {
  for (const ShippedTable& table : shipped_tables()) {
    const TableHeader header = table.header();
    out << fmt::format("{:<32} order {:<3} {}\n", table.name, header.order, header.problem);
  }
}

int run_table(const Arguments& arguments, std::ostream& out) {
  if (arguments.has("list")) {
    if (arguments.given.size() > 1) throw InputError("--list takes no other option");
    list_shipped(out);
    return 0;
  }
  const std::filesystem::path file = arguments.text("out").value_or("");
  const bool as_source = file.extension() == ".cpp";
  if (!file.empty()) check_output_file("--out", file);
  if (as_source) check_shipped_name(file.stem());
  const SeriesTable table =
      derive_table(problem_from(arguments, variables_from(arguments)), derive_options_from(arguments));
  if (file.empty()) {
    out << table_text(table);
  } else {
    write_atomically(
        file, as_source ? shipped_source(table, file.stem(), stamp(arguments, file)) : table_text(table));
  }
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
          {lattice_options(), symbol_options(), observable_options(), work_options(), output},
          run_table};
}

}  // namespace lce::cli
