#include <doctest/doctest.h>

#include "tests/support/run_lce.hpp"

using namespace lce;
using namespace lce::test;

namespace {

const std::string figure1_maximal = parse_json("[[1,2,1,0],[2,0,0,2],[1,0,0,1],[0,2,1,1]]").dump_line();

std::string maximal_of(const std::string& text) {
  return json_of({"canonical", "-"}, {.input = text}).at("maximal").dump_line();
}

void check_bad_matrix(const std::string& text, std::string_view cause) {
  check_refused({"canonical", "-"}, cause, {.input = text});
}

}  // namespace

TEST_CASE("Fig. 1 of the paper gives its maximal matrix") {
  const Json result = json_of({"canonical", source_path("docs/examples/figure1.txt")});
  CHECK(result.at("maximal").dump_line() == figure1_maximal);
  CHECK(result.at("symmetry").text() == "2");
}

TEST_CASE("Fig. 2 of the paper leaves 11!, 9! and (3!)^3 permutations, in version 1 of the format") {
  const Json result = json_of({"canonical", source_path("docs/examples/figure2.txt")});
  CHECK(result.at("permutations").at("none").text() == "39916800");
  CHECK(result.at("permutations").at("local").text() == "362880");
  CHECK(result.at("permutations").at("extended").text() == "216");
  CHECK(result.at("symmetry").text() == "6");
  const Json sample = parse_json(read_bytes(source_path("tests/formats/canonical-1.json")).value_or(""));
  for (const std::string& key : sample.keys()) CHECK(result.at(key).dump() == sample.at(key).dump());
}

TEST_CASE("a matrix reads the same in full and as a triangle, however it is saved") {
  for (const char* text :
       {"1 1 0 2\n1 0 1 0\n0 1 1 2\n2 0 2 0\n", "1 1 0 2\n0 0 1 0\n0 0 1 2\n0 0 0 0",
        "1,1,0,2\r\n,0,1,0\r\n,,1,2\r\n,,,0\r\n", "\xEF\xBB\xBFMy graph\n\n1;1;0;2\n0;1;0;\n1;2;;\n0;;;\n",
        "1 1 0 2\n. 0 1 0\n. . 1 2\n. . . 0\n", "1.0\t1.0\t0.0\t2e0\n\t0\t1\t0\n\t\t1\t2\n\t\t\t0\n"}) {
    CAPTURE(text);
    CHECK(maximal_of(text) == figure1_maximal);
  }
  CHECK(maximal_of("3") == "[[3]]");
}

TEST_CASE("a matrix reads the same in brackets, as lce graphs and other programs print it") {
  for (const char* text :
       {"[1 1 0 2; 1 0 1 0; 0 1 1 2; 2 0 2 0]", "[1 1 0 2\n 1 0 1 0\n 0 1 1 2\n 2 0 2 0];\n",
        "[[1,1,0,2],[1,0,1,0],[0,1,1,2],[2,0,2,0]]", "{{1, 1,\n0, 2},\n{0, 1, 0}, {1, 2}, {0}}"}) {
    CAPTURE(text);
    CHECK(maximal_of(text) == figure1_maximal);
  }
  check_bad_matrix("[0 1; 2 0]", ": row 2, column 1: the matrix is not symmetric");
  check_bad_matrix("[]", "holds no matrix");
}

TEST_CASE("a bad matrix is refused with its row and column") {
  check_bad_matrix("0 1 1\n1 0 1\n1 1\n", "row 3, column 3: the matrix is ragged");
  check_bad_matrix("0 1 1\n1 0\n1 1 0\n", "row 2, column 3: the matrix is ragged");
  check_bad_matrix("0 1\n1 0 1\n", "row 2, column 3: the matrix is ragged");
  check_bad_matrix("0 1 1\n1 0 1\n", "row 1, column 3: the matrix is not square");
  check_bad_matrix("0 1\n1 0\n1 1\n", "row 3, column 1: the matrix is not square");
  check_bad_matrix("# a comment\n0 1\n2 0\n", "line 3: row 2, column 1: the matrix is not symmetric");
  check_bad_matrix("0 -1\n-1 0\n", "row 1, column 2: '-1' is negative");
  check_bad_matrix("0 1\n0.5\n", "row 2, column 2: '0.5' is not an integer");
  check_bad_matrix("0 1\n1 x\n", "row 2, column 2");
  check_bad_matrix("0 99999999999999999999\n0\n", "past the limit");
  check_bad_matrix("id,source,target\n0,1,\n1,2,\n2,3,\n3,4,\n", "this edge needs 3 entries");
  check_bad_matrix("", "holds no matrix");
  std::string wide;
  for (int column = 0; column < 65; ++column) wide += "0 ";
  check_bad_matrix(wide, "row 1, column 65: a matrix has at most 64 columns");
}

