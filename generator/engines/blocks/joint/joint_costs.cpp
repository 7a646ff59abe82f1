#include "generator/engines/blocks/joint/joint_costs.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>
#include <cmath>
#include <map>

#include "generator/engines/blocks/derivatives.hpp"
#include "generator/engines/blocks/embedding/lattice_plan.hpp"
#include "generator/engines/blocks/joint/vertex_types.hpp"
#include "generator/engines/blocks/summing/memory.hpp"
#include "generator/engines/running/ranks.hpp"

namespace lce::blocks {
namespace {

/// A package of a longer table would take more than a minute or a gigabyte to compile.
constexpr double most_terms_to_package = 3e6;
constexpr double most_polynomial_terms = 1e8, most_polynomial_symbols = 3000;

/// The number of kinds of vertex, by their degree and their least power of H.
using VertexCounts = std::map<std::pair<int, int>, double>;

/// The number of products of such vertices that have an even number of line ends, up to `ends`.
double monomial_count(const VertexCounts& counts, int ends, int legs) {
  using Table = std::vector<std::vector<double>>;
  Table ways(ends + 1, std::vector<double>(legs + 1));
  ways[0][0] = 1;
  for (const auto& [kind, count] : counts) {
    const auto [degree, field] = kind;
    const Table without = ways;
    double choices = 1;
    for (int taken = 1; taken * degree <= ends; ++taken) {
      choices *= (count + taken - 1) / taken;
      for (int total = taken * degree; total <= ends; ++total) {
        for (int h = taken * field; h <= legs; ++h)
          ways[total][h] += choices * without[total - taken * degree][h - taken * field];
      }
    }
  }
  double sum = 0;
  for (int total = 0; total <= ends; total += 2) {
    for (const double number : ways[total]) sum += number;
  }
  return sum;
}

/// What the scalar series costs on this lattice beyond its cost on sc, which is the search for embeddings.
double embedding_seconds(const Problem& problem, bool even) {
  if (has_formula(problem.lattice, problem.order, traits(problem.observable).weight) &&
      !problem.lattice.symbolic_dimension())
    return 0;
  Problem scalar = problem;
  scalar.variables = {.spins = even ? Spins::scalar : Spins::field, .components = {}};
  return blocks_seconds(scalar);
}

}  // namespace

JointMethod JointCosts::best(ProgramUse use) const {
  const bool table_pays = use == ProgramUse::many_points
                              ? table_terms <= most_terms_to_package
                              : table_seconds <= std::max(0.3, listing_seconds + contraction_seconds);
  return std::isinf(contraction_seconds) || use == ProgramUse::as_part ||
                 (table_pays && !std::isinf(table_seconds))
             ? JointMethod::table
             : JointMethod::contraction;
}

// The exponents are fitted to runs on sc with 2 to 8 components and up to 4 legs.
JointCosts joint_costs(const Problem& asked) {
  const Problem problem = block_source(asked);
  const bool is_pairs = lists_pairs(problem.observable);
  const int site_classes = count_of_classes(problem.lattice);
  const ObservableTraits measured = traits(problem.observable);
  const int order = problem.order, legs = measured.legs;
  const VertexTypes vertices(problem.variables, order, legs, !is_pairs);
  VertexCounts types, classes, cumulants;
  const double species = std::max<double>(1, species_names(problem.lattice).size());
  double type_count = 1, symbol_count = 0;
  for (int type = 1; type < vertices.types.size(); ++type) {
    const std::pair kind(vertices.types.degree(type), vertices.least_field[type]);
    if (kind.second == 0) cumulants[kind] += species, symbol_count += species;
    if (kind.first < 2 || !vertices.contributes(type)) continue;
    ++types[kind], ++type_count;
    if (vertices.classes[type] == type) classes[kind] += site_classes;
  }
  const double log_rows = std::log(monomial_count(classes, 2 * order, legs));
  const double log_unmerged = std::log(monomial_count(types, 2 * order, legs)),
               log_types = std::log(type_count);
  const double odd_vertices = vertices.even ? std::min(legs, 5) : 5;
  const double field_terms = vertices.basis.has_charged_source() ? 1 : 1 + legs;
  const bool bipartite = sums_bipartite_blocks(problem.lattice, order);
  const bool weighted = !has_formula(problem.lattice, order) && count_of_link_kinds(problem.lattice) > 1;
  const double more_blocks = bipartite ? 1 : std::pow(1.22, order),
               embeddings = embedding_seconds(problem, vertices.even);

  JointCosts costs{};
  costs.table_seconds = embeddings + more_blocks * (weighted ? 5 : 1) *
                                         std::exp(-20.3 + 0.321 * log_rows + 0.505 * log_unmerged +
                                                  0.582 * order + 0.503 * odd_vertices);
  costs.table_terms = (bipartite ? 1 : 2) * std::exp(4.45 + 0.398 * log_rows + 0.822 * log_unmerged +
                                                     0.349 * odd_vertices - 2.173 * log_types);
  // These factors are guesses: a row for each power of a coupling, and for each pair of sites and of
  // vertices.
  const double labels =
      std::pow(order / 2.0 + 1, std::min<double>(3, problem.lattice.coupling_formulas.size())) *
      (!is_pairs                             ? 1
       : vertices.basis.has_charged_source() ? order + 1
                                             : order * order + 1);
  costs.table_seconds *= labels * site_classes;
  costs.table_terms *= labels * site_classes;
  costs.table_bytes = 600 * costs.table_terms;

  const double steps = 9e5 * std::pow(3.3, order - 18) * std::exp(0.42 * (odd_vertices - 5)) * more_blocks;
  const double share = type_count / vertices.types.size();
  const double moves = multi_index_count(2 * vertices.basis.size(), order) * share;
  costs.listing_seconds = embeddings + 2e-6 * steps;
  costs.contraction_seconds = more_blocks * std::pow(field_terms, 1.4) *
                              std::exp(-21.75 + 0.836 * order + 0.293 * odd_vertices + 1.689 * log_types);
  const double states = std::min(2e5 * costs.contraction_seconds,
                                 multi_index_count(4 * vertices.basis.size(), order) * share * share);
  costs.contraction_bytes = 30 * steps + 300 * field_terms * moves + 400 * states;

  costs.polynomial_terms = monomial_count(cumulants, 2 * order + legs + legs % 2, 0) / 8;
  costs.polynomial_bytes = costs.table_bytes + costs.polynomial_terms * (500 + 3 * symbol_count);
  costs.polynomial_seconds = costs.polynomial_terms * 1e-5 * (1 + symbol_count / 50);
  if (symbol_count > most_polynomial_symbols) costs.polynomial_terms = INFINITY;

  if (!vertices.primes(site_classes)) costs.table_seconds = INFINITY;
  // A contraction has one number for each skeleton.
  if (weighted || measured.is_weighted() || !is_uniform(problem.lattice) ||
      problem.lattice.symbolic_dimension())
    costs.contraction_seconds = INFINITY;
  return costs;
}

std::optional<std::string> joint_obstacle(const Problem& problem) {
  const char* const too_many_vertices = "it would have too many kinds of vertices";
  if (!vertex_types_fit(static_cast<int>(problem.variables.components.size()), problem.order))
    return too_many_vertices;
  const JointCosts costs = joint_costs(problem);
  const bool needs_table = !problem.variables.symmetries || std::isinf(costs.contraction_seconds);
  if (needs_table && std::isinf(costs.table_seconds)) return too_many_vertices;
  if (!problem.variables.symmetries && costs.polynomial_terms > most_polynomial_terms)
    return "the polynomials in the joint cumulants are too long for any memory; '@(series:)' goes further";
  return std::nullopt;
}

void require_memory(const Problem& problem, double bytes, const WorkOptions& work) {
  const auto allowed = static_cast<double>(allowed_bytes(work));
  if (bytes <= allowed) return;
  const std::string series =
      fmt::format("{} on {} to order {} with {} components", observable_name(problem.observable),
                  problem.lattice.name, problem.order, problem.variables.components.size());
  const std::string advice =
      work.memory != 0 ? "take a lower order, or raise @(memory)" : "take a lower order";
  throw InputError(fmt::format("@(?order){} needs about {:.3g} GB of memory, and has {:.3g} GB: {}", series,
                               bytes / 0x1p30, allowed / 0x1p30, advice));
}

JointMethod method_in_memory(const Problem& problem, ProgramUse use, const WorkOptions& work) {
  JointCosts costs = joint_costs(problem);
  costs.table_seconds /= team().ranks;  // only a table is shared out among MPI ranks
  if (use == ProgramUse::as_part) costs.contraction_seconds = INFINITY;
  const double for_table = std::isinf(costs.table_seconds) ? INFINITY : costs.table_bytes;
  const double for_contraction = std::isinf(costs.contraction_seconds) ? INFINITY : costs.contraction_bytes;
  const JointMethod best = costs.best(use);
  require_memory(problem, best == JointMethod::table ? std::min(for_table, for_contraction) : for_contraction,
                 work);
  return best == JointMethod::table && for_table <= static_cast<double>(allowed_bytes(work))
             ? best
             : JointMethod::contraction;
}

}  // namespace lce::blocks
