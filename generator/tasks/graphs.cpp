#include <fmt/format.h>
#include <lce/tasks.hpp>

#include "generator/expansion/model_series.hpp"
#include "generator/reports/drawing/drawing.hpp"
#include "generator/tasks/field_values.hpp"
#include "generator/tasks/graph_listing.hpp"
#include "generator/tasks/lattice_fields.hpp"
#include "generator/tasks/model_fields.hpp"
#include "generator/tasks/problem_fields.hpp"
#include "runtime/models/disorder.hpp"
#include "runtime/system/mentions.hpp"

namespace lce {
namespace {

constexpr int most_listed_legs = 8;
constexpr double large_listing = 1e5;
constexpr double long_count_seconds = 30;

Observable listed_observable(const GraphsRequest& request) {
  const std::optional<long> legs = whole_number(request.legs, "legs", 0, most_listed_legs);
  if (!legs) return observable_from(request.observable);
  if (request.observable.is_given())
    throw InputError("@(legs) and @(observable) both name the series: give one");
  return observable_from_name(*legs == 0 ? "free-energy" : fmt::format("chi{}", *legs));
}

graphs::ListingRequest listing_request(const GraphsRequest& request) {
  const std::optional<long> lines = whole_number(request.lines, "lines", 0, max_order);
  if (!lines) throw InputError("@(lines) is missing: give the number of internal lines, as in @(lines=3)");
  const Model model = model_from(request);
  if (const std::optional<std::string> part = part_that_needs_stars(model))
    throw InputError(*part + " needs the star engine, and this task lists the graphs of the other two");
  const bool on_lattice = request.lattice.text() != "none";
  for (const auto& [name, value] : given_fields<LatticeFields>(request)) {
    if (!on_lattice && name != "lattice") throw InputError(mark_of(name) + " contradicts @(lattice=none)");
  }
  const Problem problem{on_lattice ? lattice_from(request) : lattice_from({}), listed_observable(request),
                        variables_of(model), static_cast<int>(*lines)};
  return {with_model(problem, model), model, on_lattice, request.bipartite, request.irreducible,
          request.two_connected};
}

void announce_size(const graphs::Listing& listing, double seconds) {
  notice(fmt::format("there are roughly {:.1e} graphs, which will take about {}", listing.expected_graphs(),
                     duration_text(seconds)));
}

[[noreturn]] void refuse_sheet(const graphs::Listing& listing) {
  throw InputError(
      fmt::format("@(?lines)a sheet holds at most {} graphs, and these are roughly {:.0f}: ask for fewer "
                  "lines, or add a filter such as @(irreducible)",
                  most_drawings, std::max(listing.expected_graphs(), most_drawings + 1.0)));
}

}  // namespace

GraphsResult visit_graphs(const GraphsRequest& request,
                          const std::function<void(const ListedGraph&)>& receive, const Context& context) {
  return run_request(request, context, [&] {
    const graphs::Listing listing(listing_request(request));
    if (request.count) {
      if (listing.counting_seconds() > long_count_seconds) announce_size(listing, listing.counting_seconds());
      return GraphsResult{listing.count(), std::nullopt, {}};
    }
    if (!request.for_sheet && listing.expected_graphs() > large_listing)
      announce_size(listing, listing.listing_seconds());
    std::size_t seen = 0;
    const graphs::ListingTotal total = listing.list([&](const ListedGraph& graph) {
      if (request.for_sheet && seen++ == most_drawings) refuse_sheet(listing);
      receive(graph);
    });
    return GraphsResult{total.graphs, total.weight, {}};
  });
}

GraphsResult list_graphs(const GraphsRequest& request, const Context& context) {
  std::vector<ListedGraph> listed;
  GraphsResult result = visit_graphs(
      request, [&](const ListedGraph& graph) { listed.push_back(graph); }, context);
  result.graphs = std::move(listed);
  return result;
}

}  // namespace lce