TEST_CASE("a matrix reads the same as each program prints or saves it") {
  // A triangle with a tail. Its two vertices of degree 2 can be exchanged.
  const std::string expected = maximal_of("0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n");
  // NOLINTBEGIN(bugprone-suspicious-missing-comma): long files take several lines
  for (
      const char* text :
      {"array([[0., 1., 1., 0.],\n       [1., 0., 1., 0.],\n       [1., 1., 0., 1.],\n       [0., 0., 1., "
       "0.]], dtype=float32)",
       "[[False  True  True False]\n [ True False  True False]\n [ True  True False\n True]\n [False False  "
       "True False]]",
       "A := Matrix(4, 4, [[0,1,1,0],[1,0,1,0],[1,1,0,1],[0,0,1,0]], shape = [symmetric]);",
       "     [0 1 1 0]\n     [       ]\nA := [1 0 1 0]\n     [1 1 0 1]\n     [0 0 1 0]",
       "Matrix(4, 4, {(1, 2) = 1, (1, 3) = 1, (2, 3) = 1, (3, 4) = 1})",
       "⎡0  1  1  0⎤\n⎢          ⎥\n⎢1  0  1  0⎥\n⎢1  1  0  1⎥\n⎣0  0  1  0⎦",
       R"(\left[\begin{matrix}0 & 1 & 1 & 0\\1 & 0 & 1 & 0\\1 & 1 & 0 & 1\\0 & 0 & 1 & 0\end{matrix}\right])",
       "(* saved *)\nSparseArray[Automatic, {4, 4}, 0, {1, {{0, 2, 4, 7, 8}, {{2}, {3}, {1}, {3}, {1}, {2}, "
       "{4}, {3}}}, Pattern}]",
       "A =\n\n  4×4 logical array\n\n  Columns 1 through 3\n\n 0 1 1\n 1 0 1\n 1 1 0\n 0 0 1\n\n  Column "
       "4\n\n 0\n 0\n 1\n 0\n",
       "     [,1] [,2] [,3]\n[1,] 0 1 1\n[2,] 1 0 1\n[3,] 1 1 0\n[4,] 0 0 1\n     [,4]\n[1,] 0\n[2,] 0\n[3,] "
       "1\n[4,] 0\n",
       "4 x 4 sparse Matrix of class \"dgCMatrix\"\n  a b c d\na . 1 1 .\nb 1 . 1 .\nc 1 1 . 1\nd . . 1 .\n",
       "structure(c(0L, 1L, 1L, 0L, 1L, 0L, 1L, 0L, 1L, 1L, 0L, 1L, 0L, 0L, 1L, 0L), dim = c(4L, 4L))",
       ",0,1,2,3\n0,0,1,1,0\n1,1,0,1,0\n2,1,1,0,1\n3,0,0,1,0\n",
       "0,1,2,3\n0,1,1,0\n1,0,1,0\n1,1,0,1\n0,0,1,0\n",
       "site;d;a;b;c\na;0;0;1;1\nb;0;1;0;1\nc;1;1;1;0\nd;0;0;0;1\n",
       "d,a,b,c,site\n0,0,1,1,a\n0,1,0,1,b\n1,1,1,0,c\n0,0,0,1,d\n",
       ",a,b,c,d,note\na,0,1,1,0,top\nb,1,0,1,0,top\nc,1,1,0,1,neck\nd,0,0,1,0,tail\n",
       "%%MatrixMarket matrix coordinate pattern symmetric\n4 4 4\n2 1\n3 1\n3 2\n4 3\n",
       "0 1\n0 2\n1 2\n2 3\n",
       "4 4\n1 2\n1 3\n2 3\n3 4\n",
       "source,target\na,b\na,c\nb,c\nc,d\n",
       "0 1 {}\n0 2 {}\n1 2 {'weight': 1}\n2 3 {}\n",
       "EdgeView([(0, 1), (0, 2), (1, 2), (2, 3)])",
       "{1 <-> 2, 1 \\[UndirectedEdge] 3, UndirectedEdge[2, 3], 3<->4}",
       "{0: [1, 2], 1: [0, 2], 2: [0, 1, 3], 3: [2]}",
       "#\n# GMT Thu Jan  1 00:00:00 1970\n#\n0 1 2\n1 2\n2 3\n3\n",
       "Cx",
       ">>graph6<<Cx\r\n"}) {
    // NOLINTEND(bugprone-suspicious-missing-comma)
    CAPTURE(text);
    CHECK(maximal_of(text) == expected);
  }
}

