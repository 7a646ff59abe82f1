#include <doctest/doctest.h>

#include "runtime/analysis/series_file.hpp"
#include "runtime/input/number.hpp"
#include "tests/support/run_lce.hpp"

using namespace lce;
using namespace lce::test;

namespace {

/// OEIS A002913, whose critical point is 0.21809455.
const std::string ising_row =
    "1 6 30 150 726 3510 16710 79494 375174 1769686 8306862 38975286 182265822 852063558 3973784886";
const std::string order_row = "0 1 2 3 4 5 6 7 8 9 10 11 12 13 14";

}  // namespace

TEST_CASE("analyze says what it has read, and finds the critical point") {
  const ProgramResult result = run_lce(words("analyze --input - --method dlog-pade --format json"),
                                       {.input = order_row + "\n" + ising_row + "\n"});
  REQUIRE(result.status == 0);
  CHECK(contains(result.errors,
                 "read standard input as orders in row 1 and coefficients in row 2: orders 0 to 14, "
                 "starting 1, 6, 30, 150\n"));
  CHECK(std::stod(parse_json(result.output).at("critical_coupling").at("value").text()) ==
        doctest::Approx(0.2181).epsilon(2e-4));
}

TEST_CASE("lce reads each of its own formats, and what they say of the series") {
  const TemporaryFolder folder;
  // Integers with gaps, fractions too long for a line of LaTeX, and decimals.
  for (const std::string command :
       {"derive --model ising --observable energy --variable tanh --lattice bcc --order 5",
        "series --vertices v2=10^25/3^50,v4=-1,rest=0 --order 3",
        "series --model phi4 --set lambda=1.1 --observable chi4 --variable kappa --digits 90 --order 1"}) {
    const Json expected = json_of(words("series" + command.substr(6)));
    for (const std::string format : {"text", "json", "csv", "latex", "mathematica", "sympy"}) {
      CAPTURE(command);
      CAPTURE(format);
      const SeriesFile read = read_series_file(write_file(
          folder, "series", output_of(words(std::string(command).append(" --format ").append(format)))));
      REQUIRE(read.coefficients.size() == expected.at("coefficients").items().size());
      for (std::size_t n = 0; n < read.coefficients.size(); ++n)
        CHECK(parse_number(read.coefficients[n], "") ==
              parse_number(expected.at("coefficients").items()[n].text(), ""));
      if (format == "csv") continue;
      CHECK(read.stated.observable == expected.at("observable").text());
      CHECK(read.stated.lattice == expected.at("lattice").text());
      CHECK(read.stated.model == expected.at("model").text());
      CHECK(read.stated.variable == expected.at("variable").text());
    }
  }
}

TEST_CASE("a last coefficient that may be cut off needs an order") {
  const ProgramOptions cut = {.input = ising_row.substr(0, ising_row.size() - 2)};
  check_refused(words("analyze --input -"), "--order 13 leaves it out", cut);
  CHECK(run_lce(words("analyze --input - --method ratio --order 13"), cut).status == 0);
}

TEST_CASE("zeros that may only fill the file need an order") {
  const ProgramOptions filled = {.input = "1 6 30 150 726 3510 16710 79494 375174 1769686 0 0"};
  check_refused(words("analyze --input -"), "--order 9 leaves them out", filled);
  CHECK(run_lce(words("analyze --input - --method ratio --order 9"), filled).status == 0);
}

TEST_CASE("shape and column are checked") {
  const TemporaryFolder folder;
  const std::string rows = write_file(
      folder, "rows",
      "n " + order_row + "\nchi " + ising_row + "\nmu2 0 " + ising_row.substr(0, ising_row.rfind(' ')));
  check_refused({"analyze", "--input", rows, "--shape", "table"}, "--shape");
  check_refused({"analyze", "--input", rows}, "choose one with --column");
  check_refused({"analyze", "--input", rows, "--mu2-input", rows, "--column", "chi"}, "--column chi,mu2");
  const ProgramResult both =
      run_lce({"analyze", "--input", rows, "--mu2-input", rows, "--column", "chi,mu2", "--method", "ratio"});
  CHECK(contains(both.errors, "row 'mu2': orders 0 to 14, starting 0, 1, 6, 30"));
  check_refused(words("verify --order 2 --shape list"), "there is none");
}
