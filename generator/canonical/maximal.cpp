#include "generator/canonical/maximal.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <lce/error.hpp>
#include <map>

#include "generator/canonical/labelling.hpp"
#include "runtime/system/context.hpp"

namespace lce {
namespace {

using VertexSet = std::uint64_t;
using Numbers = std::array<int, most_matrix_vertices>;

constexpr long most_steps = 4'000'000'000;
constexpr long steps_between_checks = 100'000;

VertexSet only(int vertex) {
  return VertexSet{1} << vertex;
}

int first_of(VertexSet set) {
  return std::countr_zero(set);
}

/// Fills the rows from the top. The rows so far sort the other vertices into cells, within which they may
/// still be permuted; the next row belongs to a vertex of the first cell, and is largest with each cell in
/// descending order. A branch ends when its row falls below the best, and of the vertices that a symmetry
/// exchanges only one is tried.
class BranchAndBound {
 public:
  explicit BranchAndBound(const IncidenceMatrix& matrix)
      : matrix_(matrix), size_(matrix.vertices()), levels_(size_ + 1), neighbours_(size_), order_(size_) {
    for (int vertex = 0; vertex < size_; ++vertex) {
      std::map<int, VertexSet, std::greater<>> by_lines;
      for (int other = 0; other < size_; ++other) {
        if (other != vertex) by_lines[matrix(vertex, other)] |= only(other);
      }
      neighbours_[vertex].assign(by_lines.begin(), by_lines.end());
    }
  }

  MaximalForm run(const Ranks& ranks) {
    Level& top = levels_[0];
    for (const auto& rank : ranks) {
      for (const int vertex : rank) top.cells[top.cell_count] |= only(vertex);
      ++top.cell_count;
    }
    const Numbers one_orbit = {};
    descend(0, one_orbit);
    MaximalForm form{matrix_.renumbered(best_order_), best_order_, 1};
    for (const Level& level : levels_) form.symmetry *= level.best_orbit_size;
    return form;
  }

 private:
  struct Level {
    std::array<VertexSet, most_matrix_vertices> cells = {};
    int cell_count = 0;
    Numbers orbits = {};
    Numbers best_row = {};
    int orbit_size = 1;
    int best_orbit_size = 1;
  };

  /// The row of `vertex` from the diagonal on, and the cells that it leaves.
  void place(int depth, int vertex, Numbers& row) {
    const Level& level = levels_[depth];
    Level& next = levels_[depth + 1];
    int column = 0;
    row[column++] = matrix_(vertex, vertex);
    next.cell_count = 0;
    for (int index = 0; index < level.cell_count; ++index) {
      VertexSet cell = level.cells[index] & ~only(vertex);
      for (auto bundle = neighbours_[vertex].begin(); cell != 0; ++bundle) {
        const VertexSet part = cell & bundle->second;
        if (part == 0) continue;
        cell ^= part;
        next.cells[next.cell_count++] = part;
        for (VertexSet rest = part; rest != 0; rest &= rest - 1) row[column++] = bundle->first;
      }
    }
    steps_ += column;
  }

  /// The vertices of the first cell whose row is the best so far. A better row voids the rows below it.
  VertexSet best_candidates(int depth) {
    Numbers& best = levels_[depth].best_row;
    const int length = size_ - depth;
    VertexSet tied = 0;
    Numbers row;
    for (VertexSet rest = levels_[depth].cells[0]; rest != 0; rest &= rest - 1) {
      place(depth, first_of(rest), row);
      const auto [mine, theirs] = std::mismatch(row.begin(), row.begin() + length, best.begin());
      const bool differs = mine != row.begin() + length;
      if (known_rows_ == depth || (differs && *mine > *theirs)) {
        std::copy_n(row.begin(), length, best.begin());
        known_rows_ = depth + 1;
        best_order_.clear();
        tied = only(first_of(rest));
      } else if (!differs) {
        tied |= only(first_of(rest));
      }
    }
    return tied;
  }

  bool are_twins(int first, int second) const {
    for (int other = 0; other < size_; ++other) {
      if (other != first && other != second && matrix_(first, other) != matrix_(second, other)) return false;
    }
    return true;
  }

  /// Whether the orbits must be recomputed. `coarse` holds those of a larger group, which still serve if the
  /// `tied` vertices in each of them are twins: vertices with equal lines to all others.
  bool needs_orbits(VertexSet tied, const Numbers& coarse) const {
    VertexSet seen = 0;
    Numbers representative;
    for (; tied != 0; tied &= tied - 1) {
      const int vertex = first_of(tied), orbit = coarse[vertex];
      if ((seen & only(orbit)) == 0) {
        seen |= only(orbit);
        representative[orbit] = vertex;
      } else if (!are_twins(vertex, representative[orbit])) {
        return true;
      }
    }
    return false;
  }

