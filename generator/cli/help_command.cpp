#include <lce/error.hpp>

#include "command.hpp"
#include "help.hpp"

namespace lce::cli {
namespace {

int run_help(const Arguments& arguments, std::ostream& out) {
  const std::string format = arguments.text("format").value_or("text");
  if (!arguments.operands.empty()) {
    if (format != "text") throw InputError("--format " + format + " covers all commands: name none");
    out << command_help(command_named(arguments.operands.front()));
  } else if (format == "text") {
    out << overview_help(commands());
  } else {
    out << (format == "man" ? man_page(commands()) : bash_completion(commands()));
  }
  return 0;
}

}  // namespace

Command help_command() {
  const Option format{"format",
                      "NAME",
                      "text (default); man, the man page; or bash, the completion script",
                      false,
                      {"text", "man", "bash"}};
  return {"help",
          "Describe the commands, or one command's options",
          "[COMMAND]",
          "lce help series\nsource <(lce help --format bash)",
          {{"Output", {format}}},
          run_help};
}

}  // namespace lce::cli
