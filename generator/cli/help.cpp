#include "help.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <lce/tasks.hpp>

#include <sstream>

namespace lce::cli {
namespace {

constexpr std::size_t page_width = 100;
constexpr const char* purpose = "derives, compiles and analyses linked cluster expansions of lattice models";

std::vector<std::string> lines_of(const std::string& text) {
  std::istringstream stream(text);
  std::vector<std::string> lines;
  for (std::string line; std::getline(stream >> std::ws, line);) lines.push_back(line);
  return lines;
}

/// `term`, then `text` wrapped in a column that starts at `column`.
std::string entry(const std::string& term, const std::string& text, std::size_t column) {
  std::string done, line = "  " + term;
  std::istringstream stream(text);
  bool first = true;
  for (std::string word; stream >> word; first = false) {
    if (first ? line.size() + 2 > column : line.size() + 1 + word.size() > page_width) {
      done += line + '\n';
      line.clear();
    }
    line.resize(std::max(column, line.size() + 1), ' ');
    line += word;
  }
  return done + line + '\n';
}

std::string option_term(const Option& option) {
  return "--" + option.name + (option.value.empty() ? "" : " " + option.value);
}

std::string option_text(const Option& option) {
  std::string text = option.help;
  const auto is_unnamed = [&](const std::string& choice) {
    return (option.value + option.help).find(choice) == std::string::npos;
  };
  for (const std::string& choice : option.choices) {
    if (is_unnamed(choice)) return fmt::format("{}; one of {}", text, fmt::join(option.choices, ", "));
  }
  return text;
}

std::string usage(const Command& command) {
  return "lce " + command.name + " [OPTIONS]" + (command.operands.empty() ? "" : " " + command.operands);
}

std::string roff(const std::string& text) {
  std::string escaped = "\\&";
  for (const char c : text) {
    if (c == '\\') {
      escaped += "\\e";
    } else if (c == '\'') {
      escaped += "\\(aq";
    } else if (c == '^') {
      escaped += "\\(ha";
    } else {
      escaped += c == '-' ? std::string("\\-") : std::string(1, c);
    }
  }
  return escaped;
}

std::string man_section(const Command& command) {
  std::string text = fmt::format(".SS {}\n{}\n", roff(usage(command)), roff(command.summary));
  for (const OptionGroup& group : command.groups) {
    for (const Option& option : group.options) {
      text += fmt::format(".TP\n.B {}\n{}\n", roff(option_term(option)), roff(option_text(option)));
    }
  }
  text += ".PP\nExample:\n.EX\n";
  for (const std::string& line : lines_of(command.example)) text += roff(line) + '\n';
  return text + ".EE\n";
}

}  // namespace

std::string overview_help(const std::vector<Command>& commands) {
  std::string text = fmt::format("lce {}.\n\nUsage: lce COMMAND [OPTIONS]\n\nCommands:\n", purpose);
  for (const Command& command : commands) text += entry(command.name, command.summary, 14);
  return text +
         "\nExample:\n  lce series --model ising --lattice sc --observable chi2 --order 20 --variable "
         "tanh\n\n"
         "'lce COMMAND --help' lists a command's options; 'lce --version' prints the version.\n";
}

std::string command_help(const Command& command) {
  std::string text = fmt::format("Usage: {}\n\n{}\n", usage(command), command.summary);
  for (const OptionGroup& group : command.groups) {
    text += "\n" + group.title + ":\n";
    for (const Option& option : group.options) text += entry(option_term(option), option_text(option), 26);
  }
  text += "\nExample:\n";
  for (const std::string& line : lines_of(command.example)) text += "  " + line + '\n';
  return text;
}

std::string man_page(const std::vector<Command>& commands) {
  std::string text = fmt::format(R"(.TH LCE 1 "" "lce {}" "User Commands"
.nh
.ad l
.SH NAME
lce \- {}
.SH SYNOPSIS
.B lce
.I COMMAND
.RI [ OPTIONS ]
.SH DESCRIPTION
Series are in the coupling K = 2 kappa, with each link counted once.
Numbers are exact as typed: 1.1 is 11/10.
Results go to standard output; progress and errors go to standard error.
.SH COMMANDS
)",
                                 library_version(), purpose);
  for (const Command& command : commands) text += man_section(command);
  return text + R"(.SH ENVIRONMENT
.TP
.B LCE_CACHE
The folder for derived series, checkpoints and compiled evaluators.
The default is $XDG_CACHE_HOME/lce, or else $HOME/.cache/lce.
.TP
.B CXX
The compiler for the evaluators of lce scan. The default is c++.
.SH EXIT STATUS
0 on success, 2 for input that is refused, and 1 for any other failure.
.SH SEE ALSO
The manual, in share/doc/lce under the prefix where lce is installed.
)";
}

std::string bash_completion(const std::vector<Command>& commands) {
  std::vector<std::string> names;
  std::string value_cases, option_cases;
  for (const Command& command : commands) {
    names.push_back(command.name);
    std::string options = "--help";
    for (const OptionGroup& group : command.groups) {
      for (const Option& option : group.options) {
        options += " --" + option.name;
        if (option.value.empty()) continue;
        value_cases += fmt::format("    '{} --{}') words='{}' ;;\n", command.name, option.name,
                                   fmt::join(option.choices.empty() ? option.hints : option.choices, " "));
      }
    }
    option_cases += fmt::format("    '{} '*) words='{}' ;;\n", command.name, options);
  }
  return fmt::format(R"script(# Completion for lce {0}, written by `lce help --format bash`.
_lce() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD - 1]}} words=
  # bash splits --lattice=sc into three words.
  if [[ $previous == = ]]; then previous=${{COMP_WORDS[COMP_CWORD - 2]}}; fi
  if [[ $word == = ]]; then word=; fi
  case "${{COMP_WORDS[1]}} $previous" in
{1}{2}  esac
  if [[ $previous == help && $word != -* ]]; then words='{3}'; fi
  if ((COMP_CWORD == 1)); then words='{3} --help --version'; fi
  # Where no option has been begun, leave the word to the completion of file names.
  if [[ $words == --* && $word != -* ]]; then words=; fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}}
complete -o default -F _lce lce
)script",
                     library_version(), value_cases, option_cases, fmt::join(names, " "));
}

}  // namespace lce::cli
