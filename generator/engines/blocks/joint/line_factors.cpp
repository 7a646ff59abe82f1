#include "generator/engines/blocks/joint/line_factors.hpp"

#include <algorithm>
#include <numeric>

namespace lce::blocks {

LineFactors::LineFactors(const Job::Output& output, const VertexTypes& vertices, ProgramBuilder& builder)
    : output_(output),
      vertices_(vertices),
      builder_(builder),
      table_unit_(1 / Rational(integer_of(table_scale(output.problem.order)))) {
  if (output.lattice.labelled) table_unit_ /= output.lattice.labelled->cell_sites;
  for (int type = 0; type < vertices.types.size(); ++type) indices_.push_back(vertices.types.indices(type));
  const LatticePlan& lattice = output.lattice;
  const Recorded parameter =
      lattice.parameter ? Recorded{*lattice.parameter} : builder.symbol(dimension_symbol);
  for (int node = 1; node <= lattice.nodes; ++node) {
    Recorded& share = shares_.emplace_back(Recorded{1});
    for (int other = 0; other <= lattice.nodes; ++other) {
      if (other == node) continue;
      ProgramBuilder::Sum difference;
      difference.add(parameter);
      difference.add({-other});
      share = builder.product(share, builder.total(difference)) * (1 / Rational(node - other));
    }
  }
}

Recorded LineFactors::of_lines(const LineBasis::Indices& indices) {
  const LineBasis& basis = vertices_.basis;
  LineBasis::Indices merged(indices.size());
  for (int a = 0; a < basis.size(); ++a) merged[basis.representative(a)] += indices[a];
  const auto first = std::ranges::find_if(merged, [](int count) { return count > 0; });
  if (first == merged.end()) return {1};
  if (const auto known = products_.find(merged); known != products_.end()) return known->second;
  const auto a = static_cast<int>(first - merged.begin());
  const Recorded strength =
      output_.problem.variables.hopping ? builder_.symbol(hopping_symbol(a)) : Recorded{1};
  --*first;
  const Recorded rest = of_lines(merged);
  ++*first;
  return products_[merged] =
             builder_.product(rest, strength * (basis.metric(a) * output_.lattice.line_factors.at(1)));
}

Recorded LineFactors::of_couplings(LineCounts lines) {
  if (lines == 0) return {1};
  if (const auto known = couplings_.find(lines); known != couplings_.end()) return known->second;
  int kind = 0;
  while (lines_on(lines, kind) == 0) ++kind;
  ProgramBuilder::Sum sum;
  const Recorded rest = of_couplings(lines - one_line_on(kind));
  for (const Coupling& link : output_.lattice.labelled->link_kinds[kind])
    sum.add(link.symbol == 0 ? Recorded{link.number} : builder_.symbol(coupling_symbol(link.symbol)), rest);
  return couplings_[lines] = builder_.total(sum);
}

RecordedSeries LineFactors::of_row(const BlockTable& table, std::size_t row) {
  LineBasis::Indices lines(vertices_.basis.size());
  const RowLabel label = table.label(row);
  const BlockVertices all = with_marked_vertices(table.vertices(row), label);
  for (const int type : all.listed()) {
    for (int a = 0; a < std::ssize(lines); ++a)
      lines[vertices_.basis.representative(a)] += indices_[type % indices_.size()][a];
  }
  for (int& ends : lines) ends /= 2;
  const Recorded weight = builder_.product(of_lines(lines), of_couplings(label.lines));
  const int order = std::reduce(lines.begin(), lines.end());
  const auto parts = static_cast<int>(output_.lattice.channels.size()) / output_.lattice.nodes;
  RecordedSeries series;
  for (int spread = 0; spread < parts; ++spread) {
    const Rational unit = spread == 0 ? table_unit_ : table_unit_ * output_.lattice.spread_unit;
    ProgramBuilder::Sum sum;
    for (int node = 0; node < output_.lattice.nodes; ++node) {
      const BigInteger& entry = table.entries(row)[output_.first_channel + node * parts + spread];
      sum.add(shares_[node] * (unit * integer_of(entry)), weight);
    }
    if (Recorded value = builder_.total(sum); !value.is_zero())
      series.emplace_back(Grade{order, 0, spread}, std::move(value));
  }
  return series;
}

}  // namespace lce::blocks
