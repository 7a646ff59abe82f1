#include "generator/engines/blocks/renormalisation/stationary_point.hpp"

#include "runtime/system/context.hpp"

namespace lce::blocks {
namespace {

/// One order of a series whose coefficients are derivatives.
using OperatorOrder = std::map<Derivative, SparseSeries>;

class StationaryPoint {
 public:
  StationaryPoint(const PrimeField& field, const FillingTask& task, VertexAlgebra& algebra,
                  const Functionals& functionals, const RowCoefficients& rows)
      : field_(field),
        task_(task),
        lanes_(lane_count(task)),
        algebra_(algebra),
        functionals_(functionals),
        vertices_(functionals.types.empty() ? 0 : functionals.types.back() + 1),
        orders_known_(vertices_.size()),
        substitution_(field, task, rows, vertices_) {
    for (const int type : functionals.types) operators_[type] = algebra.vertex_operator(type);
    exponent_.emplace_back();
    exponential_.push_back({{Derivative(), SparseSeries::term(0, Lanes(lanes_, field.of(1)))}});
  }

  SparseSeries free_energy() {
    for (int order = 1; order <= task_.order / 2; ++order) {
      dress_vertices(order, order);
      extend_self_fields(order);
      extend_exponential();
    }
    dress_vertices(task_.order, task_.order / 2);
    while (std::ssize(exponential_) <= task_.order) extend_exponential();

    SeriesSum& total = substitution_.evaluate(functionals_.phi, task_.order, task_.legs);
    for (const OperatorOrder& terms : exponential_) {
      for (const auto& [derivative, series] : terms)
        total.add_product(series, bare(derivative), truncation());
    }
    for (auto& [type, self_field] : self_fields_) {
      for (Residue& value : self_field.values) value = field_.minus(0, value);
      total.add_product(self_field, vertices_[type], truncation());
    }
    SparseSeries result;
    total.append_to(result, field_.of(1));
    return result;
  }

 private:
  using OperatorSum = std::map<Derivative, SeriesSum>;

  Truncation truncation() const { return {task_.order, task_.legs}; }

  SeriesSum& part(OperatorSum& sum, const Derivative& derivative) const {
    return sum.try_emplace(derivative, field_, lanes_).first->second;
  }

  static OperatorOrder scaled(const OperatorSum& sum, Residue factor) {
    OperatorOrder terms;
    for (const auto& [derivative, coefficient] : sum) coefficient.append_to(terms[derivative], factor);
    std::erase_if(terms, [](const auto& term) { return term.second.size() == 0; });
    return terms;
  }

  const SparseSeries& bare(const Derivative& derivative) {
    const auto [place, is_new] = bare_.try_emplace(derivative);
    if (is_new) place->second = algebra_.bare_vertex(derivative);
    return place->second;
  }

  /// Extends each M_i = O_i exp(G) W0 as far as blocks up to `block_order` need it, and to `most` at most.
  void dress_vertices(int block_order, int most) {
    SeriesSum sum(field_, lanes_), applied(field_, lanes_);
    for (const auto& [type, vertex_operator] : operators_) {
      for (int& order = orders_known_[type]; order <= std::min(most, block_order - task_.degree(type));
           ++order) {
        sum.clear();
        for (const auto& [derivative, series] : exponential_[order]) {
          applied.clear();
          for (const auto& [own, lanes] : vertex_operator) {
            applied.add_product(SparseSeries::term(0, lanes), bare(product(own, derivative)), truncation());
          }
          sum.add_product(series, applied.terms(), truncation());
        }
        sum.append_to(vertices_[type], field_.of(1));
      }
    }
  }

  /// Adds the term K^order to each G_i = dPhi/dM_i, and to K dG/dK, where G = sum_i G_i O_i.
  void extend_self_fields(int order) {
    OperatorSum sum;
    for (const auto& [type, derivative] : functionals_.gradient) {
      const SparseSeries& terms = substitution_.evaluate(derivative, order, task_.legs).terms();
      SparseSeries newest;
      for (std::size_t term = 0; term < terms.size(); ++term) {
        if (order_of(terms.exponents[term]) != order) continue;
        const std::span<const Residue> lanes(&terms.values[term * lanes_], lanes_);
        newest.append(terms.exponents[term], lanes);
        self_fields_[type].append(terms.exponents[term], lanes);
      }
      for (const auto& [own, lanes] : operators_.at(type)) {
        part(sum, own).add_product(newest, SparseSeries::term(0, lanes), truncation());
      }
    }
    exponent_.push_back(scaled(sum, field_.of(order)));
  }

  /// E = exp(G) obeys dE/dK = E dG/dK.
  void extend_exponential() {
    const auto order = static_cast<int>(exponential_.size());
    OperatorSum sum;
    for (int step = 1; step <= order && step < std::ssize(exponent_); ++step) {
      for (const auto& [first, from_exponent] : exponent_[step]) {
        check_cancelled();
        for (const auto& [second, from_exponential] : exponential_[order - step]) {
          part(sum, product(first, second)).add_product(from_exponent, from_exponential, truncation());
        }
      }
    }
    exponential_.push_back(scaled(sum, field_.over(field_.of(1), field_.of(order))));
  }

  PrimeField field_;
  const FillingTask& task_;
  std::size_t lanes_;
  VertexAlgebra& algebra_;
  const Functionals& functionals_;
  std::map<int, VertexOperator> operators_;
  std::map<Derivative, SparseSeries> bare_;
  std::vector<SparseSeries> vertices_;
  std::vector<int> orders_known_;
  std::map<int, SparseSeries> self_fields_;
  std::vector<OperatorOrder> exponent_, exponential_;
  Substitution substitution_;
};

}  // namespace

SparseSeries stationary_free_energy(const PrimeField& field, const FillingTask& task, VertexAlgebra& algebra,
                                    const Functionals& functionals, const RowCoefficients& rows) {
  return StationaryPoint(field, task, algebra, functionals, rows).free_energy();
}

}  // namespace lce::blocks
