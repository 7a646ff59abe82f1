#include "generator/tasks/graph_listing.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>

#include "generator/canonical/maximal.hpp"
#include "generator/engines/graphs/forecast.hpp"
#include "generator/engines/graphs/weigher.hpp"
#include "generator/problem/hopping.hpp"
#include "generator/problem/identities.hpp"
#include "generator/problem/lattices/species.hpp"
#include "generator/symbolic/closed_forms.hpp"
#include "runtime/models/species.hpp"

namespace lce::graphs {
namespace {

/// Putting a model in has a fixed cost, which this many graphs share.
constexpr std::size_t batch_size = 256;
constexpr double seconds_per_listed_graph = 1.5e-4;

Task listing_task(const ListingRequest& request) {
  const Vanishing zero = [model = request.model](const Symbol& cumulant) {
    const Expansion alone{{cumulant}, {{Term{1, {{0, 1}}}}}};
    return with_rational_values(alone, closed_forms(model, alone.symbols)).orders.front().empty();
  };
  Task task = task_of(request.problem, zero);
  if (!request.on_lattice) task.lattice.reset();
  task.kind.bipartite = request.bipartite || (request.on_lattice && task.kind.bipartite);
  task.kind.irreducible = request.irreducible;
  task.kind.two_connected = request.two_connected;
  return task;
}

/// The cumulants of the two vertices that all lines can join.
std::vector<Symbol> highest_cumulants(const Task& task) {
  std::vector<Symbol> symbols;
  const int legs = task.kind.paired_legs ? 2 : task.kind.legs;
  const int step = task.kind.even ? 2 : 1;
  for (int n = step; n <= task.lines + legs && !traits(task.variables.spins).joint; n += step) {
    symbols.push_back(site_cumulant({n}));
  }
  const LinkTraits& links = traits(task.variables.links);
  for (int n = links.step(); n <= task.lines && links.dynamical && !links.matrix; n += links.step()) {
    symbols.push_back(link_cumulant({n}));
  }
  return symbols;
}

ListedGraph drawn_up(const Graph& graph) {
  IncidenceMatrix matrix(graph.vertices());
  for (int vertex = 0; vertex < graph.vertices(); ++vertex) matrix.set(vertex, vertex, graph.legs[vertex]);
  for (const auto& [from, to, lines, tie] : graph.bundles) matrix.set(from, to, matrix(from, to) + lines);
  const MaximalForm form = maximal_form(matrix);
  std::vector<int> row(graph.vertices());
  for (int place = 0; place < graph.vertices(); ++place) row[form.order[place]] = place;

  ListedGraph listed;
  listed.incidence = form.matrix.rows();
  listed.multiple_lines.resize(graph.ties);
  for (const auto& [from, to, lines, tie] : graph.bundles) {
    for (int line = 0; line < lines && graph.ties > 0; ++line)
      listed.multiple_lines[tie].emplace_back(row[from], row[to]);
  }
  for (std::vector<VertexPair>& lines : listed.multiple_lines) {
    std::vector<VertexPair> reversed = lines;
    for (auto& [from, to] : reversed) std::swap(from, to);
    std::ranges::sort(lines);
    std::ranges::sort(reversed);
    lines = std::min(lines, reversed);
  }
  std::ranges::sort(listed.multiple_lines);
  for (const auto& [first, second] : graph.leg_pairs)
    listed.leg_pairs.emplace_back(std::minmax(row[first], row[second]));
  listed.symmetry = to_string(symmetry_factor(graph));
  listed.leg_orderings = to_string(leg_orderings(graph));
  return listed;
}

/// Turns the factors of graphs into formulas. The terms of a batch travel as the orders of one expansion.
class Scribe {
 public:
  Scribe(const Task& task, const Model& model, const VertexFactors& numbering)
      : task_(task), model_(model), numbering_(numbering) {}

  std::vector<Formula> with_model(const std::vector<WeightSum>& sums) const {
    Expansion terms = as_orders(sums);
    if (!model_.hopping.empty()) terms = with_hopping(terms, task_.variables, task_.kind.legs);
    return closed_form_series(terms, closed_forms(model_, terms.symbols), Layout::collected);
  }

  void fill_in(std::vector<ListedGraph>& graphs, const std::vector<Factors>& factors) const {
    auto internal = open(factors, &Factors::internal);
    auto embedding = embeddings(factors);
    auto replicas = open(factors, &Factors::replica_power);
    auto vertices = open(factors, &Factors::cumulants);
    std::vector<WeightSum> sums(factors.size());
    for (std::size_t index = 0; index < factors.size(); ++index) sums[index].add(factors[index]);
    auto weights = with_model(sums);
    for (std::size_t index = 0; index < graphs.size(); ++index) {
      ListedGraph& graph = graphs[index];
      graph.internal = std::move(internal[index]);
      graph.vertices = std::move(vertices[index]);
      graph.weight = std::move(weights[index]);
      if (task_.lattice) graph.embedding = std::move(embedding[index]);
      if (task_.variables.replicas) graph.replicas = std::move(replicas[index]);
    }
  }

