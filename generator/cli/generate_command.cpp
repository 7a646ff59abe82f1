#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>

#include "generator/cli/derived_series.hpp"
#include "generator/cli/model_options.hpp"
#include "generator/cli/problem_options.hpp"
#include "generator/package/package.hpp"
#include "generator/package/package_folder.hpp"
#include "runtime/system/context.hpp"
#include "runtime/system/json.hpp"
#include "runtime/system/process.hpp"
#include "runtime/system/suggest.hpp"

namespace lce::cli {
namespace {

/// Whoever gives a model may expect a package in its parameters.
void mention_open_cumulants(const Model& model, const std::vector<std::string>& symbols) {
  const auto belongs_to_a_measure = [&](const std::string& symbol) {
    const Measure* owner = owner_of_cumulant(model, symbol);
    return owner != nullptr && !std::holds_alternative<std::monostate>(owner->form);
  };
  if (model.joint || std::ranges::none_of(symbols, belongs_to_a_measure)) return;
  notice(
      "the model's cumulants are not all rational numbers, so the package takes them as inputs; "
      "'lce scan' takes the model's own parameters");
}

int run_generate(const Arguments& arguments, std::ostream& out) {
  const std::optional<std::string> folder = arguments.text("out");
  if (!folder) throw InputError("--out is missing: name the folder for the package");
  const Model model = model_from(arguments);
  const Problem problem = model_problem(arguments, model);
  const Caption caption = caption_of(arguments, problem, model);
  const std::string name = arguments.text("name").value_or(default_package_name(caption));
  check_package_name(name);
  check_package_folder(*folder);

  const Expansion polynomials = polynomials_to_package(arguments, problem, model);
  const std::string command = "lce " + shell_line(arguments.words);
  const Package package = make_package(polynomials, name, caption, command);
  write_package(*folder, package, command);
  mention_open_cumulants(model, polynomials.symbols);
  if (arguments.text("format") == "json") {
    out << json_document("lce-generation", 1)
               .set("name", package.name)
               .set("folder", *folder)
               .set("inputs", Json::array_of(polynomials.symbols))
               .dump()
        << '\n';
    return 0;
  }
  out << fmt::format("{} is in {}. Its inputs: {}\n", package.name, *folder,
                     polynomials.symbols.empty() ? "none" : joined(polynomials.symbols, " "));
  return 0;
}

}  // namespace

Command generate_command() {
  const OptionGroup output = {
      "Output",
      {{"out", "DIR", "a new or empty folder, or one that holds an earlier package"},
       {"name", "NAME", "the package is lce_NAME; default: the observable and the lattice, as in chi2_sc"},
       variable_option(),
       format_option({"text", "json"})}};
  return {"generate",
          "Write a series as a self-contained C++ package, with C and Python interfaces",
          "",
          "lce generate --lattice sc --observable chi2 --components N --order 20 --out chi2",
          {observable_options(), lattice_options(), open_model_options(), output, work_options()},
          run_generate};
}

}  // namespace lce::cli
