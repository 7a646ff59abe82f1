#include <doctest/doctest.h>
#include <lce/reports.hpp>

#include <sstream>

#include "generator/reports/series/output.hpp"
#include "runtime/analysis/series_file.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/run_lce.hpp"

namespace lce::test {
namespace {

using Texts = std::vector<std::string>;

const Texts real_parts = {"1/2", "0", "-2.50e1"}, imaginary_parts = {"0", "-3", "1.25e-1"};

std::string with_extras(Format format, const NumberExtras& extras) {
  std::ostringstream out;
  print_numbers(out, format, {"chi2", "sc", "3 listed states"}, real_parts, extras);
  return out.str();
}

std::string complex_scan_as(const std::string& format, bool diagnostics = false) {
  ScanResult scan;
  scan.caption = {"chi2", "sc", "su3"};
  scan.order = 1;
  scan.tolerance = 1e-9;
  scan.parameters = {"mu"};
  scan.total_rows = 1;
  scan.points = {0.5};
  scan.coefficients = {1, 2};
  scan.imaginary = {0, -3};
  scan.errors = {1e-12};
  scan.statuses = {ScanResult::Status::estimated};
  scan.is_complex = true;
  std::ostringstream out;
  ScanPrinter{format, diagnostics}.print(out, scan);
  return out.str();
}

TEST_CASE("every format shows the imaginary parts") {
  const NumberExtras complex{imaginary_parts};
  CHECK(with_extras(Format::text, complex)
            .ends_with("# order  real  imaginary\n0  1/2      0\n1  0        -3\n2  -2.50e1  1.25e-1\n"));
  CHECK(with_extras(Format::csv, complex) ==
        "order,coefficient,imaginary\n0,1/2,0\n1,0,-3\n2,-2.50e1,1.25e-1\n");
  CHECK(contains(with_extras(Format::json, complex), R"("imaginary": ["0", "-3", "1.25e-1"])"));
  CHECK(contains(with_extras(Format::mathematica, complex),
                 "1/2,\n    0 - 3*I,\n    -2.50`3*^1 + 1.25`3*^-1*I\n"));
  CHECK(contains(with_extras(Format::sympy, complex), "Integer(0) - Integer(3)*sympy.I"));
  CHECK(contains(with_extras(Format::latex, complex), "-3i$"));
}

TEST_CASE("every format says that a series is not certified, and stays readable") {
  for (const std::string& name : format_names()) {
    CAPTURE(name);
    const Format format = format_from_name(name);
    const std::string plain = with_extras(format, {}), labelled = with_extras(format, {{}, false});
    CHECK(!contains(plain, "certified"));
    CHECK(!contains(plain, "imaginary"));
    CHECK(contains(labelled, "certified"));
    CHECK(read_series_text("file", labelled).coefficients == read_series_text("file", plain).coefficients);
  }
}

TEST_CASE("a complex series is never read as its real part") {
  const TemporaryFolder folder;
  for (const std::string& name : format_names()) {
    CAPTURE(name);
    const std::string text = with_extras(format_from_name(name), {imaginary_parts, name != "csv"});
    CHECK_REFUSAL(read_series_file(write_file(folder, name, text)), "needs a real series");
    if (name != "text" && name != "json" && name != "csv") continue;
    const SeriesFile read = read_series_text("file", text);
    CHECK(read.coefficients == real_parts);
    CHECK(read.imaginary == imaginary_parts);
  }
  for (const char* format : {"csv", "text", "json"})
    CHECK(read_series_text("file", complex_scan_as(format)).imaginary == Texts{"0", "-3"});
  CHECK(read_series_text("file", "n;Re;Im\n0;1;2\n1;3;4\n").imaginary == Texts{"2", "4"});
  CHECK(read_series_file(write_file(folder, "real", "n,re,im\n0,1,0\n1,3,0\n")).coefficients ==
        Texts{"1", "3"});
}

TEST_CASE("a scan prints imaginary parts, and says that its integrals are estimated") {
  CHECK(complex_scan_as("csv") == "mu,a0,a1,im_a0,im_a1\n0.5,1,2,0,-3\n");
  CHECK(complex_scan_as("csv", true).ends_with("error,status\n0.5,1,2,0,-3,1e-12,estimated\n"));
  CHECK(contains(complex_scan_as("text"), "im_a1\n0.5 1 2 0 -3\n"));
  const Json document = parse_json(complex_scan_as("json"));
  CHECK(document.at("rows").items().at(0).at("status").text() == "estimated");
  CHECK(document.at("rows").items().at(0).at("imaginary").dump_line() == "[0, -3]");
}

}  // namespace
}  // namespace lce::test
