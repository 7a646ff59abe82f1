#include "generator/canonical/maximal.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <numeric>
#include <random>

#include "generator/canonical/labelling.hpp"

using namespace lce;

namespace {

template <class Entry>
IncidenceMatrix matrix_of(int vertices, Entry entry) {
  IncidenceMatrix matrix(vertices);
  for (int row = 0; row < vertices; ++row) {
    for (int column = row; column < vertices; ++column) matrix.set(row, column, entry(row, column));
  }
  return matrix;
}

/// Sparse or dense, and unchanged by a random shift of the vertices, so that symmetries are common.
IncidenceMatrix random_matrix(int vertices, std::mt19937& random) {
  const unsigned density = 1 + random() % 7, most_lines = 1 + random() % 3, shift = random() % vertices;
  IncidenceMatrix matrix(vertices);
  for (int row = 0; row < vertices; ++row) {
    for (int column = row; column < vertices; ++column) {
      const int lines = random() % (row == column ? 32 : 8) < density ? 1 + random() % most_lines : 0;
      for (int turn = 0; turn < vertices; ++turn) {
        matrix.set((row + turn * shift) % vertices, (column + turn * shift) % vertices, lines);
      }
    }
  }
  return matrix;
}

IncidenceMatrix shuffled(const IncidenceMatrix& matrix, std::mt19937& random) {
  std::vector<int> order(matrix.vertices());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::shuffle(order, random);
  return matrix.renumbered(order);
}

std::string nauty_symmetry(const IncidenceMatrix& matrix) {
  Labelling labelling;
  label_multigraph(matrix.vertices(), matrix.entries(), {}, labelling);
  return std::to_string(labelling.group_order());
}

std::string symmetry(const IncidenceMatrix& matrix) {
  return to_string(maximal_form(matrix).symmetry);
}

}  // namespace

TEST_CASE("branch and bound finds what trying every permutation finds, and nauty's symmetry") {
  std::mt19937 random(1);
  for (int trial = 0; trial < 600; ++trial) {
    CAPTURE(trial);
    const IncidenceMatrix matrix = shuffled(random_matrix(1 + trial % 8, random), random);
    for (const Ordering ordering : all_orderings) {
      const MaximalForm found = maximal_form(matrix, ordering),
                        tried = maximal_form_by_trial(matrix, ordering);
      CHECK(found.matrix == tried.matrix);
      CHECK(to_string(tried.symmetry) == nauty_symmetry(matrix));
      CHECK(to_string(found.symmetry) == to_string(tried.symmetry));
    }
  }
}

TEST_CASE("a relabelling never changes a canonical form") {
  std::mt19937 random(2);
  for (int trial = 0; trial < 400; ++trial) {
    CAPTURE(trial);
    const IncidenceMatrix matrix = random_matrix(1 + trial % 20, random);
    for (const Ordering ordering : all_orderings) {
      const MaximalForm form = maximal_form(shuffled(matrix, random), ordering);
      CHECK(form.matrix == maximal_form(matrix, ordering).matrix);
      CHECK(to_string(form.symmetry) == nauty_symmetry(matrix));
      CHECK((permutations_left(ranked_vertices(matrix, ordering)) / form.symmetry).is_integer());
    }
  }
}

TEST_CASE("each canonical form separates the 156 simple graphs of six vertices") {
  for (const Ordering ordering : all_orderings) {
    std::vector<IncidenceMatrix> forms;
    for (unsigned edges = 0; edges < 1 << 15; ++edges) {
      int bit = 0;
      const auto matrix = matrix_of(6, [&](int i, int j) { return i != j && (edges >> bit++ & 1) != 0; });
      const MaximalForm form = maximal_form(matrix, ordering);
      if (form.matrix == matrix) forms.push_back(matrix);
    }
    CHECK(forms.size() == 156);
  }
}

TEST_CASE("highly symmetric graphs have their known groups") {
  CHECK(symmetry(IncidenceMatrix(20)) == to_string(factorial(20)));
  CHECK(symmetry(matrix_of(64, [](int, int) { return 2; })) == to_string(factorial(64)));
  CHECK(symmetry(matrix_of(20, [](int i, int j) { return (i + j) % 2; })) ==
        to_string(2 * factorial(10) * factorial(10)));
  CHECK(symmetry(matrix_of(20, [](int i, int j) { return i / 2 != j / 2; })) ==
        to_string(1024 * factorial(10)));
  CHECK(symmetry(matrix_of(20, [](int i, int j) { return (j - i) % 18 == 1; })) == "40");
  CHECK(symmetry(matrix_of(20, [](int i, int j) { return i / 5 == j / 5 || i % 5 == j % 5; })) == "2880");
  CHECK(symmetry(matrix_of(64, [](int i, int j) { return std::has_single_bit<unsigned>(i ^ j); })) ==
        "46080");
}

TEST_CASE("the local ordering sees how lines are bundled, and the extended one sees along a chain") {
  const auto ranks = [](const IncidenceMatrix& matrix, Ordering ordering) {
    return ranked_vertices(matrix, ordering).size();
  };
  IncidenceMatrix chain = matrix_of(9, [](int i, int j) { return j == i + 1; });
  CHECK(ranks(chain, Ordering::local) == 2);
  CHECK(ranks(chain, Ordering::extended) == 5);
  chain.set(0, 1, 2);
  CHECK(ranks(chain, Ordering::local) == 4);
  CHECK(ranks(chain, Ordering::extended) == 9);
}
