#include "generator/engines/blocks/joint/table_sums.hpp"

#include <algorithm>

#include "generator/engines/blocks/joint/joint_filler.hpp"
#include "generator/engines/blocks/joint/line_factors.hpp"
#include "runtime/system/context.hpp"

namespace lce::blocks {
namespace {

void add_derivatives(std::map<int, VertexPolynomial>& gradient, const std::vector<std::uint16_t>& types,
                     const RecordedSeries& coefficient) {
  for (std::size_t place = 0; place < types.size(); ++place) {
    if (place > 0 && types[place] == types[place - 1]) continue;
    std::vector rest = types;
    rest.erase(rest.begin() + static_cast<long>(place));
    RecordedSeries multiple = coefficient;
    for (auto& term : multiple) term.second.factor *= std::ranges::count(types, types[place]);
    gradient[types[place]].add(rest, std::move(multiple));
  }
}

}  // namespace

TableSums table_sums(const Job& job, const BlockTable& table, int types_in_class, bool with_gradient,
                     ProgramBuilder& builder) {
  TableSums sums;
  LineFactors factors(job.outputs.front(), job.task.joint->vertices, builder);
  for (const std::size_t row : table.sorted_rows()) {
    check_cancelled();
    std::vector<std::uint16_t> types;
    for (const int type : table.vertices(row).listed())
      types.push_back(job.task.class_of(type) * types_in_class + job.task.within_class(type));
    RecordedSeries coefficient = factors.of_row(table, row);
    RowLabel pair = table.label(row);
    pair.lines = 0;
    if (pair.orbit < 0 && with_gradient) add_derivatives(sums.gradient, types, coefficient);
    (pair.orbit < 0 ? sums.phi : sums.between_pairs[pair]).add(types, std::move(coefficient));
  }
  return sums;
}

}  // namespace lce::blocks
