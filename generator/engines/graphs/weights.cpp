#include "generator/engines/graphs/weights.hpp"

#include <algorithm>
#include <numeric>

namespace lce::graphs {
namespace {

/// A line of component a carries metric_a, and raises the index a of two vertices.
Rational metric_factor(const std::vector<int>& line_ends, const Variables& variables) {
  Rational product = 1;
  for (std::size_t component = 1; component < line_ends.size(); ++component) {
    product *= power(variables.components[component].metric, line_ends[component] / 2);
  }
  return product;
}

}  // namespace

Integer symmetry_factor(const Graph& graph) {
  Integer product = graph.automorphisms;
  const auto permute = [&](int count) {
    for (; count > 1; --count) product *= count;
  };
  for (const Bundle& bundle : graph.bundles) permute(bundle.lines);
  if (graph.leg_pairs.empty()) std::ranges::for_each(graph.legs, permute);
  return product;
}

Integer leg_orderings(const Graph& graph) {
  if (!graph.leg_pairs.empty()) return 4;
  return factorial(std::reduce(graph.legs.begin(), graph.legs.end()));
}

int replica_power(const Graph& graph) {
  const std::vector<int> piece = pieces(graph);
  int count = 0;
  for (int vertex = 0; vertex < graph.vertices(); ++vertex) count += piece[vertex] == vertex;
  return count - (graph.leg_pairs.empty() ? 1 : 2);
}

void WeightSum::add(const Factors& factors) {
  if (factors.labelled.empty()) add(factors, factors.embedding, {}, factors.cumulants);
  for (const auto& [embedding, symbols, products] : factors.labelled)
    add(factors, embedding, symbols, products);
}

void WeightSum::add(const Factors& factors, const Polynomial& embedding, const std::vector<int>& symbols,
                    const CumulantSum& products) {
  std::vector<int> key;
  Rational scale;
  for (const auto& [cumulants, ways] : products) {
    key = cumulants;
    key.insert(key.end(), symbols.begin(), symbols.end());
    key.push_back(factors.replica_power);
    std::vector<Polynomial>& table = terms_[key];
    table.resize(std::max(table.size(), embedding.size()));
    for (std::size_t row = 0; row < embedding.size(); ++row) {
      scale = factors.number * embedding[row] * ways;
      table[row].resize(std::max(table[row].size(), factors.internal.size()));
      for (std::size_t power = 0; power < factors.internal.size(); ++power) {
        table[row][power] += scale * factors.internal[power];
      }
    }
  }
}

void WeightSum::write(const VertexFactors& numbering, const Variables& variables, int order,
                      ExpansionBuilder& builder) const {
  const int components = builder.symbol(components_symbol);
  const int dimension = builder.symbol(dimension_symbol);
  std::unordered_map<int, int> symbols;
  for (const auto& [key, table] : terms_) {
    Monomial monomial = {{dimension, 0}, {components, 0}, {builder.symbol(replicas_symbol), key.back()}};
    std::vector<int> line_ends(variables.site_indices());
    for (const int number : std::span(key).first(key.size() - 1)) {
      const Symbol& cumulant = numbering.cumulant(number);
      const auto [entry, fresh] = symbols.try_emplace(number);
      if (fresh) entry->second = builder.symbol(cumulant);
      monomial.push_back({entry->second, 1});
      if (cumulant.is_site_cumulant()) {
        std::ranges::transform(line_ends, cumulant.indices, line_ends.begin(), std::plus());
      }
    }
    const Rational metric = metric_factor(line_ends, variables);
    for (int row = 0; row < std::ssize(table); ++row) {
      for (int power = 0; power < std::ssize(table[row]); ++power) {
        monomial[0].power = row;
        monomial[1].power = power;
        builder.add(order, metric * table[row][power], monomial);
      }
    }
  }
}

}  // namespace lce::graphs
