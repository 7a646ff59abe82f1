#include <fmt/format.h>
#include <lce/messages.hpp>

#include <algorithm>
#include <boost/program_options/cmdline.hpp>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <cctype>
#include <charconv>

#include "command.hpp"

namespace lce::cli {
namespace {

namespace po = boost::program_options;
using OptionTable = std::map<std::string, const Option*>;

[[noreturn]] void refuse_missing_value(const Option& option) {
  throw InputError(fmt::format("--{0} needs a value: --{0} {1}", option.name, option.value));
}

/// Short options are off, so that the -2 of `--components -2` is a value. So is guessing from a prefix,
/// which would let a later release's new option break a script.
std::vector<po::option> split(const OptionTable& table, const std::vector<std::string>& words) {
  po::options_description description;
  for (const auto& [name, option] : table) {
    description.add_options()(name.c_str(), new po::untyped_value(option->value.empty()));
  }
  namespace style = po::command_line_style;
  try {
    return po::command_line_parser(words)
        .options(description)
        .style(style::allow_long | style::long_allow_adjacent | style::long_allow_next)
        .allow_unregistered()
        .run()
        .options;
  } catch (const po::error_with_option_name& error) {
    const auto found = table.find(error.get_option_name().erase(0, 2));
    if (found != table.end() && !found->second->value.empty()) refuse_missing_value(*found->second);
    throw InputError(error.what());
  } catch (const po::error& error) {
    throw InputError(error.what());
  }
}

[[noreturn]] void refuse_option(const Command& command, const OptionTable& table, const std::string& typed) {
  const std::size_t dashes = std::min(typed.find_first_not_of('-'), typed.size());
  const std::string name = typed.substr(dashes, typed.find('=') - dashes);
  if (name == "field" && table.contains("magnetic-field")) {
    throw InputError(fmt::format(
        "unknown option '--field' for '{}': --magnetic-field adds a field to the action, and --fields names "
        "the variables of an action",
        command.name));
  }
  std::vector<std::string> names = {"help"};
  for (const auto& entry : table) names.push_back(entry.first);
  const std::optional<std::string> nearest = nearest_name(name, names);
  throw InputError(fmt::format("unknown option {} for '{}': {}", in_quotes(typed), command.name,
                               nearest ? fmt::format("did you mean '--{}'?", *nearest)
                                       : fmt::format("'lce {} --help' lists the options", command.name)));
}

void record(const Option& option, const std::string& value, std::vector<std::string>& values) {
  if (!option.value.empty() && (value.empty() || (value.starts_with("--") && std::isalpha(value[2]) != 0))) {
    refuse_missing_value(option);
  }
  if (!option.choices.empty() && std::count(option.choices.begin(), option.choices.end(), value) == 0) {
    throw InputError(fmt::format("--{}: {}", option.name, unknown_name("value", value, option.choices)));
  }
  if (option.repeats || values.empty()) {
    values.push_back(value);
  } else if (values.front() != value) {
    throw InputError(fmt::format("--{} is given twice, as {} and as {}", option.name,
                                 in_quotes(values.front()), in_quotes(value)));
  }
}

void check_operands(const Command& command, const std::vector<std::string>& operands) {
  const std::string& pattern = command.operands;
  if (operands.empty() && !pattern.empty() && !pattern.starts_with('[')) {
    throw InputError(fmt::format("an operand is missing: lce {} {}", command.name, pattern));
  }
  const std::size_t most = pattern.empty() ? 0 : 1;
  if (operands.size() > most && pattern.find("...") == std::string::npos) {
    const std::string& word = operands[most];
    const bool has_dash = word.starts_with("–") || word.starts_with("—") || word.starts_with("−");
    throw InputError(fmt::format("unexpected {}: options begin with --, {}", in_quotes(word),
                                 has_dash ? "two plain hyphens, but this has a typeset dash"
                                          : "and a value with spaces needs quotes"));
  }
}

}  // namespace

Arguments parse_arguments(const Command& command, const std::vector<std::string>& words) {
  OptionTable table;
  for (const OptionGroup& group : command.groups) {
    for (const Option& option : group.options) table[option.name] = &option;
  }
  Arguments arguments;
  arguments.words = words;
  for (const po::option& found : split(table, {words.begin() + 1, words.end()})) {
    const std::string value = found.value.empty() ? "" : found.value.front();
    if (found.string_key.empty()) {
      const bool is_like_option = value.starts_with('-') && std::isalpha(value[1]) != 0;
      if (is_like_option) refuse_option(command, table, value);
      arguments.operands.push_back(value);
    } else if (const auto option = table.find(found.string_key); option != table.end()) {
      record(*option->second, value, arguments.given[found.string_key]);
    } else {
      refuse_option(command, table, "--" + found.string_key);
    }
  }
  check_operands(command, arguments.operands);
  return arguments;
}

bool Arguments::has(const std::string& name) const {
  return given.contains(name);
}

std::optional<std::string> Arguments::text(const std::string& name) const {
  if (!has(name)) return std::nullopt;
  return given.at(name).front();
}

std::vector<std::string> Arguments::texts(const std::string& name) const {
  return has(name) ? given.at(name) : std::vector<std::string>();
}

std::optional<long> Arguments::integer(const std::string& name, long least, long most) const {
  if (!has(name)) return std::nullopt;
  const std::string& typed = given.at(name).front();
  long value = 0;
  const auto [end, error] = std::from_chars(typed.data(), typed.data() + typed.size(), value);
  if (error != std::errc() || *end != '\0' || value < least || value > most) {
    throw InputError(
        fmt::format("--{} takes a whole number from {} to {}, not {}", name, least, most, in_quotes(typed)));
  }
  return value;
}

}  // namespace lce::cli
