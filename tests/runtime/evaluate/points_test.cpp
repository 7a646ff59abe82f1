#include "runtime/evaluate/scan/points.hpp"

#include <doctest/doctest.h>

#include "runtime/input/number.hpp"
#include "tests/support/refusal.hpp"

namespace lce {
namespace {

std::vector<double> nearest(const std::vector<Coordinate>& points) {
  return {points.begin(), points.end()};
}

std::vector<double> values_of(const std::string& range) {
  return nearest(ScanPoints({parse_range(range)}).next(100));
}

TableReader table_of(std::string_view text) {
  return TableReader(LineReader("points.csv", text));
}

TEST_CASE("a range gives the decimals that its user has in mind") {
  CHECK(values_of("a=-0.1:0.3:5") == std::vector<double>{-0.1, 0, 0.1, 0.2, 0.3});
  CHECK(values_of("a=1e-2:100:5:log") == std::vector<double>{0.01, 0.1, 1, 10, 100});
  CHECK(values_of("a = 1/2 : 1/2 : 1") == std::vector<double>{0.5});
  CHECK(parse_range("λ=2:1:3").name == "lambda");
}

TEST_CASE("the ends of a range, the points of a narrow one and the cells of a table are exact") {
  const auto exact = [](const char* text) { return parse_number(text, "test"); };
  CHECK(parse_range("a=1/3:1:5").at(0).exact() == exact("1/3"));
  CHECK(parse_range("a=1:1.00000000000000000004:5").at(1).exact() == exact("1.00000000000000000001"));
  CHECK_REFUSAL(parse_range("a=1:1.00000000000000000004:1"), "both ends");
  ScanPoints points({}, table_of("a,b\n0.1,0.10000000000000000001\n1e-400,2/7\n"), {"a", "b"});
  std::vector<Rational> values;
  for (const Coordinate& value : points.next(2)) values.push_back(value.exact());
  CHECK(values == std::vector{exact("0.1"), exact("0.10000000000000000001"), exact("1e-400"), exact("2/7")});
}

TEST_CASE("a bad range is refused") {
  for (const char* text : {"a", "a=1:2", "=1:2:3", "a=1:2:3:cubic"})
    CHECK_REFUSAL(parse_range(text), "from:to:points");
  for (const char* text : {"a=1:2:0", "a=1:2:0.1", "a=1:2:1e15"})
    CHECK_REFUSAL(parse_range(text), "number of points");
  CHECK_REFUSAL(parse_range("a=0:2:3:log"), "cannot reach or cross 0");
  CHECK_REFUSAL(ScanPoints({parse_range("a=0:1:1e8"), parse_range("b=0:1:1e7")}), "1e+15 points");
  CHECK_REFUSAL(ScanPoints({parse_range("a=0:1:2"), parse_range("a=0:1:2")}), "twice");
}

TEST_CASE("each row of a table meets each value of a range, across calls") {
  ScanPoints points({parse_range("c=0:1:2")}, table_of("B;a\n1,5;2\n3;4\n"), {"a", "b", "c"});
  CHECK(points.names() == std::vector<std::string>{"b", "a", "c"});
  CHECK(nearest(points.next(3)) == std::vector<double>{1.5, 2, 0, 1.5, 2, 1, 3, 4, 0});
  CHECK(nearest(points.next(3)) == std::vector<double>{3, 4, 1});
}

TEST_CASE("a bad table is refused before any point is given") {
  CHECK_REFUSAL(ScanPoints({}, table_of("a,b\n1,2\n3,x\n"), {"a", "b"}), "line 3");
  CHECK_REFUSAL(ScanPoints({}, table_of("1,2\n3,4\n"), {"a", "b"}), "header");
}

}  // namespace
}  // namespace lce
