#include "generator/engines/blocks/joint/joint_pairs.hpp"

#include "generator/engines/blocks/joint/dressing.hpp"
#include "generator/engines/blocks/joint/joint_filler.hpp"
#include "generator/engines/blocks/joint/table_sums.hpp"
#include "generator/engines/blocks/renormalisation/block_chains.hpp"
#include "generator/engines/blocks/summing/run.hpp"

namespace lce::blocks {
namespace {

/// The arithmetic of `BlockChains`.
struct RecordingRing {
  using Series = Recorded;
  using Sum = ProgramBuilder::Sum;

  ProgramBuilder& builder;

  static Sum sum() { return {}; }
  static Series one() { return {1}; }
  static bool is_zero(const Series& value) { return value.is_zero(); }
  static void add(Sum& sum, const Series& value, const Rational& factor) { sum.add(value * factor); }
  static void add_product(Sum& sum, const Series& first, const Series& second) { sum.add(first, second); }
  Series take(Sum& sum) const { return builder.total(sum); }
};

std::vector<Recorded> values_by_orders(const RecordedSeries& series) {
  std::vector<Recorded> orders(series.empty() ? 0 : series.back().first.order + 1);
  for (const auto& [grade, value] : series) orders[grade.order] = value;
  return orders;
}

}  // namespace

Program joint_pair_program(const Problem& problem, const WorkOptions& work) {
  const Job job = plan_jobs({problem}).front();
  const LabelledLattice& lattice = *job.task.labelled;
  const VertexTypes& vertices = job.task.joint->vertices;
  ProgramBuilder builder;
  if (!lattice.pairs) throw std::logic_error("the problem is not that of a pair series");
  TableSums sums = table_sums(job, witnessed_blocks(job, work), vertices.types.size(), true, builder);
  const Grade most{problem.order, 0, 0};
  Dressing dressing(vertices, job.task, std::move(sums.gradient), problem.order, most, builder);

  RecordingRing ring{builder};
  BlockChains chains(ring, lattice, *lattice.pairs, problem.order);
  for (auto& [label, blocks] : sums.between_pairs) {
    chains.add_blocks(label.orbit, label.first, label.second,
                      values_by_orders(blocks.evaluate(dressing.vertices(), most, builder)));
  }
  const auto correlations = chains.run(
      chain_routes(lattice, problem.order),
      [&](int site_class, int first, int second) {
        return values_by_orders(dressing.joint(site_class, first, second));
      },
      [&](int type) { return vertices.types.degree(type); });

  std::vector<Recorded> results;
  for (int order = 0; order <= problem.order; ++order) {
    ProgramBuilder::Sum sum;
    for (std::size_t orbit = 0; orbit < correlations.size(); ++orbit) {
      sum.add(correlations[orbit][order] * vertices.basis.source_phase(2),
              builder.symbol(pair_symbol(lattice.pairs->orbits[orbit].representative)));
    }
    results.push_back(builder.total(sum));
  }
  return builder.finish(results);
}

}  // namespace lce::blocks
