#include "generator/engines/blocks/joint/dressing.hpp"

#include <algorithm>

namespace lce::blocks {
namespace {

/// One order in K of a sum of derivatives O_i, by type.
using DerivativeSum = std::vector<std::pair<int, RecordedSeries>>;

class Dresser {
 public:
  Dresser(const VertexTypes& vertices, const Grade& most, ProgramBuilder& builder)
      : vertices_(vertices),
        types_(vertices.types),
        sums_(types_.sums()),
        most_(most),
        builder_(builder),
        dressed_(types_.size()) {
    for (int type = 0; type < types_.size(); ++type) bare_.push_back(bare_vertex(type));
  }

  Dressing run(std::map<int, VertexPolynomial>& gradient) {
    extend_vertices(0);
    for (int order = 1; order <= most_.order; ++order) {
      if (2 * order <= most_.order) extend_self_fields(gradient, order);
      extend_exponential(order);
      if (2 * order <= most_.order) extend_vertices(order);
    }
    RecordedSum sum, subtracted;
    for (const DerivativeSum& terms : exponential_) {
      for (const auto& [type, series] : terms) sum.add_product(series, bare_[type], most_);
    }
    for (const DerivativeSum& terms : self_fields_) {
      for (const auto& [type, series] : terms) subtracted.add_product(series, dressed_[type], most_);
    }
    sum.add(subtracted.take(builder_), -1, most_);
    return {std::move(dressed_), sum.take(builder_)};
  }

 private:
  /// O_i (W0(H) - W0(0)). The source has one or two components, and its powers follow the binomial theorem.
  RecordedSeries bare_vertex(int type) {
    const auto& [first, first_factor] = vertices_.basis.source().front();
    const auto& [second, second_factor] = vertices_.basis.source().back();
    RecordedSeries series;
    for (int field = vertices_.least_field[type]; field <= most_.field; ++field) {
      ProgramBuilder::Sum sum;
      for (int seconds = 0; seconds <= (first == second ? 0 : field); ++seconds) {
        LineBasis::Indices indices = types_.indices(type);
        indices[first] += field - seconds, indices[second] += seconds;
        const Rational factor = power(first_factor, field - seconds) * power(second_factor, seconds) /
                                (lce::factorial(field - seconds) * lce::factorial(seconds));
        for (const auto& [symbol, coefficient] : vertices_.basis.cumulant(indices))
          sum.add(builder_.symbol(symbol) * (factor * coefficient));
      }
      if (Recorded value = builder_.total(sum); !value.is_zero())
        series.emplace_back(Grade{0, field}, std::move(value));
    }
    return series;
  }

  /// Adds the term K^order to each M_i = O_i exp(G) W0 that a block can still use it in.
  void extend_vertices(int order) {
    for (int type = 1; type < types_.up_to(most_.order - order); ++type) {
      if (!vertices_.contributes(type)) continue;
      RecordedSum sum;
      for (const auto& [other, series] : exponential_[order])
        sum.add_product(series, bare_[sums_[type][other]], most_);
      std::ranges::move(sum.take(builder_), std::back_inserter(dressed_[type]));
    }
  }

  /// Finds the term K^order of each G_i = dPhi/dM_i.
  void extend_self_fields(std::map<int, VertexPolynomial>& gradient, int order) {
    DerivativeSum& terms = self_fields_.emplace_back();
    for (auto& [type, derivative] : gradient) {
      if (types_.degree(type) > order) continue;
      RecordedSeries series = derivative.evaluate(dressed_, {order, most_.field, most_.spread}, builder_);
      std::erase_if(series, [&](const auto& term) { return term.first.order != order; });
      if (!series.empty()) terms.emplace_back(type, std::move(series));
    }
  }

  /// E = exp(G) obeys dE/dK = E dG/dK.
  void extend_exponential(int order) {
    std::map<int, RecordedSum> sums;
    for (int step = 1; step <= order && step < std::ssize(self_fields_); ++step) {
      for (auto [first, self_field] : self_fields_[step]) {
        for (auto& term : self_field) term.second.factor *= Rational(step) / order;
        for (const auto& [second, series] : exponential_[order - step])
          sums[sums_[first][second]].add_product(self_field, series, most_);
      }
    }
    DerivativeSum& terms = exponential_.emplace_back();
    for (auto& [type, sum] : sums) {
      if (RecordedSeries series = sum.take(builder_); !series.empty())
        terms.emplace_back(type, std::move(series));
    }
  }

  const VertexTypes& vertices_;
  const MultiIndices& types_;
  std::vector<std::vector<std::uint16_t>> sums_;
  Grade most_;
  ProgramBuilder& builder_;
  std::vector<RecordedSeries> bare_, dressed_;
  std::vector<DerivativeSum> self_fields_ = {{}};                  ///< by order
  std::vector<DerivativeSum> exponential_ = {{{0, {{{}, {1}}}}}};  ///< by order
};

}  // namespace

Dressing dress_vertices(const VertexTypes& vertices, std::map<int, VertexPolynomial> gradient,
                        const Grade& most, ProgramBuilder& builder) {
  return Dresser(vertices, most, builder).run(gradient);
}

}  // namespace lce::blocks
