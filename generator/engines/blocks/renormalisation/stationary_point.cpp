#include "generator/engines/blocks/renormalisation/stationary_point.hpp"

namespace lce::blocks {
namespace {

/// The arithmetic of `BlockChains`.
struct SparseRing {
  using Series = SparseSeries;
  using Sum = SeriesSum;

  PrimeField field;
  std::size_t lanes;
  Truncation truncation;

  Sum sum() const { return {field, lanes}; }
  Series one() const { return SparseSeries::term(0, Lanes(lanes, field.of(1))); }
  static bool is_zero(const Series& series) { return series.size() == 0; }
  void add(Sum& sum, const Series& series, const Rational& factor) const {
    const Residue scale = factor.is_integer() ? field.of(factor.numerator()) : field.of(factor);
    for (std::size_t term = 0; term < series.size(); ++term)
      sum.add(series.exponents[term], &series.values[term * lanes], scale);
  }
  void add_product(Sum& sum, const Series& first, const Series& second) const {
    sum.add_product(first, second, truncation);
  }
  Series take(const Sum& sum) const {
    Series series;
    sum.append_to(series, field.of(1));
    return series;
  }
};

class StationaryPoint {
 public:
  StationaryPoint(const PrimeField& field, const FillingTask& task, std::vector<DressedSite>& sites,
                  const Functionals& functionals, const RowCoefficients& rows)
      : field_(field),
        task_(task),
        lanes_(sites.front().lanes()),
        sites_(sites),
        functionals_(functionals),
        vertices_(functionals.types.empty() ? 0 : functionals.types.back() + 1),
        orders_known_(vertices_.size()),
        substitution_(field, lanes_, task, rows, vertices_) {}

  SparseSeries free_energy() {
    solve(task_.order / 2, (task_.order - 1) / 2, task_.legs);
    const Truncation top = Truncation(task_.order, task_.legs).at_top_field();
    SeriesSum& total = substitution_.evaluate(functionals_.phi, task_.order, task_.legs, true);
    for (int site_class = 0; site_class < std::ssize(sites_); ++site_class) {
      DressedSite& site = sites_[site_class];
      VertexOperator share = site.identity();
      std::ranges::fill(share.begin()->second, field_.of(task_.share_of_class(site_class)));
      for (int order = 0; order <= task_.order; ++order) site.add_dressed(total, share, order, top);
    }
    for (auto& [type, slope] : slopes_) {
      for (Residue& value : slope.values) value = field_.minus(0, value);
      total.add_product(slope, vertices_[type], top);
    }
    SparseSeries result;
    total.append_to(result, field_.of(1));
    return result;
  }

  SparseSeries correlations(const PairOrbits& pairs, const std::vector<ChainRoute>& routes,
                            Exponents orbit_unit) {
    solve(task_.order, task_.order, 0);
    SparseRing ring{field_, lanes_, {task_.order, 0}};
    BlockChains chains(ring, *task_.labelled, pairs, task_.order);
    for (const auto& [label, blocks] : functionals_.between_pairs) {
      chains.add_blocks(label.orbit, label.first, label.second,
                        by_orders(substitution_.evaluate(blocks, task_.order, 0).terms()));
    }
    const auto correlations = chains.run(
        routes, [&](int site_class, int first, int second) { return joint(site_class, first, second); },
        [&](int type) { return task_.degree(type); });
    SparseSeries result;
    for (std::size_t orbit = 0; orbit < correlations.size(); ++orbit) {
      for (const SparseSeries& part : correlations[orbit]) {
        for (const Exponents exponents : part.exponents)
          result.exponents.push_back(exponents + orbit * orbit_unit);
        result.values.insert(result.values.end(), part.values.begin(), part.values.end());
      }
    }
    return result;
  }

 private:
  std::span<const Residue> lanes_of(const SparseSeries& series, std::size_t term) const {
    return {&series.values[term * lanes_], lanes_};
  }

  std::vector<SparseSeries> by_orders(const SparseSeries& series) const {
    std::vector<SparseSeries> orders(task_.order + 1);
    for (std::size_t term = 0; term < series.size(); ++term)
      orders[order_of(series.exponents[term])].append(series.exponents[term], lanes_of(series, term));
    return orders;
  }

