#include "runtime/input/table.hpp"

#include <doctest/doctest.h>

#include "runtime/system/suggest.hpp"
#include "tests/support/refusal.hpp"

namespace lce {
namespace {

Table table(const std::string& text, Cells cells = Cells::numbers) {
  return read_table(TableReader(LineReader("t.csv", text), cells));
}

/// "a b: 1 2/3 4" for a header and two rows.
std::string summary(const std::string& text, Cells cells = Cells::numbers) {
  const Table read = table(text, cells);
  std::vector<std::string> rows;
  rows.reserve(read.rows.size());
  for (const Row& row : read.rows) rows.push_back(joined(row.cells, " "));
  return joined(read.header.cells, " ") + ": " + joined(rows, "/");
}

TEST_CASE("a table reads the same however it was saved") {
  for (const std::string text : {
           "L,kappa,chi\n8,0.3,-2.5\n16,0.4,3\n",
           "L;kappa;chi\r\n8;0,3;-2,5\r\n;;\r\n16;0,4;3",
           "sep=;\nL;kappa;chi;\n8;0,3;−2,5;\n16;0,4;3;\n",
           "L\tkappa\tchi\n8\t0,3\t-2,5\n16\t0,4\t3\n",
           "L\tkappa\tchi\n8\t\t0.3\t-2.5\n16\t0.4\t3\n",
           "  L  kappa chi\n  8  0,3  -2,5\n\n 16  0,4  3\n",
           "\"L\",\"kappa\",\"chi\"\n\"8\",\"0,3\",\"-2,5\"\n\"16\",\"0,4\",\"3\"\n",
           "L, kappa, chi\n8, 0.3, -2.5 # first\n% remark\n16, 0.4, 3\n",
           "Potts model, q = 2, run 7\n\nL,kappa,chi\n8,0.3,-2.5\n16,0.4,3\n",
           "Potts model with 2 states\nL kappa chi\n8 0.3 -2.5\n16 0.4 3\n",
           "Exported,2024-01-02\nRows,2\n\nL,kappa,chi\n8,0.3,-2.5\n16,0.4,3\n",
           "# three more words\n# L kappa chi\n8 0.3 -2.5\n16 0.4 3\n",
           "# L kappa chi\n8,0.3,-2.5\n16,0.4,3\n",
           "L kappa chi\n# three more words\n8 0.3 -2.5\n16 0.4 3\n",
           "input,,result\nL,kappa,chi\n[sites],-,(a.u.)\n8,0.3,-2.5\n16,0.4,3\n",
           "```\n| L | kappa | chi |\n|---|---|---|\n| 8 | 0.3 | -2.5 |\n| 16 | 0.4 | 3 |\n```\n",
           "L，kappa，chi\n８，０．３，－２．５\n16,0.4,3\n",
           ",L,kappa,chi\n,8,0.3,-2.5\n,16,0.4,3\n",
           "L,kappa,chi\n8,0.3,-2.5\nL,kappa,chi\n16,0.4,3\n",
       }) {
    CAPTURE(text);
    CHECK(summary(text) == "L kappa chi: 8 0.3 -2.5/16 0.4 3");
  }
}

TEST_CASE("lists, single columns and matrices") {
  CHECK(summary("[1, 6, 30,\n 244/45]") == ": 1 6 30/244/45");
  CHECK(summary("Ising series to order 2\n1\n6\n30") == "Ising series to order 2: 1/6/30");
  CHECK(summary("lambda\n0,5\n1,25") == "lambda: 0.5/1.25");
  CHECK(summary("0,1\n1,6\n2,30") == ": 0 1/1 6/2 30");
  CHECK(summary("0,5\n1,05") == ": 0.5/1.05");
  CHECK(summary("1\n3,510\n1,684,966") == ": 1/3510/1684966");
  CHECK(summary("n;a\n1;1.684.966,5\n2;3 510") == "n a: 1 1684966.5/2 3510");
  CHECK(summary("run,lambda\nfirst,1.5\nsecond,2") == "run lambda: first 1.5/second 2");
  CHECK(summary("1,2\n1", Cells::integers) == ": 1 2/1");
  CHECK(summary("Figure 1\n0 1 2\n  0 1\n    0", Cells::integers) == ": 0 1 2/0 1/0");
  CHECK(summary("a,b\n") == "a b: ");
  CHECK(summary("") == ": ");
}

TEST_CASE("the numbers that R gives its rows are left out") {
  for (const std::string text : {
           "\"a\" \"b\"\n\"1\" 0.5 7\n\"2\" 1.5 8\n",
           "# three more words\n\"a\"\t\"b\"\n\"9\"\t0.5\t7\n\"4\"\t1.5\t8\n",
           "A title\n\n\"a\",\"b\"\n\"1\",0.5,7\n\"a\",\"b\"\n\"1\",1.5,8\n",
           "\"\",\"a\",\"b\"\n\"1\",0.5,7\n\"2\",1.5,8\n",
           "\"\";\"a\";\"b\"\n\"1\";0,5;7\n\"2\";1,5;8\n",
           "\"a\" \"b\"\n\"1\" \"0.5\" \"7\"\n\"2\" \"1.5\" \"8\"\n",
       }) {
    CAPTURE(text);
    CHECK(summary(text) == "a b: 0.5 7/1.5 8");
  }
  CHECK(summary("\"lambda\"\n\"1\" 0.5\n\"2\" 1.5\n") == "lambda: 0.5/1.5");
  CHECK(summary("\"x\"\n\"1\",1\n\"2\",6\n") == "x: 1/6");
}

TEST_CASE("other names of rows stay, in a column without a name") {
  CHECK(summary("a b\n1 0.5 7\n2 1.5 8\n") == " a b: 1 0.5 7/2 1.5 8");
  CHECK(summary("     a  b\n0  0.5  7\n1  1.5  8\n") == " a b: 0 0.5 7/1 1.5 8");
  CHECK(summary("a,b\n1,0.5,7\n2,1.5,8\n") == " a b: 1 0.5 7/2 1.5 8");
  CHECK(summary(",a,b\n4,0.5,7\n2,1.5,8\n") == " a b: 4 0.5 7/2 1.5 8");
  CHECK(summary("\"a\"\n\"low\" 0.5\n\"high\" 1.5\n") == " a: low 0.5/high 1.5");
  CHECK(summary(",0\n0,1\n1,6\n2,30\n") == ": 0 1/1 6/2 30");
}

TEST_CASE("numbers of rows that were moved to the right are left out") {
  CHECK(summary("a,\n0.5,0\n1.5,1\n") == "a: 0.5/1.5");
  CHECK(summary("\"a\",\"b\",\"\"\n5,7,\"1\"\n6,8,\"2\"\n") == "a b: 5 7/6 8");
  CHECK_REFUSAL(table("a,b,\n0.5,7,3\n1.5,8,1\n"), "3 cells");
}

TEST_CASE("a short header alone does not make the first column the names of the rows") {
  CHECK_REFUSAL(table("n,a\n0,1,5\n1,2,5"), "Decimal commas");
  CHECK_REFUSAL(table("a;b\n8;0.5;7\n8;1.5;8"), "Give every column a name");
  CHECK(summary("Potts model\n8 0.3 2.5\n8 0.4 3\n") == ": 8 0.3 2.5/8 0.4 3");
  CHECK(summary("n a b\nm s\n0 0.5 7\n1 1.5 8\n") == "n a b: 0 0.5 7/1 1.5 8");
}

TEST_CASE("a damaged first row is data, not a title") {
  for (const std::string cell : {"about 0.3", "nan", "#DIV/0!", "", "0.3x"}) {
    const Table read = table("L,kappa,chi\n8," + cell + ",2.5\n16,0.4,3\n");
    CHECK_REFUSAL(double_at(read, read.rows.at(0), 1), "t.csv, line 2, column 'kappa'");
  }
  CHECK(table("#N/A\n6\n30").rows.size() == 3);
  CHECK(table("1x\n6\n30").rows.size() == 3);
}

TEST_CASE("a table that can be read in two ways is refused") {
  CHECK_REFUSAL(table("n;a\n1;1,234"), "grouped thousands");
  CHECK_REFUSAL(table("n;a\n0,5;1.234"), "grouped thousands");
  CHECK_REFUSAL(table("L,kappa\n8,0,3"), "line 2: 3 cells");
  CHECK(summary("n;a\n1;1,234\n2;0,5") == "n a: 1 1.234/2 0.5");
}

TEST_CASE("columns are found in any letter case and in Greek") {
  const Table read = table("K,k,β,Chi Error,x,X_\n1,2,3,4,5,6\n");
  CHECK(find_column(read, {"k"}) == 1);
  CHECK(find_column(read, {"kappa", "beta"}) == 2);
  CHECK(find_column(read, {"chi_error"}) == 3);
  CHECK_FALSE(find_column(read, {"L"}));
  CHECK_REFUSAL(find_column(table("a,a\n1,2"), {"a"}), "two columns");
}

}  // namespace
}  // namespace lce
