#include <fmt/format.h>
#include <lce/error.hpp>

#include "generator/cli/model_options.hpp"
#include "generator/cli/problem_options.hpp"
#include "generator/expansion/model_series.hpp"
#include "generator/reports/graphs_report.hpp"
#include "runtime/system/context.hpp"

namespace lce::cli {
namespace {

constexpr int most_listed_legs = 8;
constexpr double large_listing = 1e5;
constexpr double long_count_seconds = 30;

Observable listed_observable(const Arguments& arguments) {
  const std::optional<long> legs = arguments.integer("legs", 0, most_listed_legs);
  if (!legs) return observable_from(arguments);
  if (arguments.has("observable")) throw InputError("--legs and --observable both name the series: give one");
  return {*legs == 0 ? ObservableKind::free_energy : ObservableKind::susceptibility, static_cast<int>(*legs)};
}

graphs::ListingRequest listing_request(const Arguments& arguments) {
  const std::optional<long> lines = arguments.integer("lines", 0, max_order);
  if (!lines) throw InputError("--lines is missing: give the number of internal lines, as in --lines 3");
  graphs::ListingRequest request;
  request.model = model_from(arguments);
  request.on_lattice = arguments.text("lattice") != "none";
  for (const Option& option : lattice_options().options) {
    if (!request.on_lattice && option.name != "lattice" && arguments.has(option.name)) {
      throw InputError("--" + option.name + " contradicts --lattice none");
    }
  }
  request.problem =
      with_model({lattice_from(request.on_lattice ? arguments : Arguments()), listed_observable(arguments),
                  variables_of(request.model), static_cast<int>(*lines)},
                 request.model);
  request.bipartite = arguments.has("bipartite");
  request.irreducible = arguments.has("irreducible");
  request.two_connected = arguments.has("two-connected");
  return request;
}

void announce_size(const graphs::Listing& listing, double seconds) {
  notice(fmt::format("there are roughly {:.1e} graphs, which will take about {}", listing.expected_graphs(),
                     duration_text(seconds)));
}

int run_graphs(const Arguments& arguments, std::ostream& out) {
  const std::string format = arguments.text("format").value_or("text");
  const bool sheet = format != "text" && format != "json";
  if (sheet && arguments.has("count")) throw InputError("--count draws nothing: use --format text or json");
  const graphs::Listing listing(listing_request(arguments));
  if (sheet) {
    graphs::print_sheet(out, listing,
                        format == "svg"   ? SheetFormat::svg
                        : format == "dot" ? SheetFormat::dot
                                          : SheetFormat::tikz);
  } else if (arguments.has("count")) {
    if (listing.counting_seconds() > long_count_seconds) announce_size(listing, listing.counting_seconds());
    if (format == "json") {
      graphs::print_count_json(out, listing);
    } else {
      out << listing.count() << '\n';
    }
  } else {
    if (listing.expected_graphs() > large_listing) announce_size(listing, listing.listing_seconds());
    (format == "json" ? graphs::print_listing_json : graphs::print_listing)(out, listing);
  }
  return 0;
}

OptionGroup graph_options() {
  return {"Graphs",
          {{"lines", "L", "the number of internal lines; required"},
           {"legs", "n", "the number of external lines, up to 8; default 2"},
           {"observable", "NAME", "in place of --legs: free-energy, chi1 to chi8, mu2 or overlap"},
           {"bipartite", "", "only graphs without odd cycles"},
           {"irreducible", "", "only one-particle irreducible graphs"},
           {"two-connected", "", "only graphs without a cut vertex"}}};
}

}  // namespace

Command graphs_command() {
  OptionGroup lattices = lattice_options();
  lattices.options.front().help += "; none admits all graphs";
  lattices.options.front().hints.emplace_back("none");
  const OptionGroup output = {"Output",
                              {{"count", "", "print only the number of graphs"},
                               format_option({"text", "json", "svg", "dot", "tikz"})}};
  return {"graphs",
          "List, count or draw the connected graphs of one order, with their weights",
          "",
          "lce graphs --lines 3 --legs 2 --components N\n"
          "lce graphs --lines 8 --legs 0 --field --lattice none --count\n"
          "lce graphs --lines 2 --legs 0 --field --dynamical --format svg > graphs.svg",
          {graph_options(), lattices, open_model_options(), output},
          run_graphs};
}

}  // namespace lce::cli
