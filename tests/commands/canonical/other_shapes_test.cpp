// Files that look like a matrix or a list of edges, and are something else.

#include <doctest/doctest.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <random>
#include <string>
#include <string_view>
#include <vector>

#include "tests/support/run_lce.hpp"

namespace lce::test {
namespace {

/// Checks the symmetry factor, and that one line tells what was read.
void check_read(const std::string& text, int symmetry, std::string_view told) {
  const ProgramResult result = run_lce({"canonical", "-"}, {.input = text});
  INFO(text, "\n", result.errors);
  CHECK(contains(result.output, fmt::format("symmetry factor {}\n", symmetry)));
  CHECK(contains(result.errors, told));
  CHECK(std::ranges::count(result.errors, '\n') == 1);
}

void check_not_read(const std::string& text, std::string_view cause) {
  check_refused({"canonical", "-"}, cause, {.input = text});
}

TEST_CASE("a table of neighbours is no list of edges") {
  check_read("[[1, 2, 4], [0, 3, 5], [3, 0, 6], [2, 1, 7], [5, 6, 0], [4, 7, 1], [7, 4, 2], [6, 5, 3]]", 48,
             "neighbours");
  check_read("0 1 4\n1 2 0\n2 3 1\n3 4 2\n4 0 3\n", 10, "a vertex and then its neighbours");
  check_read("1 5\n2 0\n3 1\n4 2\n5 3\n0 4\n", 12, "If the rows are edges");
  check_read("2 0\n3 1\n4 2\n0 3\n", 2, "vertices 1, 2 and so on");
  check_read("0 1 2\n1 2\n2 3\n3 4\n4\n", 2, "neighbours");
  check_read("0: 1 2 3\n1: 2 3\n2: 3\n3:\n", 24, "neighbours");
  check_read("\nGraph 1, order 4.\n  0 : 1 2;\n  1 : 0 2;\n  2 : 0 1\n    3;\n  3 : 2;\n", 2, "neighbours");
  check_read(R"({"0": [1, 2], "1": [0, 2], "2": [0, 1]})", 6, "neighbours");
  check_not_read("{0: [1, 2], 1: [0], 2: []}", "'0' has the neighbour '2' more often");
  check_not_read("1 1 2\n2 1 3\n3 2 3\n4 3 4\n5 4 5\n", "may count lines, or name vertices");
}

TEST_CASE("the neighbours in a random graph give the form of its matrix") {
  std::mt19937 random(13);
  for (int size = 5; size < 13; ++size) {
    const int first = size % 2;
    std::vector<std::vector<int>> matrix(size, std::vector<int>(size)), table(size);
    for (int row = 0; row < size; ++row) {
      if (size % 4 < 2) table[row].push_back(row + first);
      for (int column = 0; column < row; ++column) {
        if (column + 1 < row && random() % 3 != 0) continue;
        matrix[row][column] = matrix[column][row] = 1;
        table[row].push_back(column + first);
        table[column].push_back(row + first);
      }
    }
    const std::string text = fmt::format("{}", table);
    CAPTURE(text);
    CHECK(output_of({"canonical", "-"}, {.input = text}) ==
          output_of({"canonical", "-"}, {.input = fmt::format("{}", matrix)}));
  }
}

TEST_CASE("keys, counts and numbers of rows are no part of the edges") {
  check_read("[(0, 1, 0), (0, 2, 0), (1, 2, 0), (2, 3, 0), (3, 4, 0)]", 2, "its key");
  check_read("MultiEdgeView([(0, 1, 0), (0, 1, 1), (1, 2, 0)])", 1, "its key");
  check_read("7\n0 1\n0 2\n1 2\n2 3\n3 4\n", 4, "number of vertices");
  check_read("5\n0 1\n0 2\n1 2\n2 3\n3 4\n", 2, "number of vertices");
  check_read("3\n1 2\n2 3\n3 4\n", 2, "number of edges");
  check_read("id,source,target\n1,1,2\n2,1,3\n3,2,3\n", 6, "Left out: 'id'");
  check_read("weight,target,source\n2,1,0\n1,2,1\n", 1, "counts lines");
  check_read(",0,1\n0,0,1\n1,0,2\n2,1,2\n3,2,3\n", 2, "4 edges");
  check_read("[((0, 0), (1, 0)), ((0, 0), (0, 1)), ((0, 1), (1, 1)), ((1, 0), (1, 1))]", 8, "'(0, 1)'");
  check_read("(0, 0) (1, 0) {}\n(0, 0) (0, 1) {}\n", 2, "2 edges");
  check_read("c a path\np edge 5 2\ne 1 2\ne 2 3\n", 4, "DIMACS");
  check_not_read("p edge 3 2\ne 1 2\n", "2 edges are announced, but 1");
  check_not_read("6\n0 1\n0 2\n0 3\n1 2\n1 3\n2 3\n", "number of vertices or that of edges");
  check_not_read("0,1\n0,1\n0,2\n1,2\n2,3\n3,4\n", "line 1: this row may be a header");
  check_read("0,1\n1,2\n2,3\n", 2, "header that pandas writes");
}

TEST_CASE("all but a full matrix is told") {
  check_read("0 1 2 3\n1 2 3\n2 3\n3\n", 1, "If the rows list neighbours");
  check_read("1 1 0 0\n1 0 0\n1 0\n1\n", 4, "If the rows lack the diagonal");
  check_read("0 0 0\n1 0 0\n0 1 0\n", 2, "lower triangle");
  check_read("0\n1 0\n0 1 0\n", 2, "lower triangle");
  check_read("Graph 1, order 3.\n010\n101\n010\n", 2, "one digit");
  check_read("Bw\n", 6, "graph6");
  check_read(",a,b\na,0,1\nb,1,0\n", 2, "labels");
  CHECK(run_lce({"canonical", "-"}, {.input = "0 1 1\n1 0 1\n1 1 0\n"}).errors.empty());
}

TEST_CASE("a fault in a matrix of pandas is told at its place") {
  check_not_read(",0,1,2\n0,0,1,1\n1,1,0,n/a\n2,1,1,0\n", "line 3: row 2, column 3: 'n/a'");
  check_not_read(",0,x,2\n0,0,1,1\n1,1,0,1\n2,1,1,0\n", "column 2 has 'x' and its row has '1'");
}

}  // namespace
}  // namespace lce::test
