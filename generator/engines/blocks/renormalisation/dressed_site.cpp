#include "generator/engines/blocks/renormalisation/dressed_site.hpp"

#include "runtime/system/context.hpp"

namespace lce::blocks {

DressedSite::DressedSite(const PrimeField& field, const FillingTask& task, const Weights& weights,
                         std::unique_ptr<VertexAlgebra> algebra)
    : field_(field),
      truncation_(task.order, task.legs),
      lanes_(weights.values_of_n.size()),
      has_self_loops_(weights.self_loops),
      algebra_(std::move(algebra)) {
  exponential_.push_back({{Derivative(), SparseSeries::term(0, Lanes(lanes_, field.of(1)))}});
}

const VertexOperator& DressedSite::vertex_operator(int type) {
  const auto [entry, is_new] = operators_.try_emplace(type);
  if (is_new) entry->second = algebra_->vertex_operator(type);
  return entry->second;
}

void DressedSite::extend_self_fields(const std::map<int, SparseSeries>& newest) {
  OperatorSum sum;
  for (const auto& [type, series] : newest) {
    for (const auto& [own, lanes] : vertex_operator(type))
      part(sum, own).add_product(series, SparseSeries::term(0, lanes), truncation_);
  }
  for (const auto& [own, lanes] :
       has_self_loops_ ? algebra_->self_loop(static_cast<int>(exponent_.size())) : VertexOperator())
    part(sum, own).add(grade(static_cast<int>(exponent_.size())), lanes.data(), field_.of(1));
  exponent_.push_back(scaled(sum, field_.of(std::ssize(exponent_))));
}

// E = exp(G) obeys dE/dK = E dG/dK.
void DressedSite::extend_exponential() {
  const auto order = static_cast<int>(exponential_.size());
  if (std::ssize(exponent_) == order) extend_self_fields({});
  OperatorSum sum;
  for (int step = 1; step <= order; ++step) {
    for (const auto& [first, from_exponent] : exponent_[step]) {
      check_cancelled();
      for (const auto& [second, from_exponential] : exponential_[order - step])
        part(sum, product(first, second)).add_product(from_exponent, from_exponential, truncation_);
    }
  }
  exponential_.push_back(scaled(sum, field_.over(field_.of(1), field_.of(order))));
}

void DressedSite::add_dressed(SeriesSum& sum, const VertexOperator& applied, int order,
                              const Truncation& truncation) {
  SeriesSum vertex(field_, lanes_);
  for (const auto& [derivative, series] : exponential_[order]) {
    vertex.clear();
    for (const auto& [own, lanes] : applied)
      vertex.add_product(SparseSeries::term(0, lanes), bare(product(own, derivative)), truncation_);
    sum.add_product(series, vertex.terms(), truncation);
  }
}

VertexOperator DressedSite::composed(const VertexOperator& first, const VertexOperator& second) const {
  VertexOperator both;
  for (const auto& [left, left_lanes] : first) {
    for (const auto& [right, right_lanes] : second) {
      Lanes& lanes = both.try_emplace(product(left, right), lanes_).first->second;
      for (std::size_t lane = 0; lane < lanes_; ++lane)
        lanes[lane] = field_.plus(lanes[lane], field_.times(left_lanes[lane], right_lanes[lane]));
    }
  }
  return both;
}

SeriesSum& DressedSite::part(OperatorSum& sum, const Derivative& derivative) const {
  return sum.try_emplace(derivative, field_, lanes_).first->second;
}

DressedSite::OperatorOrder DressedSite::scaled(const OperatorSum& sum, Residue factor) {
  OperatorOrder terms;
  for (const auto& [derivative, coefficient] : sum) coefficient.append_to(terms[derivative], factor);
  std::erase_if(terms, [](const auto& term) { return term.second.size() == 0; });
  return terms;
}

const SparseSeries& DressedSite::bare(const Derivative& derivative) {
  const auto [place, is_new] = bare_.try_emplace(derivative);
  if (is_new) place->second = algebra_->bare_vertex(derivative);
  return place->second;
}

}  // namespace lce::blocks
