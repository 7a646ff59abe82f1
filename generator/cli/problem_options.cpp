#include "generator/cli/problem_options.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>
#include <charconv>
#include <sstream>

#include "generator/problem/lattices/lattice_file.hpp"
#include "runtime/input/number.hpp"
#include "runtime/input/separated.hpp"
#include "runtime/input/text_file.hpp"
#include "runtime/system/suggest.hpp"

namespace lce::cli {
namespace {

constexpr int most_threads = 1024;

bool is_infinite_length(std::string_view text) {
  const std::string word = lower_case(text);
  return word == "inf" || word == "infinity" || word == "∞";
}

std::vector<std::string> lattice_choices() {
  std::vector<std::string> names = lattice_names();
  names.insert(names.end(), {"hypercubic", "complete"});
  return names;
}

/// `option` belongs to the lattice `owner` alone, which needs it.
void check_size_option(const Arguments& arguments, const std::string& name, const char* owner,
                       const char* option, const char* example) {
  if (name == owner && !arguments.has(option)) {
    throw InputError(fmt::format("--lattice {} needs --{}, as in --{} {}", owner, option, option, example));
  }
  if (name != owner && arguments.has(option)) {
    throw InputError(fmt::format("--{} goes with --lattice {} only, not with {}", option, owner, name));
  }
}

/// 0 for a symbolic dimension.
int dimension_from(const Arguments& arguments) {
  if (arguments.text("dimension") == "d") return 0;
  try {
    return static_cast<int>(arguments.integer("dimension", 1, most_dimensions).value_or(0));
  } catch (const InputError& error) {
    throw InputError(std::string(error.what()) + "; the letter d keeps it symbolic");
  }
}

Lattice infinite_lattice(const Arguments& arguments) {
  const std::optional<std::string> file = arguments.text("lattice-file");
  if (file && arguments.has("lattice"))
    throw InputError("--lattice and --lattice-file contradict each other: give one");
  const std::string name = file ? "--lattice-file" : arguments.text("lattice").value_or("sc");
  const std::vector<std::string> names = lattice_choices();
  if (!file && std::find(names.begin(), names.end(), name) == names.end()) {
    throw InputError("--lattice: " + unknown_name("lattice", name, names));
  }
  check_size_option(arguments, name, "hypercubic", "dimension", "4");
  check_size_option(arguments, name, "complete", "sites", "7");
  if (file) return read_lattice_file(*file);
  if (arguments.has("dimension")) return hypercubic_lattice(dimension_from(arguments));
  if (const auto sites = arguments.integer("sites", 2, most_complete_sites)) return complete_lattice(*sites);
  return named_lattice(name);
}

/// "8G", "500 MB" or "1.5GiB". Every unit is a power of 1024, as in Slurm.
std::size_t memory_from_text(const std::string& text) {
  double amount = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), amount);
  const std::string unit = lower_case(trimmed(end));
  double bytes = amount;
  for (const std::string prefix : {"k", "m", "g", "t"}) {
    bytes *= 1024;
    const bool matches = unit == prefix || unit == prefix + "b" || unit == prefix + "ib";
    if (error == std::errc() && matches && bytes >= 1 << 20 && bytes <= 0x1p50)
      return static_cast<std::size_t>(bytes);
  }
  throw InputError("--memory takes a size from 1M to 1024T with its unit, such as 8G, not " +
                   in_quotes(text));
}

/// "NAME [SIZE] [EXTENT]", or an extent alone for the lattice of the command line.
Lattice companion(const Arguments& arguments, const std::string& text) {
  std::istringstream words(text);
  std::string name, size, extent;
  words >> name;
  const std::string_view first = separated(name, ',').front();
  const bool is_extent =
      is_infinite_length(first) || first.find_first_not_of("0123456789") == std::string::npos;
  try {
    if (is_extent) return lattice_from(arguments, extent_from_text("extent", text));
    Arguments other;
    other.given["lattice"] = {name};
    if ((name == "hypercubic" || name == "complete") && words >> size) {
      other.given[name == "complete" ? "sites" : "dimension"] = {size};
    }
    if (std::getline(words >> std::ws, extent)) other.given["extent"] = {extent};
    return lattice_from(other);
  } catch (const InputError& error) {
    throw InputError(fmt::format("--also {}: {}", in_quotes(text), error.what()));
  }
}

}  // namespace

