#include <doctest/doctest.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>

#include "runtime/input/number.hpp"
#include "runtime/system/checksum.hpp"
#include "tests/support/run_lce.hpp"

namespace lce::test {
namespace {

namespace fs = std::filesystem;

const std::string phi4_scan = "scan --model phi4 --order 20 --vary lambda=";

/// Compares each row of a scan with `lce series`, whose digits are certified. Returns the rows' statuses.
std::string check_against_series(const std::string& series, const std::string& scan,
                                 double tolerance = 1e-9) {
  std::string statuses;
  const Json document = json_of(words("scan " + series + " " + scan));
  for (const Json& row : document.at("rows").items()) {
    std::string command = "series " + series;
    const Json& point = row.at("point");
    for (std::size_t i = 0; i < point.keys().size(); ++i) {
      command.append(" --set ").append(point.keys()[i]).append("=").append(point.items()[i].text());
    }
    INFO(command);
    const std::vector<Json> expected = json_of(words(command)).at("coefficients").items();
    const std::vector<Json>& found = row.at("coefficients").items();
    REQUIRE(found.size() == expected.size());
    for (std::size_t n = 0; n < found.size(); ++n) {
      const double truth = parse_double(expected[n].text(), "series");
      CHECK(std::abs(parse_double(found[n].text(), "scan") - truth) <= tolerance * std::abs(truth) + 1e-40);
    }
    statuses += row.at("status").text() + ' ';
  }
  return statuses;
}

TEST_CASE("a scan agrees with lce series from the Gaussian to the Ising limit, without the slow fallback") {
  for (const char* grid :
       {"--vary lambda=1e-3:1e6:4:log --vary sigma=0:1:2", "--vary lambda=-8:-2:2 --vary sigma=2:2:1"}) {
    CHECK_FALSE(contains(check_against_series("--model phi6 --order 20", grid), "certified"));
  }
}

TEST_CASE("a scan takes closed forms, functions, kinks, odd actions, N and links") {
  check_against_series("--model blume-capel --order 20", "--vary delta=-30:3:3");
  check_against_series("--model spin --order 20", "--vary S=0.5:20:2");
  check_against_series("--action g*cosh(phi)+abs(phi^2-2) --order 20", "--vary g=0.3:2:2");
  check_against_series("--action phi^4-phi^2-h*phi --order 4", "--vary h=-1:2:2");
  check_against_series("--model phi4 --set lambda=1 --order 4", "--vary N=0.5:4:3");
  check_against_series("--action g*phi^4 --link-action (u-m)^2+u^4 --order 4",
                       "--vary g=1:2:2 --vary m=0.5:1:2");
}

TEST_CASE("a point that misses the tolerance is redone in higher precision") {
  const std::string model = "--model phi4 --order 20", point = "--vary lambda=50:50:1 --tolerance ";
  CHECK(check_against_series(model, point + "1e-6", 1e-6) == "double ");
  CHECK(check_against_series(model, point + "1e-12", 1e-12) == "double-double ");
  CHECK(check_against_series(model, point + "1e-15", 1e-15) == "certified ");
  // At second order 36 v2^3 + 3 v2 v4 vanishes here, though not for the doubles nearest to these decimals.
  const Json zero = json_of(words("scan --vertices v2=0.1,v4=x,rest=0 --vary x=-0.12:-0.12:1 --order 2"));
  CHECK(zero.at("rows").items().front().at("coefficients").dump_line() == "[0.1, 0.06, 0]");
}

TEST_CASE("a point that is not normalisable is marked, and the scan goes on") {
  const ProgramResult result = run_lce(words(phi4_scan + "-1:0:2"));
  CHECK(result.status == 0);
  CHECK(result.output.starts_with("lambda,a0,a1,a2,"));
  CHECK(contains(result.output, "a20\n-1,nan,nan,"));
  CHECK(contains(result.output, "\n0,0.5,1.5,4.5,"));
  CHECK(contains(result.errors, "1 of 2 points"));
  CHECK(contains(result.errors, "lambda = -1: the action is not normalisable"));
}

TEST_CASE("the rows are the same bytes on any number of threads, and from a table") {
  const std::string rows = output_of(words(phi4_scan + "1:3000:3000 --threads 1"));
  CHECK(std::count(rows.begin(), rows.end(), '\n') == 3001);
  CHECK((output_of(words(phi4_scan + "1:3000:3000 --threads 3")) == rows));
  const std::string row = output_of(words("scan --model phi4 --points -"), {.input = "λ\r\n\r\n77\r\n"});
  CHECK(contains(rows, row.substr(row.find('\n'))));
}

TEST_CASE("--analyze gives a critical line and --plot draws it") {
  const TemporaryFolder folder;
  const Json document =
      json_of(words(phi4_scan + "1.1:1e6:2 --analyze --plot line.svg"), {.folder = folder.path()});
  // K_c of the Ising model: Ferrenberg, Xu and Landau 2018. gamma: Kos et al. 2016.
  const std::vector<Json>& rows = document.at("rows").items();
  CHECK(std::abs(std::stod(rows[0].at("exponent").at("value").text()) / 1.237075 - 1) < 2e-3);
  CHECK(std::abs(std::stod(rows[1].at("critical_coupling").at("value").text()) / 0.221654626 - 1) < 5e-4);
  CHECK(contains(read_bytes(folder.path() / "line.svg").value_or(""), "critical K"));
}

TEST_CASE("--analyze takes the options of lce analyze, and agrees with it") {
  const std::string scan = "scan --model phi4 --order 12 --nu --vary lambda=1.1:1.1:1 --analyze ";
  const std::string analyze = "analyze --model phi4 --order 12 --nu --set lambda=1.1 ";
  for (const std::string options :
       {"--method dlog-pade", "--correction-exponent 0.5 --method first-order --critical-coupling 0.3751"}) {
    const Json row = json_of(words(scan + options)).at("rows").items().at(0);
    const Json single = json_of(words(analyze + options));
    for (const char* key : {"critical_coupling", "exponent", "nu"}) {
      const auto number = [&](const Json& json, const char* part) {
        return std::stod(json.at(key).at(part).text());
      };
      CHECK_MESSAGE(
          std::abs(number(row, "value") - number(single, "value")) <= 0.1 * number(single, "error") + 1e-9,
          key);
    }
  }
}

TEST_CASE("a known critical coupling may be a formula in the parameters") {
  // The Gaussian model has K_c = 1 / (6 v2), gamma = 1 and nu = 1/2.
  const std::string scan =
      "scan --vertices v2=m,rest=0 --order 8 --vary m=-1:2:2 --analyze --nu --critical-coupling ";
  const ProgramResult result = run_lce(words(scan + "1/(6*m)"));
  CHECK(contains(result.output, ",exponent,exponent_error,nu,nu_error\n"));
  CHECK(contains(result.output, ",nan,nan,nan,nan,nan,nan\n2,"));
  CHECK(contains(result.output, ",0.08333333333,"));
  CHECK(contains(result.output, ",0.5,"));
  CHECK(contains(result.errors, "m = -1: the critical coupling must be positive"));
  check_refused(words(scan + "1/(6*mass)"), "no parameter of the model");
  check_refused(words(scan + "1-pi"), "must be positive");
  for (const char* option : {"--nu", "--method ratio", "--critical-coupling 1", "--correction-exponent 0.5"})
    check_refused(words(phi4_scan + "1:2:2 " + option), "needs --analyze");
}

TEST_CASE("the error of an estimate covers the rounding of its digits, and a missing one has a reason") {
  const Json coupling = json_of(words("scan --vertices v2=m,rest=0 --order 8 --vary m=1:1:1 --analyze"))
                            .at("rows")
                            .items()
                            .at(0)
                            .at("critical_coupling");
  CHECK(std::abs(std::stod(coupling.at("value").text()) - 1.0 / 6) <= std::stod(coupling.at("error").text()));
  const ProgramResult result = run_lce(
      words("scan --vertices v2=m,rest=0 --order 8 --vary m=1:1:1 --analyze --nu --critical-coupling 1"));
  CHECK(result.output.ends_with(",nan,nan,nan,nan,nan,nan\n"));
  CHECK(contains(result.errors, "show no clear singularity"));
}

TEST_CASE("a coefficient that a double holds is not taken for 0") {
  // chi2 = 1 - tanh^2 h = 4 exp(-2h), and v4 = -24 g <phi^2>^4 to first order in g.
  const auto a0 = [](const std::string& options) {
    return std::stod(json_of(words("scan --order 0 " + options))
                         .at("rows")
                         .items()
                         .at(0)
                         .at("coefficients")
                         .items()
                         .at(0)
                         .text());
  };
  CHECK(std::abs(a0("--vertices v2=1-tanh(h)^2,rest=0 --vary h=300:300:1") / (4 * std::exp(-600.0)) - 1) <
        1e-9);
  CHECK(std::abs(a0("--action phi^2+exp(-g)*phi^4 --observable chi4 --vary g=500:500:1") /
                     (-1.5 * std::exp(-500.0)) -
                 1) < 1e-9);
}

TEST_CASE("a column n that is taken for the number of components gets a notice") {
  const ProgramResult result =
      run_lce(words("scan --model phi4 --order 0 --points -"), {.input = "n,lambda\n1,1\n2,1\n"});
  CHECK(contains(result.errors, "column 'n' is taken as the parameter N"));
}

TEST_CASE("a parameter with the name of a column of results does not repeat it") {
  const auto scan_in = [](const std::string& name) {
    return run_lce(
        words("scan --order 0 --diagnostics --vertices v2=" + name + " --vary " + name + "=1:2:2"));
  };
  CHECK(scan_in("a0").output.starts_with("a0_parameter,a0,error,status\n"));
  CHECK(contains(scan_in("error").errors, "that of the parameter is named error_parameter"));
  CHECK(scan_in("order").output.starts_with("order,a0,error,status\n"));
  CHECK(scan_in("a1").errors.empty());
}

TEST_CASE("the JSON of version 1 is still what a scan writes") {
  CHECK(output_of(words("scan --vertices v2=sqrt(x),v4=0 --vary x=-4:4:2 --order 2 --format json")) ==
        read_bytes(source_path("tests/formats/scan-1.json")));
}

TEST_CASE("the compiled evaluator is cached in private, and compiled again if it cannot be used") {
  const auto command = words("scan --vertices v2=x --vary x=1:2:2 --order 0");
  const TemporaryFolder cache;
  const ProgramOptions options = {.environment = {{"LCE_CACHE", cache.path()}}};
  const std::string rows = output_of(command, options);
  const fs::path folder = cache.path() / "evaluators-1", entry = fs::directory_iterator(folder)->path();
  CHECK(fs::status(folder).permissions() == fs::perms::owner_all);
  const ProgramOptions no_compiler = {.environment = {{"LCE_CACHE", cache.path()}, {"PATH", cache.path()}}};
  CHECK(output_of(command, no_compiler) == rows);

  const std::uintmax_t size = fs::file_size(entry);
  fs::resize_file(entry, size / 2);
  CHECK(output_of(command, options) == rows);
  CHECK(fs::file_size(entry) == size);

  write_atomically(entry, "no library" + checksum("no library"));
  CHECK(output_of(command, options) == rows);
  CHECK(fs::file_size(entry) == size);

  // Only root can give a file away.
  if (::chown(entry.c_str(), ::geteuid() + 1, ::getegid()) == 0) {
    CHECK(contains(run_lce(command, no_compiler).errors, "needs a C++ compiler"));
  }
}

TEST_CASE("a compiler that is missing or fails is reported with the reason") {
  const auto with_compiler = [](const std::string& compiler) {
    const ProgramResult result = run_lce(words("scan --model phi4 --vary lambda=1:2:2 --order 2"),
                                         {.environment = {{"CXX", compiler}}});
    CHECK(result.status == 1);
    CHECK(result.output.empty());
    return result.errors;
  };
  CHECK(contains(with_compiler("no-such-compiler"), "cannot run no-such-compiler"));
  CHECK(contains(with_compiler("c++ -fno-such-option"), "unrecognized"));
  const TemporaryFolder folder;
  const std::string script = write_file(folder, "my compiler", "#!/bin/sh\necho out of licences\nexit 3\n");
  fs::permissions(script, fs::perms::owner_all);
  CHECK(contains(with_compiler(script), "out of licences"));
}

TEST_CASE("scan refuses bad input") {
  check_refused(words("scan --model phi4"), "nothing to scan");
  check_refused(words("scan --model phi6 --vary lambda=1:2:2"), "sigma");
  check_refused(words("scan --model phi4 --vary lamda=1:2:2"), "lambda");
  check_refused(words(phi4_scan + "1:2:2 --set lambda=1"), "lambda");
  check_refused(words(phi4_scan + "1:2:2 --tolerance 1e-30"), "--tolerance");
  check_refused(words(phi4_scan + "1:2:2 --plot line.gif"), "line.gif");
  check_refused(words("scan --model phi4 --vary lambda=-2:-1:2 --order 2 --analyze"), "coefficients");
}

TEST_CASE("a scan prints columns for gnuplot, with the digits that are asked for") {
  // The Gaussian model has chi2 = v2 / (1 - 6 v2 K).
  const std::string scan = "scan --vertices v2=1/m,rest=0 --vary m=3:7:2 --order 1";
  CHECK(output_of(words(scan + " --format text --digits 4")) ==
        "# m a0 a1\n3 0.3333 0.6667\n7 0.1429 0.1224\n");
  CHECK(json_of(words(scan + " --digits 14")).at("tolerance").text() == "1e-15");
  check_refused(words(scan + " --digits 15"), "at most 14");
}

}  // namespace
}  // namespace lce::test
