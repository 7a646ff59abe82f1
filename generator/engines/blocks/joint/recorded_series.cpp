#include "generator/engines/blocks/joint/recorded_series.hpp"

#include <algorithm>

namespace lce::blocks {

void RecordedSum::add_product(const RecordedSeries& first, const RecordedSeries& second, const Grade& most) {
  for (const auto& [left, left_value] : first) {
    for (const auto& [right, right_value] : second) {
      const Grade grade{left.order + right.order, left.field + right.field, left.spread + right.spread};
      if (grade.order > most.order) break;
      if (grade.field > most.field || grade.spread > most.spread) continue;
      auto place = std::ranges::lower_bound(sums_, grade, {}, [](const auto& sum) { return sum.first; });
      if (place == sums_.end() || place->first != grade) place = sums_.insert(place, {grade, {}});
      place->second.add(left_value, right_value);
    }
  }
}

RecordedSeries RecordedSum::take(ProgramBuilder& builder) {
  RecordedSeries series;
  for (auto& [grade, sum] : sums_) {
    if (Recorded value = builder.total(sum); !value.is_zero()) series.emplace_back(grade, std::move(value));
  }
  sums_.clear();
  return series;
}

void VertexPolynomial::add(std::span<const std::uint16_t> types, RecordedSeries coefficient) {
  Entry& entry = entries_.emplace_back(Entry{{}, std::move(coefficient)});
  std::sort(entry.ascending.types.begin(), std::ranges::copy(types, entry.ascending.types.begin()).out);
  is_sorted_ = false;
}

// With the lowest types first, the most common vertices multiply the fewest partial sums.
RecordedSeries VertexPolynomial::evaluate(const std::vector<RecordedSeries>& vertices, const Grade& most,
                                          ProgramBuilder& builder) {
  if (!std::exchange(is_sorted_, true)) std::ranges::stable_sort(entries_, {}, &Entry::ascending);
  return evaluate(entries_, 0, vertices, most, builder);
}

RecordedSeries VertexPolynomial::evaluate(std::span<const Entry> entries, int depth,
                                          const std::vector<RecordedSeries>& vertices, const Grade& most,
                                          ProgramBuilder& builder) {
  RecordedSum sum;
  while (!entries.empty()) {
    const int type = entries.front().ascending.types[depth];
    const auto has_type = [&](const Entry& entry) { return entry.ascending.types[depth] == type; };
    const std::size_t count = std::ranges::partition_point(entries, has_type) - entries.begin();
    if (type == 0) {
      for (const Entry& entry : entries.first(count)) sum.add(entry.coefficient, 1, most);
    } else if (const RecordedSeries& vertex = vertices[type]; !vertex.empty()) {
      const int least_field =
          std::ranges::min(vertex, {}, [](const auto& term) { return term.first.field; }).first.field;
      const Grade rest{most.order, most.field - least_field, most.spread};
      if (rest.field >= 0)
        sum.add_product(evaluate(entries.first(count), depth + 1, vertices, rest, builder), vertex, most);
    }
    entries = entries.subspan(count);
  }
  return sum.take(builder);
}

}  // namespace lce::blocks
