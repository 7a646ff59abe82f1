#include "generator/expansion/pair_sums.hpp"

#include <algorithm>
#include <lce/error.hpp>

#include "generator/expansion/model_series.hpp"
#include "generator/problem/correlations.hpp"
#include "generator/problem/lattices/geometry.hpp"
#include "runtime/models/series/certified_series.hpp"

namespace lce {
namespace {

constexpr long sum_bits = 56;

/// For each pair symbol in turn: its sum, and its two last terms.
Program summed_by_pairs(const Program& series, const std::vector<Symbol>& pairs, const Rational& point) {
  ProgramBuilder builder;
  const auto factors = linear_factors(series, pairs, builder);
  std::vector<ProgramBuilder::Value> results;
  for (const std::vector<ProgramBuilder::Value>& coefficients : factors) {
    ProgramBuilder::Sum sum;
    std::array<ProgramBuilder::Value, 2> last{};
    for (int n = 0; n < std::ssize(coefficients); ++n)
      sum.add(last[n % 2] = coefficients[n] * power(point, n));
    results.insert(results.end(), {builder.total(sum), last[0], last[1]});
  }
  return builder.finish(results);
}

}  // namespace

std::vector<PairSum> pair_sums(const Problem& problem, const Model& model, SeriesVariable variable,
                               const Rational& point, const DeriveOptions& options) {
  if (phases_of(model, 2).has_imaginary_part)
    throw InputError(
        "the complex weight makes S(q) complex, so it cannot be drawn; '@(series:)' gives both parts");
  ModelProgram program = model_program(problem, model, variable, options, ProgramUse::as_part);
  std::vector<Symbol> pairs = symbols_of(*program.program);
  std::erase_if(pairs, [](const Symbol& symbol) { return symbol.kind != Symbol::Kind::pair; });
  if (pairs.empty()) return {};
  program.program = std::make_shared<const Program>(summed_by_pairs(*program.program, pairs, point));
  const std::vector<Real> values = CertifiedSeries(std::move(program), 1).coefficients(model, sum_bits);

  const PairWeights weights(problem);
  std::map<RationalVector, std::array<double, 3>> by_displacement;
  for (std::size_t pair = 0; pair < pairs.size(); ++pair) {
    for (const auto& [share, vector] : weights.displacements(pairs[pair])) {
      RationalVector opposite(vector.size());
      std::ranges::transform(vector, opposite.begin(), std::negate());
      std::array<double, 3>& sums = by_displacement[std::max(vector, opposite)];
      for (std::size_t part = 0; part < 3; ++part)
        sums[part] += to_double(share) * values[3 * pair + part].to_double();
    }
  }
  std::vector<PairSum> all;
  for (const auto& [vector, sums] : by_displacement) {
    all.push_back({{}, sums[0], {sums[1], sums[2]}});
    for (const Rational& entry : vector) all.back().displacement.push_back(to_double(entry));
  }
  return all;
}

}  // namespace lce