  /// Finds the G_i up to K^most, the M_i up to K^most_dressed, and exp(G) to the full order, all up to
  /// H^field.
  void solve(int most, int most_dressed, int field) {
    for (int order = 1; order <= most; ++order) {
      dress_vertices(order, order, field);
      extend_self_fields(order, field);
      for (DressedSite& site : sites_) site.extend_exponential();
    }
    dress_vertices(task_.order, most_dressed, field);
    for (DressedSite& site : sites_) {
      while (site.known_order() < task_.order) site.extend_exponential();
    }
  }

  /// Extends each M_i = O_i exp(G) W0 as far as blocks up to `block_order` need it, and to `most` at most.
  void dress_vertices(int block_order, int most, int field) {
    SeriesSum sum(field_, lanes_);
    for (const int type : functionals_.types) {
      DressedSite& site = sites_[task_.class_of(type)];
      for (int& order = orders_known_[type]; order <= std::min(most, block_order - task_.degree(type));
           ++order) {
        sum.clear();
        site.add_dressed(sum, site.vertex_operator(task_.within_class(type)), order, {task_.order, field});
        sum.append_to(vertices_[type], field_.of(1));
      }
    }
  }

  /// Finds the term K^order of each dPhi/dM_i. That is G_i times the share of the sites in its class.
  void extend_self_fields(int order, int field) {
    std::vector<std::map<int, SparseSeries>> newest(sites_.size());
    for (const auto& [type, derivative] : functionals_.gradient) {
      const SparseSeries& terms = substitution_.evaluate(derivative, order, field).terms();
      SparseSeries& self_field = newest[task_.class_of(type)][task_.within_class(type)];
      for (std::size_t term = 0; term < terms.size(); ++term) {
        if (order_of(terms.exponents[term]) != order) continue;
        self_field.append(terms.exponents[term], lanes_of(terms, term));
        slopes_[type].append(terms.exponents[term], lanes_of(terms, term));
      }
      const Residue scale = field_.of(1 / task_.share_of_class(task_.class_of(type)));
      for (Residue& value : self_field.values) value = field_.times(value, scale);
    }
    for (std::size_t site = 0; site < sites_.size(); ++site) sites_[site].extend_self_fields(newest[site]);
  }

  /// C_ij of block_chains.hpp. Each leg among the two takes one power of H.
  std::vector<SparseSeries> joint(int site_class, int first, int second) {
    DressedSite& site = sites_[site_class];
    VertexOperator applied = site.identity();
    int field = 0, order = task_.order;
    for (const int type : {first, second}) {
      if (type == leg_type) ++field;
      if (type != leg_type) applied = site.composed(applied, site.vertex_operator(type));
      order -= task_.degree(type);
    }
    std::vector<SparseSeries> orders(std::max(order + 1, 0));
    SeriesSum sum(field_, lanes_);
    for (; order >= 0; --order) {
      sum.clear();
      site.add_dressed(sum, applied, order, Truncation(task_.order, field).at_top_field());
      SparseSeries terms;
      sum.append_to(terms, field_.of(std::max(field, 1)));
      for (std::size_t term = 0; term < terms.size(); ++term) {
        if (grade_of(terms.exponents[term]) == grade(order, field))
          orders[order].append(terms.exponents[term] - grade(0, field), lanes_of(terms, term));
      }
    }
    return orders;
  }

  PrimeField field_;
  const FillingTask& task_;
  std::size_t lanes_;
  std::vector<DressedSite>& sites_;
  const Functionals& functionals_;
  std::vector<SparseSeries> vertices_;
  std::vector<int> orders_known_;
  std::map<int, SparseSeries> slopes_;  ///< dPhi/dM_i
  Substitution substitution_;
};

}  // namespace

SparseSeries stationary_free_energy(const PrimeField& field, const FillingTask& task,
                                    std::vector<DressedSite> sites, const Functionals& functionals,
                                    const RowCoefficients& rows) {
  return StationaryPoint(field, task, sites, functionals, rows).free_energy();
}

SparseSeries stationary_correlations(const PrimeField& field, const FillingTask& task,
                                     std::vector<DressedSite> sites, const Functionals& functionals,
                                     const RowCoefficients& rows, const std::vector<ChainRoute>& routes,
                                     Exponents orbit_unit) {
  const std::optional<PairOrbits>& pairs = task.labelled->pairs;
  if (!pairs) return {};
  return StationaryPoint(field, task, sites, functionals, rows).correlations(*pairs, routes, orbit_unit);
}

}  // namespace lce::blocks
