#include "generator/reports/drawing/drawing.hpp"

#include <doctest/doctest.h>

#include <algorithm>

#include "generator/reports/drawing/caption.hpp"
#include "generator/reports/drawing/layout.hpp"
#include "tests/support/occurrences.hpp"
#include "tests/support/run_lce.hpp"

using namespace lce;
using test::occurrences;

namespace {

const Drawing figure1 = {{1, 0, 1, 0}, {{0, 1}, {1, 2}, {0, 3}, {0, 3}, {2, 3}, {2, 3}}, {}, {"3/2 v2 v4^3"}};
const Drawing tied_pair = {{0, 0, 0, 0}, {{0, 1}, {2, 3}}, {{0, 1}}, {"v1^4 g2"}};

}  // namespace

TEST_CASE("each line and leg has a stroke of its own, and planar graphs do not cross") {
  const Picture picture = lay_out(figure1);
  REQUIRE(picture.strokes.size() == 6 + 2);
  CHECK(picture.flaws < 0.1);
  CHECK(std::abs(picture.strokes[2].controls[1] - picture.strokes[3].controls[1]) > 0.3);
  const Drawing tetrahedron = {{0, 0, 0, 0}, {{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}}, {}, {}};
  CHECK(lay_out(tetrahedron).flaws < 1);
}

TEST_CASE("tied lines stand side by side under one level dashed line") {
  const Picture picture = lay_out(tied_pair);
  REQUIRE(picture.strokes.size() == 3);
  const BezierChain& tie = picture.strokes[2];
  CHECK(tie.dashed);
  CHECK(picture.rings.empty());
  const auto [left, right] = std::minmax({tie.controls.front().real(), tie.controls.back().real()});
  CHECK(std::ranges::all_of(picture.dots, [&, left = left, right = right](Point dot) {
    return left < dot.real() && dot.real() < right && std::abs(dot.imag() - tie.controls[0].imag()) > 0.4;
  }));
}

TEST_CASE("a line alone has no tie") {
  CHECK(lay_out({{0, 0}, {{0, 1}}, {{0}}, {}}).strokes.size() == 1);
}

TEST_CASE("a tie across two of three parallel lines rings them, and ends at the middle one") {
  const Picture picture = picture_of({{0, 0}, {{0, 1}, {0, 1}, {0, 1}}, {{0}, {1, 2}}, {}}, {0, 1});
  REQUIRE(picture.rings.size() == 2);
  const double untied_side = picture.strokes[0].controls[1].imag();
  REQUIRE(untied_side != 0);
  for (const Point point : picture.strokes.back().controls) CHECK(point.imag() * untied_side <= 0);
}

TEST_CASE("two tied bundles at one vertex keep clear of each other") {
  CHECK(lay_out({{0, 0, 0}, {{0, 1}, {0, 1}, {0, 2}, {0, 2}}, {{0}, {1, 2}, {3}}, {}}).flaws < 0.1);
}

TEST_CASE("a name stands at the tip of its leg") {
  const Picture picture = picture_of({{1, 1}, {{0, 1}}, {}, {}, {"x", "y"}}, {0, 1});
  REQUIRE(picture.labels.size() == 2);
  for (const Label& label : picture.labels) CHECK(label.text == (label.centre.real() < 0 ? "x" : "y"));
}

TEST_CASE("captions set indices and powers") {
  CHECK(unicode_formula("-3/2 (N + 2) v2_0^12 g4") == "−3/2 (N + 2) v₂,₀¹² g₄");
  CHECK(latex_formula("weight 6 v10^2") == "\\mathrm{weight}\\ 6\\,v_{10}^{2}");
  CHECK(wrapped_rows("v₂ + v₄ + v₆", 7) == std::vector<std::string>{"v₂ + v₄", "+ v₆"});
}

TEST_CASE("all three formats hold every vertex, tie and caption") {
  const std::vector sheet = {figure1, tied_pair};
  const std::string svg = draw_sheet(sheet, SheetFormat::svg);
  CHECK(occurrences(svg, "<ellipse") == 8);
  CHECK(occurrences(svg, "stroke-dasharray") == 1);
  CHECK(test::contains(svg, "v₁⁴ g₂"));
  CHECK(svg == draw_sheet(sheet, SheetFormat::svg));
  CHECK(occurrences(draw_sheet(sheet, SheetFormat::dot), " -- ") == 8 + 3);
  const std::string tikz = draw_sheet(sheet, SheetFormat::tikz);
  CHECK(occurrences(tikz, "\\fill") == 8);
  CHECK(occurrences(tikz, "dashed") == 1);
  CHECK(test::contains(tikz, "$v_{1}^{4}\\,g_{2}$"));
}

TEST_CASE("captions stay text") {
  const std::vector<Drawing> sheet = {{{2}, {}, {}, {"<b> \"a\" & \\N %"}}};
  CHECK(test::contains(draw_sheet(sheet, SheetFormat::svg), "&lt;b&gt; &quot;a&quot; &amp; \\N %"));
  CHECK(test::contains(draw_sheet(sheet, SheetFormat::tikz), "\\&\\,\\backslash N\\,\\%"));
}
