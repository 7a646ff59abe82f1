#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>

#include "generator/engines/blocks/filling/filling_task.hpp"

namespace lce::blocks {

/// What a filling may be, where all lines are of one kind. `ChainFiller` and its tables read it.
struct ChainRules {
  /// O(N) vectors, or one component with an even measure, or with any.
  enum class Measure : std::uint8_t { vector, even, any };

  int order = 0, legs = 0;
  Measure measure = Measure::vector;
  bool keeps_odd_vertices = false;  ///< a spread needs to know where they are

  bool is_vector() const { return measure == Measure::vector; }

  /// The legs through a vertex of this degree go from the fewest to the most in steps of 2.
  int fewest_legs(int degree) const { return measure == Measure::any ? 0 : degree % 2; }
  int most_legs(int degree) const { return most_legs_at(is_vector() ? degree : fewest_legs(degree), legs); }
};

/// Requires that the task has one kind of line, of order 1.
inline ChainRules rules_of_one_kind(const FillingTask& task) {
  using enum ChainRules::Measure;
  const ChainRules::Measure scalar =
      task.lines.bundles.back().order == 0 || task.lines.bundles[1].odd != 0 ? even : any;
  return {task.order, task.legs, task.vector ? vector : scalar, task.channels.back().spread};
}

/// Nothing for a task whose skeletons must be filled edge by edge.
inline std::optional<ChainRules> chain_rules(const FillingTask& task) {
  if (task.joint || task.labelled || is_weighted(task.channels.front())) return std::nullopt;
  if (task.lines.kinds.size() != 1 || task.lines.kinds.front().order != 1) return std::nullopt;
  return rules_of_one_kind(task);
}

}  // namespace lce::blocks
