#include "tests/runtime/series_file/reading.hpp"

namespace lce::test {
namespace {

const std::string six_terms = "1 6 30 150 726 3510";

TEST_CASE("a list is read with any separators") {
  check_all_read_as(
      six_terms, {"1, 6, 30, 150, 726, 3510", "1,6,30,150,726,3510\n",
                  "Ising model, simple cubic\n1, 6, 30, 150, 726, 3510\n", "1 6 30\n150 726 3510\n",
                  "1 6\n30 150\n726 3510\n", "1,\n6,\n30,\n150,\n726,\n3510\n",
                  "1, 6,\n30, 150,\n726, 3510\n", "1, 6, 30\n150 726 3510\n", "1; 6; 30\n150, 726\t3510\n",
                  "1,6,30\n150 726 3510\n", "1, 6, 30\n150\n726\n3510\n", "1, 6, 30, 150, 726, 3510, ...\n",
                  "chi = 1, 6, 30,\n150, 726, 3510\n", "Ising model\n\n1\n6\n30\n150\n726\n3510\n",
                  "3D Ising model (Table 2)\n1\n6\n30\n150\n726\n3510\nFrom Sykes et al. 1972\n",
                  "1\n6\n30\n150\n726\n3510\n% from ref. [3]\n", "[1]    1    6   30  150\n[5]  726 3510\n",
                  "lambda,a0,a1,a2,a3,a4,a5\n0.5,1,6,30,150,726,3510\n"});
}

TEST_CASE("orders may stand beside or above their coefficients") {
  check_all_read_as(
      six_terms,
      {"# A002913\n0 1\n1 6\n2 30\n3 150\n4 726\n5 3510\n", "5 3510\n0 1\n2 30\n1 6\n3 150\n4 726\n",
       "1 0\n6 1\n30 2\n150 3\n726 4\n3510 5\n", "0: 1\n1: 6\n2: 30\n3: 150\n4: 726\n5: 3510\n",
       "Coefficient;ORDER\n1;0\n6;1\n\n30;2\n150;3\n726;4\n3510;5\n",
       "order,coefficient\n-,\n0,1\n1,6\n2,30\n3,150\n4,726\n5,3510\n",
       "0e+00 1.0e+00\n1e+00 6.0e+00\n2e+00 3.0e+01\n3e+00 1.5e+02\n4e+00 7.26e+02\n5e+00 3.51e+03\n",
       ",0\n0,1\n1,6\n2,30\n3,150\n4,726\n5,3510\n", "0 1\n1 6\n2 30\n3 150\n4 726\n5 3510\ndtype: int64\n",
       "0 1 3 150\n1 6 4 726\n2 30 5 3510\n", "0 1 2 3 4 5\n1 6 30 150 726 3510\n",
       "n,0,1,2,3,4,5\na_n,1,6,30,150,726,3510\n", "n: 0 1 2 3 4 5\na(n): 1 6 30 150 726 3510\n",
       "0 1 2\n1 6 30\n3 4 5\n150 726 3510\n",
       "n=0 a=1\nn=1 a=6\nn=2 a=30\nn=3 a=150\nn=4 a=726\nn=5 a=3510\n",
       "a;n\n1;0\n6;1\n30;2\n150;3\n726;4\n3 510;5\n", "a0 1\na1 6\na2 30\na3 150\na4 726\na5 3510\n",
       "n numerator denominator\n0 1 1\n1 12 2\n2 30 1\n3 150 1\n4 726 1\n5 3510 1\n"});
  CHECK(values_in("order,coefficient\n0,1\n4,3\n6,22\n8,192\n") == "1 0 0 0 3 0 22 0 192");
  // Square-lattice polygons by perimeter, laid out as in I. Jensen's sqsap_perim.ser.
  CHECK(values_in("4     1 \n6     2 \n8     7 \n10    28 \n") == "0 0 0 0 1 0 2 0 7 0 28");
}

TEST_CASE("digits may be grouped") {
  check_all_read_as(
      "1 6 30 150 726 3510 16710 1769686",
      {"0 1\n1 6\n2 30\n3 150\n4 726\n5 3 510\n6 16 710\n7 1 769 686\n",
       "n a\n0 1\n1 6\n2 30\n3 150\n4 726\n5 3,510\n6 16,710\n7 1,769,686\n",
       "1\n6\n30\n150\n726\n3 510\n16 710\n1 769 686\n", "1, 6, 30, 150, 726, 3510, 16 710, 1 769 686\n",
       "1, 6, 30, 150, 726, 3,510, 16,710, 1,769,686\n", "1  6  30  150  726  3 510  16 710  1 769 686\n",
       "[1 , 6 , 30 , 150 , 726 , 3 510, 16 710, 1 769 686]",
       "[1, 6, 30, 150, 726, 3_510, 16_710, 1_769_686]"});
  CHECK(values_in("0 1\n1 0.250 000 5\n2 1 001/2 000\n") == "1 500001/2000000 1001/2000");
}

TEST_CASE("the lists of Python, NumPy, Mathematica, Maple, PARI and JSON") {
  check_all_read_as(
      six_terms,
      {"chi = {1, 6, 30,\n 150, 726, 3510};\n",
       "[\"1\", \"6\", \"30\", \"150\", \"726\", \"3510\"]",
       "[\n 1,\n 6,\n 30,\n 150,\n 726,\n 3510\n]\n",
       "[   1    6   30  150\n  726 3510]\n",
       "The 3d Ising model\nCoefficients [1, 6, 30, 150, 726, 3510]",
       "(1, 6, 30, 150, 726, 3510,)",
       "\x1b[0;31mOut[7]:\x1b[0m [1, 6, 30, 150, 726, 3510]",
       "{'lattice': 'sc', 'order': 5, 'chi': [1, 6, 30, 150, 726, 3510]}",
       ">>> a\narray([1.00e+00, 6.00e+00, 3.00e+01, 1.50e+02,\n       7.26e+02, 3.51e+03], dtype=float32)",
       "import numpy as np\nchi = np.array([1, 6, 30, 150, 726, 3510], dtype=np.int64)  # 6 terms\n",
       "[np.float64(1.0), np.int64(6), np.float64(30.0), 150, 726, Decimal('3510')]",
       "[Fraction(1, 1) Fraction(12, 2) 30 150 726 3510]",
       "[[   0    1]\n [   1    6]\n [   2   30]\n [   3  150]\n [   4  726]\n [   5 3510]]",
       "array([[0, 1, 2, 3, 4, 5],\n [1, 6, 30, 150, 726, 3510]])",
       "n = [0, 1, 2, 3, 4, 5]\nchi = [1, 6, 30, 150, 726, 3510]\n",
       "(0, 1)\n(1, 6)\n(2, 30)\n(3, 150)\n(4, 726)\n(5, 3510)\n",
       "{0: 1, 1: 6, 2: 30, 3: 150, 5: 3510, 4: 726}",
       "{(0,): 1, (1,): 6, (2,): 30, (3,): 150, (4,): 726, (5,): 3510}",
       "poly1d([3510,  726,  150,   30,    6,    1])",
       "Polynomial([1., 6., 30., 150., 726., 3510.], domain=[-1,  1], window=[-1.,  1.], symbol='x')",
       "Matrix([[1], [6], [30], [150], [726], [3510]])",
       "(* a (* nested *) comment, 1 2 3 *)\nOut[3]//InputForm= {1, 6, 30, 150, 7.26`20.*^2, 35\\\n10}",
       "{{0, 1}, {1, 6}, {2, 30}, {3, 150}, {4, 726}, {5, 3510}}",
       "<|0 -> 1, 1 -> 6, 2 -> 30, 3 -> 150, 4 -> 726, 5 -> 3510|>",
       "a[0] := 1: a[1] := 6: a[2] := 30:\na[3] := 150; a[4] := 726;\na[5] := 3510;\n",
       "a(0) = 1\na(1) = 6\na(2) = 30\na(3) = 150\na(4) = 726\na(5) = 3510\n",
       "? Vec(f)\n%2 = [1, 6, 30, 150, 726, 3.510 E3]~\n",
       "[0, 1; 1, 6; 2, 30; 3, 150; 4, 726; 5, 3510]",
       "const long a[6] = {1, 6, 30, 150, 726, 3510}; /* 3d */",
       "// saved\n{\"coefficients\": [1, 6, 30, 150, 726, 3510]}\n",
       R"({"coefficients": ["1", "6", 30, 150, "726", "3510"]})",
       R"({"0": 1, "1": 6, "2": 30, "3": 150, "4": 726, "5": 3510})",
       R"({"n": [5, 4, 3, 2, 1, 0], "chi": [3510, 726, 150, 30, 6, 1]})"});
  CHECK(values_in(R"([{"n": 1, "a": 6}, {"n": 2, "a": "1/2"}])") == "0 6 1/2");
}

TEST_CASE("polynomials") {
  check_all_read_as(
      six_terms,
      {"chi := 1+6*x^1+30*x^2+150*x^3+726*x^4+3510*x^5+O(x^6);",
       "series(1+6*x+30*x^2+150*x^3+726*x^4+35\\\n    10*x^5+O(x^6),x,6)",
       "In[1]:= Series[f,{v,0,5}]\n\nOut[1]= 1 + 6 v + 30 v^2 + 150 v^3 + \n 726 v^4 + 3510 v^5 + O[v]^6",
       "SeriesData[x, 0, {1, 6, 30, 150, 726, 3510}, 0, 6, 1]",
       "3510*x**5 + 726*x**4 + 150*x**3\n + 30*x**2 + 6*x + 1",
       "Poly(3510*x**5 + 726*x**4 + 150*x**3 + 30*x**2 + 6*x + 1, x, domain='ZZ')",
       "1.0 + 6.0·x + 30.0·x² + 150.0·x³ + 726.0·x⁴ + (3.51e+03)·x⁵",
       "χ(β) = 1 + 6β + 30β^2 + 150β^3 + 726β^4 + 3 510β^5 + …",
       "1 + 6*x*(1 + 5*x + 25*x^2 + 121*x^3 + 585*x^4)",
       R"($\chi = 1 + 6\,v + \frac{60}{2} v^{2} + 150 v^3 + 726 v^{4} + 3\,510 v^5 + \mathcal{O}\left(v^{6}\right)$)"});
  check_all_read_as(
      "0 1 0 -1/6 0 2/15 0",
      {"x - x**3/6 + 2*x**5/15 + O(x**7)", "x - 1/6*x^3 + 2/15*x^5 + O(x^7)",
       "x - x^3/6 + (2 x^5)/15 + O[x]^7", "x + Rational(-1, 6)*x**3 + S(2)/15*x**5 + O(x**7, (x, 0))",
       "SeriesData[x, 0, {1, 0, Rational[-1, 6], 0, 2/15}, 1, 7, 1]"});
}

TEST_CASE("entries of the OEIS keep their offset and their signs") {
  check_all_read_as(
      "0 0 1 -6 30 -150",
      {"%S A000001 1,6,\n%T A000001 30,150\n%V A000001 1,-6,30,\n%W A000001 -150\n%O A000001 2,2\n",
       "%S 1,-6,\n%T 30,-150\n%N Name.\n%O 2,2\n%K sign\n",
       "A000001 A name.\n7\n1, -6, 30, -150\n(list; graph; refs; listen)\nOFFSET\n2,2\nCOMMENTS\n1, 2, 3\n",
       R"([{"number": 1, "data": "1,-6,30,-150", "offset": "2,2", "keyword": "sign"}])",
       R"({"count": 1, "results": [{"number": 1, "data": "1,-6,30,-150", "offset": "2,2"}]})"});
  check_all_read_as(six_terms,
                    {"A002913 ,1,6,30,150,726,3510,\n", "1, 6, 30, 150, 726, 3510 (list; graph)\n"});
}

TEST_CASE("LaTeX tables") {
  CHECK(values_in(R"(\begin{table}[t]\caption{Orders 0 to 3}
\begin{tabular}{r|r} \toprule $n$ & $a_n$ \\ \midrule % 1 & 2 \\
0 & 1 \\[2pt] 1 & $-\frac{1}{2}$ \\
2 & 1\,769\,686 \\
3 & $1.5\times 10^{3}$ \\ \bottomrule
\end{tabular}\end{table})") == "1 -1/2 1769686 1500");
  CHECK(values_in("$n$ & 0 & 1 & 2 \\\\\n$a_n$ & 1 & 6 & 30 \\\\\n") == "1 6 30");
}

TEST_CASE("decimals stay as typed, since verify needs their last place") {
  CHECK(series_in("n;a\n0;0,5\n1;244/45\n2;-1,25e3\n").coefficients == Texts{"0.5", "244/45", "-1.25e3"});
  CHECK(series_in("{1, - 244 / 45}").coefficients == Texts{"1", "-244/45"});
  CHECK(series_in("[ 1.  -6.  30.]").coefficients == Texts{"1.", "-6.", "30."});
  CHECK(series_in("1.50 - 2.50*10^-3*x + 0``4*x^2").coefficients == Texts{"1.50", "-2.50e-3", "0e-4"});
  CHECK(series_in(R"({"variable": "tanh", "coefficients": ["1"]})").stated.variable == "tanh");
}

TEST_CASE("one of several series is chosen by its name or its number") {
  for (const char* text :
       {"n chi mu2\n0 1 0\n1 6 6\n2 30 72\n", "chi = {1, 6, 30}; mu2 = {0, 6, 72};",
        "chi = 1 + 6*x + 30*x^2\nmu2 = 6*x + 72*x^2\n", "chi,mu2\n1,0\n6,6\n30,72\n150,\n",
        "n 0 1 2\nchi 1 6 30\nmu2 0 6 72\n", R"({"chi": [1, 6, 30], "mu2": [0, 6, 72]})"}) {
    CAPTURE(std::string(text));
    CHECK(values_in(text, {.column = "mu2"}) == "0 6 72");
    CHECK_REFUSAL(series_in(text), "--column");
    CHECK_REFUSAL(series_in(text, {.column = "chi4"}), "--column");
  }
  CHECK(values_in("0 1 0\n1 6 6\n2 30 72\n", {.column = "3"}) == "0 6 72");
  CHECK(values_in("1 6 30 150\n0 6 72 582\n", {Shape::rows, "2"}) == "0 6 72 582");
}

}  // namespace
}  // namespace lce::test