OptionGroup lattice_options() {
  return {
      "Lattice",
      {{"lattice", "NAME", joined(lattice_choices(), ", ") + "; default sc", false, {}, lattice_choices()},
       {"dimension", "D", "of the hypercubic lattice; the letter d keeps it symbolic"},
       {"sites", "N", "of the complete graph, where every pair of sites is a link"},
       {"extent", "L,L,...", "the period in each direction, from 2, or inf: 4,inf,inf"},
       {"couplings", "C,C,...", "the factor of K for first, second, ... neighbours: 1,-1/2"},
       {"lattice-file", "FILE", "a lattice of your own, as TOML"}}};
}

std::vector<int> extent_from_text(const std::string& option, const std::string& text) {
  std::vector<int> extent;
  for (const std::string_view part : separated(text, ',')) {
    int length = 0;
    if (!is_infinite_length(part)) {
      const auto [end, error] = std::from_chars(part.begin(), part.end(), length);
      if (error != std::errc() || end != part.end() || length < 2 || length > longest_period) {
        throw InputError(fmt::format(
            "--{}: a length of {} is refused{}: each is from 2 to {}, or inf, as in 4,inf,inf", option,
            in_quotes(part), part == "1" ? ", since it links a site to itself" : "", longest_period));
      }
    }
    extent.push_back(length);
  }
  return extent;
}

Lattice lattice_from(const Arguments& arguments, const std::vector<int>& extent) {
  Lattice lattice = infinite_lattice(arguments);
  if (const std::optional<std::string> text = arguments.text("couplings")) {
    std::vector<Rational> couplings;
    for (const std::string_view part : separated(*text, ','))
      couplings.push_back(parse_number(part, "--couplings"));
    lattice = with_couplings(std::move(lattice), couplings);
  }
  return with_extent(std::move(lattice), extent);
}

Lattice lattice_from(const Arguments& arguments) {
  const std::optional<std::string> extent = arguments.text("extent");
  return lattice_from(arguments, extent ? extent_from_text("extent", *extent) : std::vector<int>());
}

OptionGroup observable_options(std::optional<int> default_order) {
  const std::string order_help = default_order ? fmt::format("default {}", *default_order) : "required";
  return {"Series",
          {{"observable",
            "NAME",
            "free-energy, energy, specific-heat, chi1 to chi8, mu2, link1, link2 or overlap; default chi2",
            false,
            {},
            observable_names()},
           {"order", "L", "the highest power kept; " + order_help}}};
}

Observable observable_from(const Arguments& arguments) {
  return observable_from_name(arguments.text("observable").value_or("chi2"));
}

int order_from(const Arguments& arguments, std::optional<int> default_order) {
  if (const std::optional<long> order = arguments.integer("order", 0, max_order))
    return static_cast<int>(*order);
  if (!default_order)
    throw InputError("--order is missing: give the highest power to keep, as in --order 10");
  return *default_order;
}

OptionGroup work_options() {
  return {
      "Work",
      {{"engine", "NAME", "blocks or graphs; default: the fastest that applies", false, {"blocks", "graphs"}},
       {"fresh", "", "use no shipped or cached result"},
       {"threads", "T", "default: all cores"},
       {"memory", "SIZE", "a bound on the memory of a derivation, such as 8G"},
       {"also", "LATTICE",
        "derive the series of another lattice in the same enumeration, and cache it: 6,6,6 or bcc or "
        "'hypercubic 4 4,inf,inf,inf'; repeats",
        true}}};
}

int threads_from(const Arguments& arguments) {
  return static_cast<int>(arguments.integer("threads", 1, most_threads).value_or(0));
}

DeriveOptions derive_options_from(const Arguments& arguments) {
  DeriveOptions options;
  if (const auto name = arguments.text("engine"))
    options.engine = *name == "blocks" ? Engine::blocks : Engine::graphs;
  options.fresh = arguments.has("fresh");
  options.work.threads = threads_from(arguments);
  if (const auto size = arguments.text("memory")) options.work.memory = memory_from_text(*size);
  for (const std::string& text : arguments.texts("also"))
    options.companions.push_back(companion(arguments, text));
  return options;
}

Problem problem_from(const Arguments& arguments, const Variables& variables,
                     std::optional<int> default_order) {
  return {lattice_from(arguments), observable_from(arguments), variables,
          order_from(arguments, default_order)};
}

Option format_option(std::vector<std::string> choices) {
  std::vector<std::string> shown = choices;
  shown.front() += " (default)";
  return {"format", "NAME", joined(shown, ", "), false, std::move(choices)};
}

}  // namespace lce::cli
