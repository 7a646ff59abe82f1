#pragma once

#include <lce/lce.hpp>

#include <optional>
#include <ostream>
#include <string>
#include <vector>

#include "command.hpp"
#include "terminal.hpp"

// The options that several commands share, and the step from options to a request.
namespace lce::cli {

/// Gives each option to the field that has its name, with _ for -. The others are the command's to read.
void fill_fields(Fields fields, const Arguments& arguments);

template <class Request>
Request request_from(const Arguments& arguments) {
  Request request;
  fill_fields(Fields(request), arguments);
  return request;
}

OptionGroup model_options();

/// The same with --field, --dynamical and --joint, for commands that can leave the cumulants open.
OptionGroup open_model_options();

OptionGroup lattice_options();

/// --observable and --order. Without a default, --order is required.
OptionGroup observable_options(std::optional<int> default_order = std::nullopt);

/// --engine, --fresh, --threads, --memory, --also, --no-witness.
OptionGroup work_options();

Option variable_option();

Option method_option();

/// --shape and --column.
OptionGroup series_file_options();

/// --format, with the formats of `task`.
Option format_option(const std::string& task);

/// The value of --format, or else the default of this command.
std::string format_from(const Arguments& arguments);

/// --format and --plot.
OptionGroup findings_options(const std::string& task = "analyze");

/// Runs `task`, whose result has a plot: draws that if --plot asks for it, and then prints.
template <class Request, class Result>
int print_findings(const Arguments& arguments, std::ostream& out,
                   Result (*task)(const Request&, const Context&)) {
  const std::optional<std::string> file = arguments.text("plot");
  if (file) Plot::check_file(*file, terminal());
  const Result result = task(request_from<Request>(arguments), terminal());
  if (file) plot(result).save(*file, terminal());
  print(out, result, format_from(arguments), terminal());
  return 0;
}

/// The command, which also accepts these shared options although they change nothing in it. A script can then
/// pass one list of options to several commands. A value that would have to change the result is refused.
Command with_inert_options(Command command, const std::vector<std::string>& names);

}  // namespace lce::cli