  /// The orbits of the symmetries that fix the vertices placed so far.
  const Numbers& find_orbits(Level& level) {
    std::vector<int> vertices, colours;
    for (int index = 0; index < level.cell_count; ++index) {
      for (VertexSet rest = level.cells[index]; rest != 0; rest &= rest - 1) {
        vertices.push_back(first_of(rest));
        colours.push_back(index);
      }
    }
    const int count = static_cast<int>(vertices.size());
    label_multigraph(count, with_commonest_labels_first(matrix_.renumbered(vertices)), colours, labelling_);
    for (int i = 0; i < count; ++i) level.orbits[vertices[i]] = vertices[labelling_.orbits[i]];
    steps_ += 10L * count * count;
    return level.orbits;
  }

  /// Labels other than 0 and 1 cost nauty a vertex each.
  static std::vector<int> with_commonest_labels_first(const IncidenceMatrix& matrix) {
    std::map<int, int> labels;
    for (const int entry : matrix.entries()) ++labels[entry];
    std::vector<std::pair<int, int>> by_count;
    by_count.reserve(labels.size());
    for (const auto& [entry, count] : labels) by_count.emplace_back(-count, entry);
    std::ranges::sort(by_count);
    for (int label = 0; label < std::ssize(by_count); ++label) labels[by_count[label].second] = label;
    std::vector<int> entries;
    for (const int entry : matrix.entries()) entries.push_back(labels[entry]);
    return entries;
  }

  void descend(int depth, const Numbers& coarse_orbits) {
    if (depth == size_) {
      if (!best_order_.empty()) return;
      best_order_ = order_;
      for (Level& level : levels_) level.best_orbit_size = level.orbit_size;
      return;
    }
    if (steps_ > next_check_) {
      check_cancelled();
      next_check_ = steps_ + steps_between_checks;
    }
    if (steps_ > most_steps) {
      throw InputError("the search for the largest matrix passed its limit: too many rows of this graph tie");
    }
    Level& level = levels_[depth];
    VertexSet tied = best_candidates(depth);
    const Numbers& orbits = needs_orbits(tied, coarse_orbits) ? find_orbits(level) : coarse_orbits;
    while (tied != 0) {
      const int vertex = order_[depth] = first_of(tied);
      level.orbit_size = 0;
      for (VertexSet rest = tied; rest != 0; rest &= rest - 1) {
        if (orbits[first_of(rest)] != orbits[vertex]) continue;
        tied ^= only(first_of(rest));
        ++level.orbit_size;
      }
      Numbers row;
      place(depth, vertex, row);
      descend(depth + 1, orbits);
    }
  }

  const IncidenceMatrix& matrix_;
  int size_;
  std::vector<Level> levels_;
  std::vector<std::vector<std::pair<int, VertexSet>>> neighbours_;  ///< by descending number of lines
  std::vector<int> order_, best_order_;
  int known_rows_ = 0;
  long steps_ = 0;
  long next_check_ = steps_between_checks;
  Labelling labelling_;
};

/// Steps to the next permutation within the ranks, like an odometer. False after the last.
bool permute_within(const Ranks& ranks, std::vector<int>& order) {
  auto start = order.begin();
  for (const auto& rank : ranks) {
    if (std::next_permutation(start, start + std::ssize(rank))) return true;
    start += std::ssize(rank);
  }
  return false;
}

std::strong_ordering compare(const IncidenceMatrix& matrix, const std::vector<int>& first,
                             const std::vector<int>& second) {
  for (int row = 0; row < matrix.vertices(); ++row) {
    for (int column = row; column < matrix.vertices(); ++column) {
      const auto sign = matrix(first[row], first[column]) <=> matrix(second[row], second[column]);
      if (std::is_neq(sign)) return sign;
    }
  }
  return std::strong_ordering::equal;
}

}  // namespace

MaximalForm maximal_form(const IncidenceMatrix& matrix, Ordering ordering) {
  if (matrix.vertices() > most_matrix_vertices) throw std::length_error("maximal_form: too many vertices");
  return BranchAndBound(matrix).run(ranked_vertices(matrix, ordering));
}

MaximalForm maximal_form_by_trial(const IncidenceMatrix& matrix, Ordering ordering) {
  Ranks ranks = ranked_vertices(matrix, ordering);
  std::vector<int> order;
  for (auto& rank : ranks) {
    std::ranges::sort(rank);
    order.insert(order.end(), rank.begin(), rank.end());
  }
  std::vector<int> best = order;
  long ties = 1;
  for (long trial = 1; permute_within(ranks, order); ++trial) {
    if (trial % steps_between_checks == 0) check_cancelled();
    const auto sign = compare(matrix, order, best);
    if (std::is_gt(sign)) {
      best = order;
      ties = 1;
    } else if (std::is_eq(sign)) {
      ++ties;
    }
  }
  return {matrix.renumbered(best), best, ties};
}

}  // namespace lce