TEST_CASE("NumPy's triangle has 6 symmetries, and the Petersen graph 120") {
  const auto symmetry = [](const std::string& text) {
    return json_of({"canonical", "-"}, {.input = text}).at("symmetry").text();
  };
  CHECK(symmetry("array([[0., 1., 1.],\n       [1., 0., 1.],\n       [1., 1., 0.]])\n") == "6");
  CHECK(symmetry("IheA@GUAo\n") == "120");
  CHECK(symmetry("Graph[{1, 2, 3, 4, 5}, {1 <-> 2}]") == "12");
  // The example in formats.txt of nauty: a triangle, an edge, and two lone vertices.
  CHECK(symmetry(":Fa@x^") == "24");
}

TEST_CASE("a file of numpy.save is read") {
  const std::string header = "{'descr': '<i2', 'fortran_order': False, 'shape': (2, 2), }\n";
  const std::string bytes = std::string("\x93NUMPY\1\0", 8) + static_cast<char>(header.size()) + '\0' +
                            header + std::string("\1\0\0\1\0\1\0\0", 8);
  const TemporaryFolder folder;
  CHECK(json_of({"canonical", write_file(folder, "a.npy", bytes)}).at("maximal").dump_line() ==
        maximal_of("1 256\n0"));
  check_refused({"canonical", write_file(folder, "b.npy", bytes.substr(0, bytes.size() - 1))}, "cut off");
}

TEST_CASE("a file that is not one whole graph is refused") {
  for (const char* text :
       {"Bw\nCx\n", "0 1\n1 0\n\n0 2\n2 0\n", "[0 1; 1 0]\n[0 2; 2 0]", "{{{0, 1}, {1, 0}}, {{0}}}"})
    check_bad_matrix(text, "holds 2 graphs");
  check_bad_matrix("IheA@GUA", "8 letters must follow, and not 7");
  check_bad_matrix(">>graph6<<~~~~~~~~", "must have 1 to 64");
  check_bad_matrix("&B?o", "directed");
  check_bad_matrix(",a,b\na,0,nan\nb,1,0\n", "line 2: row 1, column 2: 'nan'");
  check_bad_matrix("source,target\n1,2\nnan,3\n", "'nan' is no whole number");
  check_bad_matrix("[[0, 1, ..., 1],\n ...,\n [1, 0, ..., 0]]", "left out some entries");
  check_bad_matrix("0 0 1\n0 0 1\n1 0 0\n", "not symmetric");
  check_bad_matrix("4 3\n1 2\n2 3\n1 4\n", "may be an edge, or the numbers of vertices and edges");
}

TEST_CASE("two rows that could be edges are a matrix, with a notice") {
  CHECK(contains(run_lce({"canonical", "-"}, {.input = "0 1\n1 2\n"}).errors, "read as a matrix"));
  CHECK(maximal_of("from to\n0 1\n1 2\n") == maximal_of("0 1 1\n0 0\n0"));
}