 private:
  Expansion as_orders(const std::vector<WeightSum>& sums) const {
    ExpansionBuilder builder(static_cast<int>(sums.size()) - 1);
    for (int index = 0; index < std::ssize(sums); ++index)
      sums[index].write(numbering_, task_.variables, index, builder);
    return builder.finish();
  }

  /// With the couplings put in, and summed over the species of the sites.
  std::vector<Formula> embeddings(const std::vector<Factors>& factors) const {
    if (factors.front().labelled.empty()) return open(factors, &Factors::embedding);
    std::vector<WeightSum> sums(factors.size());
    for (std::size_t index = 0; index < factors.size(); ++index) {
      Factors alone;
      for (const Factors::Labelled& part : factors[index].labelled)
        alone.labelled.push_back({part.embedding, part.symbols});
      sums[index].add(alone);
    }
    const Expansion terms = as_orders(sums);
    return closed_form_series(terms, closed_forms(model_, terms.symbols), Layout::collected);
  }

  /// One factor of each graph, with its symbols left open.
  template <class Value>
  std::vector<Formula> open(const std::vector<Factors>& factors, Value Factors::*part) const {
    std::vector<WeightSum> sums(factors.size());
    Factors alone;
    for (std::size_t index = 0; index < factors.size(); ++index) {
      alone.*part = factors[index].*part;
      sums[index].add(alone);
    }
    return polynomial_formulas(as_orders(sums), Layout::collected);
  }

  const Task& task_;
  const Model& model_;
  const VertexFactors& numbering_;
};

}  // namespace

Listing::Listing(ListingRequest request) : request_(std::move(request)) {
  const Problem& problem = request_.problem;
  check_defined(problem);
  const ObservableTraits measured = traits(problem.observable);
  if (measured.is_coupling_derivative() || measured.is_link_derivative()) {
    throw InputError(observable_name(problem.observable) +
                     " has no graphs of its own: it is a derivative of the free energy, which has @(legs=0)");
  }
  if (measured.is_weighted() && !request_.on_lattice)
    throw InputError(observable_name(problem.observable) + " needs a lattice, not @(lattice=none)");
  if (measured.is_ratio || follows_from_pairs(problem)) {
    throw InputError(observable_name(problem.observable) +
                     " weighs the graphs of chi2 by the sites of their legs: list those, with @(legs=2)");
  }
  if (problem.lattice.family == LatticeFamily::general && problem.lattice.alternating)
    request_.problem.lattice = with_doubled_cell(problem.lattice);
  task_ = listing_task(request_);
  const Forecast forecast = forecast_listing(task_);
  expected_graphs_ = forecast.graphs.back();
  counting_seconds_ = forecast.seconds.back();
  if (problem.order > forecast.reach()) {
    const std::string size = problem.order > most_lines || expected_graphs_ < 1e6
                                 ? ""
                                 : fmt::format(", with roughly {:.0e} graphs", expected_graphs_);
    throw InputError(fmt::format("@(?lines){} lines are out of reach{}; {} lines are in reach", problem.order,
                                 size, forecast.reach()));
  }
}

double Listing::listing_seconds() const {
  return counting_seconds_ + seconds_per_listed_graph * expected_graphs_;
}

std::uint64_t Listing::count() const {
  WorkMeter unlimited;
  std::uint64_t graphs = 0;
  Weigher(task_, unlimited).for_each_graph(task_.lines, [&](const Graph&, const Factors&) { ++graphs; });
  return graphs;
}

ListingTotal Listing::list(const std::function<void(const ListedGraph&)>& visit) const {
  // The factors show N and R, even where the model then sets them to 1.
  Task task = task_;
  if (task.variables.spins == Spins::scalar && !task.kind.paired_legs) task.variables.spins = Spins::vector;
  task.variables.replicas = traits(task.variables.links).dynamical;
  task.is_listing = true;
  for (const Model& alone : site_models(request_.model)) closed_forms(alone, highest_cumulants(task));

  WorkMeter unlimited;
  Weigher weigher(task, unlimited);
  const Scribe scribe(task, request_.model, weigher.numbering());
  std::vector<ListedGraph> graphs;
  std::vector<Factors> batch;
  const auto hand_over = [&] {
    scribe.fill_in(graphs, batch);
    std::ranges::for_each(graphs, visit);
    graphs.clear();
    batch.clear();
  };
  ListingTotal total;
  std::vector<WeightSum> sum(1);
  weigher.for_each_graph(task.lines, [&](const Graph& graph, const Factors& factors) {
    ++total.graphs;
    sum.front().add(factors);
    graphs.push_back(drawn_up(graph));
    batch.push_back(factors);
    if (batch.size() == batch_size) hand_over();
  });
  if (!batch.empty()) hand_over();
  total.weight = scribe.with_model(sum).front();
  return total;
}

}  // namespace lce::graphs
