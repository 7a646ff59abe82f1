#include "generator/engines/blocks/filling/core_terms.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace lce::blocks {
namespace {

/// The ways to make pairs of 2 `pairs` ends.
double ways_to_pair(int pairs) {
  double ways = 1;
  for (int pair = 1; pair < pairs; ++pair) ways *= 2 * pair + 1;
  return ways;
}

/// The ways to match `count` of `first` ends with as many of `second` others.
double ways_to_match(int first, int second, int count) {
  double ways = binomial[first][count];
  for (int matched = 0; matched < count; ++matched) ways *= second - matched;
  return ways;
}

auto lines_of(const CoreTerm& term) {
  return std::tie(term.through, term.legs_at_from, term.legs_at_to, term.loops_at_from, term.loops_of_legs);
}

void add_to(std::vector<CoreTerm>& terms, const CoreTerm& term, double ways) {
  auto known = std::ranges::find(terms, lines_of(term), lines_of);
  if (known == terms.end()) {
    known = terms.insert(known, term);
    known->factor = {};
  }
  known->factor.resize(std::max(known->factor.size(), term.factor.size()));
  for (std::size_t power = 0; power < term.factor.size(); ++power)
    known->factor[power] += ways * term.factor[power];
}

/// Adds the terms that come from `term` when the vertex at its end `to` is paired. That vertex has `legs` of
/// its own, and `onward` lines to the next.
void pair_vertex(const CoreTerm& term, int legs, int onward, std::vector<CoreTerm>& terms) {
  const int back = term.through, out = term.legs_at_to + legs;
  std::vector<double> factor = term.factor;
  for (int loop = 0; loop < term.loops_at_to; ++loop) {
    factor.insert(factor.begin(), 0);
    for (std::size_t power = 0; power + 1 < factor.size(); ++power)
      factor[power] += (back + out + onward + 2 * loop) * factor[power + 1];
  }
  for (int through = 0; through <= std::min(back, onward); ++through) {
    const int left = back - through, right = onward - through;
    for (int to_left = left % 2; to_left <= std::min(left, out); to_left += 2) {
      for (int to_right = right % 2; to_right <= std::min(right, out - to_left); to_right += 2) {
        const int left_loops = (left - to_left) / 2, right_loops = (right - to_right) / 2;
        const int leg_loops = (out - to_left - to_right) / 2;
        const auto byte = [](int count) { return static_cast<std::uint8_t>(count); };
        add_to(terms,
               {byte(through), byte(term.legs_at_from + to_left), byte(to_right),
                byte(term.loops_at_from + left_loops), byte(right_loops),
                byte(term.loops_of_legs + leg_loops), factor},
               ways_to_match(back, onward, through) * ways_to_match(left, out, to_left) *
                   ways_to_match(right, out - to_left, to_right) * ways_to_pair(left_loops) *
                   ways_to_pair(right_loops) * ways_to_pair(leg_loops));
      }
    }
  }
}

}  // namespace

std::vector<CoreTerm> terms_of(const ChainShape& core) {
  std::vector<CoreTerm> terms = {{static_cast<std::uint8_t>(core.lines.front()), 0, 0, 0, 0, 0, {1}}};
  for (std::size_t vertex = 0; vertex < core.legs.size(); ++vertex) {
    for (const CoreTerm& term : std::exchange(terms, {}))
      pair_vertex(term, core.legs[vertex], core.lines[vertex + 1], terms);
  }
  return terms;
}

}  // namespace lce::blocks
