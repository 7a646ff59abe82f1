#include "generator/reports/plot/plot.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <lce/error.hpp>

#include "generator/reports/plot/thinning.hpp"
#include "tests/support/run_lce.hpp"

namespace lce::test {
namespace {

Panel sample_panel() {
  return {"Title",
          {"coupling"},
          {"χ"},
          {{"data", {{1, 2, 0.5}, {2, 3, 0.5, 0.1}, {3, NAN}}, Stroke::points_and_line}}};
}

std::string drawn(const std::vector<Panel>& panels, const std::string& name = "plot.svg") {
  const TemporaryFolder folder;
  write_plot(folder.path() / name, panels);
  return read_bytes(folder.path() / name).value_or("");
}

TEST_CASE("very many points are thinned, but peaks, outliers, long bars and gaps stay") {
  for (const Stroke stroke : {Stroke::points, Stroke::line, Stroke::points_and_line}) {
    Panel panel{"", {"x"}, {"y"}, {{"", {}, stroke}}};
    std::vector<PlotPoint>& points = panel.curves[0].points;
    for (int i = 0; i < 50000; ++i)
      points.push_back({1.0 * i, std::sin(i / 5000.0) + 0.01 * std::sin(i), 0.01});
    points[1234].y = 9;
    points[1240].y = 5;
    points[20001].y = -3;
    points[30001].y_error = 2;
    points[40001].y = NAN;
    const std::vector<PlotPoint> kept = thinned(panel).curves[0].points;
    CHECK(kept.size() < 2000);
    const auto has = [&](double x) { return std::ranges::count(kept, x, &PlotPoint::x) == 1; };
    for (const double x : {0, 1234, 20001, 30001, 40001, 49999}) CHECK(has(x));
    if (stroke != Stroke::line) CHECK(has(1240));
    CHECK(std::ranges::is_sorted(kept, {}, &PlotPoint::x));
    if (stroke == Stroke::points) CHECK(drawn({panel}).size() < 1000000);
    points.resize(most_unthinned_points);
    CHECK(thinned(panel).curves[0].points.size() == most_unthinned_points);
  }
}

TEST_CASE("the extension chooses the format") {
  CHECK(contains(drawn({sample_panel()}), "</svg>"));
  CHECK(drawn({sample_panel()}, "plot.PDF").starts_with("%PDF"));
  CHECK(drawn({sample_panel(), sample_panel()}, "it's a `plot`.png").starts_with("\x89PNG"));
}

TEST_CASE("labels and error bars are drawn") {
  const std::string with_bars = drawn({sample_panel()});
  for (const char* text : {">Title<", ">coupling<", ">χ<", ">data<"}) CHECK(contains(with_bars, text));
  Panel bare = sample_panel();
  for (PlotPoint& point : bare.curves[0].points) point.x_error = point.y_error = 0;
  CHECK(drawn({bare}).size() < with_bars.size());
  CHECK(drawn({sample_panel()}) == with_bars);
}

TEST_CASE("the user's text stays text") {
  Panel panel = sample_panel();
  panel.title = "`echo run` \"a_b^c\" @macro\nset title 'other'";
  panel.curves[0].label = "<b>&\xff &#0; ]]>";
  const std::string picture = drawn({panel});
  CHECK(contains(picture, "`echo run` \"a_b^c\" @macro set title 'other'"));
  CHECK(contains(picture, "&lt;b>&amp;"));
  const std::string parse = "import sys, xml.dom.minidom as xml; xml.parse(sys.stdin.buffer)";
  CHECK(run_program({"/usr/bin/python3", "-c", parse}, {.input = picture}).errors == "");
}

TEST_CASE("a panel without points, or with only one, still gives a picture") {
  CHECK(contains(drawn({{"", {"x"}, {"y", true}, {{"", {{1, -1}}}}}}), "nothing to draw"));
  CHECK(contains(drawn({{"", {"x"}, {"y"}, {{"one", {{0, 0}}}}}}), ">one<"));
}

TEST_CASE("a file that cannot be a plot is refused") {
  const TemporaryFolder folder;
  CHECK_THROWS_AS(check_plot_file(folder.path() / "plot.jpg"), InputError);
  CHECK_THROWS_AS(check_plot_file(folder.path() / "missing" / "plot.svg"), InputError);
  CHECK_NOTHROW(check_plot_file(folder.path() / "plot.svg"));
}

}  // namespace
}  // namespace lce::test
