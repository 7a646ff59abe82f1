#include "generator/engines/blocks/joint/dressing.hpp"

#include <algorithm>

#include "generator/engines/blocks/renormalisation/block_chains.hpp"

namespace lce::blocks {

Dressing::Dressing(const VertexTypes& vertices, const FillingTask& task,
                   std::map<int, VertexPolynomial> gradient, int known_order, const Grade& most,
                   ProgramBuilder& builder)
    : vertices_(vertices),
      task_(task),
      types_(vertices.types),
      sums_(types_.sums()),
      most_(most),
      builder_(builder),
      sites_(task.site_classes()),
      dressed_(types_.size() * sites_.size()) {
  for (int site_class = 0; site_class < std::ssize(sites_); ++site_class) {
    for (int type = 0; type < types_.size(); ++type)
      sites_[site_class].bare.push_back(bare_vertex(type, task.species_of_class(site_class)));
  }
  extend_vertices(0);
  for (int order = 1; order <= most_.order; ++order) {
    if (order <= known_order) extend_self_fields(gradient, order);
    for (Site& site : sites_) extend_exponential(site, order);
    if (order <= known_order) extend_vertices(order);
  }
}

RecordedSeries Dressing::other_terms() {
  RecordedSum total;
  for (int site_class = 0; site_class < std::ssize(sites_); ++site_class) {
    const Site& site = sites_[site_class];
    RecordedSum sum, subtracted;
    for (const DerivativeSum& terms : site.exponential) {
      for (const auto& [type, series] : terms) sum.add_product(series, site.bare[type], most_);
    }
    for (const DerivativeSum& terms : site.self_fields) {
      for (const auto& [type, series] : terms)
        subtracted.add_product(series, dressed_[site_class * types_.size() + type], most_);
    }
    sum.add(subtracted.take(builder_), -1, most_);
    total.add(sum.take(builder_), task_.share_of_class(site_class), most_);
  }
  return total.take(builder_);
}

RecordedSeries Dressing::joint(int site_class, int first, int second) {
  const Site& site = sites_[site_class];
  const int field = (first == leg_type ? 1 : 0) + (second == leg_type ? 1 : 0);
  RecordedSum sum;
  for (int order = 0; order + types_.degree(first) + types_.degree(second) <= most_.order; ++order) {
    for (const auto& [other, series] : site.exponential[order]) {
      for (const auto& [grade, value] : site.bare[sums_[sums_[first][second]][other]]) {
        if (grade.field == field) sum.add_product(series, {{{}, value * std::max(field, 1)}}, most_);
      }
    }
  }
  return sum.take(builder_);
}

/// O_i (W0(H) - W0(0)). The source has one or two components, and its powers follow the binomial theorem.
RecordedSeries Dressing::bare_vertex(int type, const std::string& species) {
  const auto& [first, first_factor] = vertices_.basis.source().front();
  const auto& [second, second_factor] = vertices_.basis.source().back();
  RecordedSeries series;
  for (int field = vertices_.least_field[type]; field <= vertices_.legs; ++field) {
    ProgramBuilder::Sum sum;
    for (int seconds = 0; seconds <= (first == second ? 0 : field); ++seconds) {
      LineBasis::Indices indices = types_.indices(type);
      indices[first] += field - seconds, indices[second] += seconds;
      const Rational factor = power(first_factor, field - seconds) * power(second_factor, seconds) /
                              (lce::factorial(field - seconds) * lce::factorial(seconds));
      for (const auto& [symbol, coefficient] : vertices_.basis.cumulant(indices))
        sum.add(builder_.symbol(of_species(symbol, species)) * (factor * coefficient));
    }
    if (Recorded value = builder_.total(sum); !value.is_zero())
      series.emplace_back(Grade{0, field}, std::move(value));
  }
  return series;
}

/// Adds the term K^order to each M_i = O_i exp(G) W0 that a block can still use it in.
void Dressing::extend_vertices(int order) {
  for (int site_class = 0; site_class < std::ssize(sites_); ++site_class) {
    const Site& site = sites_[site_class];
    for (int type = 1; type < types_.up_to(most_.order - order); ++type) {
      if (!vertices_.contributes(type)) continue;
      RecordedSum sum;
      for (const auto& [other, series] : site.exponential[order])
        sum.add_product(series, site.bare[sums_[type][other]], most_);
      std::ranges::move(sum.take(builder_), std::back_inserter(dressed_[site_class * types_.size() + type]));
    }
  }
}

/// Finds the term K^order of each G_i, which is dPhi/dM_i over the share of the sites in its class.
void Dressing::extend_self_fields(std::map<int, VertexPolynomial>& gradient, int order) {
  for (Site& site : sites_) site.self_fields.emplace_back();
  for (auto& [numbered, derivative] : gradient) {
    const int site_class = numbered / types_.size(), type = numbered % types_.size();
    if (types_.degree(type) > order) continue;
    RecordedSeries series = derivative.evaluate(dressed_, {order, most_.field, most_.spread}, builder_);
    std::erase_if(series, [&](const auto& term) { return term.first.order != order; });
    for (auto& term : series) term.second.factor /= task_.share_of_class(site_class);
    if (!series.empty()) sites_[site_class].self_fields.back().emplace_back(type, std::move(series));
  }
}

/// E = exp(G) obeys dE/dK = E dG/dK.
void Dressing::extend_exponential(Site& site, int order) {
  std::map<int, RecordedSum> sums;
  for (int step = 1; step <= order && step < std::ssize(site.self_fields); ++step) {
    for (auto [first, self_field] : site.self_fields[step]) {
      for (auto& term : self_field) term.second.factor *= Rational(step) / order;
      for (const auto& [second, series] : site.exponential[order - step])
        sums[sums_[first][second]].add_product(self_field, series, most_);
    }
  }
  DerivativeSum& terms = site.exponential.emplace_back();
  for (auto& [type, sum] : sums) {
    if (RecordedSeries series = sum.take(builder_); !series.empty())
      terms.emplace_back(type, std::move(series));
  }
}

}  // namespace lce::blocks
