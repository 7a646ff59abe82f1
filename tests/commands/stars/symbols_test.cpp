#include <doctest/doctest.h>
#include <fmt/format.h>

#include "runtime/algebra/rational.hpp"
#include "tests/support/run_lce.hpp"

namespace lce::test {
namespace {

/// Checks the last coefficient in the last row of a scan against the exact one.
void check_scan(const std::string& common, const std::string& ranges, const std::string& last_point) {
  CAPTURE(common);
  const std::string rows = output_of(words(fmt::format("scan {} {}", common, ranges)));
  const Json exact = json_of(words(fmt::format("series {} {}", common, last_point)));
  CHECK(std::stod(rows.substr(rows.rfind(',') + 1)) ==
        doctest::Approx(to_double(rational_from_string(exact.at("coefficients").items().back().text())))
            .epsilon(1e-9));
}

std::string outcome_of(const Json& report, const std::string& name) {
  for (const Json& check : report.at("checks").items()) {
    if (check.at("name").text().starts_with(name))
      return check.at("outcome").text() + " " + check.at("order").text();
  }
  return "missing";
}

}  // namespace

TEST_CASE("a scan varies p, q, the occupancy, the moments and d") {
  check_scan("--model potts --link-model diluted --replicas 0 --order 9", "--vary q=2:5:2 --vary p=0:0.75:2",
             "--set q=5,p=3/4");
  for (const std::string q : {"2.5", "100"})
    check_scan("--model potts --order 9", "--vary q=2:" + q + ":2", "--set q=" + q);
  check_scan("--model spin --set S=1/2 --occupancy 1/2 --link-model diluted --order 6", "--vary p=0:1:2",
             "--set p=1");
  check_scan("--model ising --occupancy x --order 10", "--vary x=0:0.5:2", "--set x=1/2");
  check_scan(
      "--model ising --link-moments t2=w,t4=w/2,rest=0 --variable t --replicas 0 --observable overlap "
      "--order 12",
      "--vary w=0:0.25:2", "--set w=1/4");
  const std::string hypercubic = " --lattice hypercubic --order 8";
  for (const char* model : {"--model ising --link-model plus-minus --replicas 0 --observable overlap",
                            "--model nvector --components 3", "--model clock --set q=3 --engine blocks"})
    check_scan(model + hypercubic, "--dimension d --vary d=4:6:3", "--dimension 6");
  check_refused(words("scan --model ising --occupancy x --vary x=0:1:2 --dimension d" + hypercubic),
                "--vary d=");
}

TEST_CASE("N is q - 1 for an open q too") {
  check_scan("--model potts --occupancy N/4 --order 4", "--vary q=2:3:2", "--set q=3");
}

TEST_CASE("for Ising spins, t is tanh K whichever links are listed first or have weight") {
  const TemporaryFolder folder;
  for (const char* link :
       {"states = [1, -1]\nweights = [3, 1]", "states = [-1, 1]\nweights = [1, 3]",
        "states = [0, -1, 1]\nweights = [1, 2, 0]", "model = 'plus-minus'\n[set]\np = 0"}) {
    CAPTURE(link);
    const std::string file = write_file(
        folder, "model.toml", fmt::format("[site]\nmodel = 'ising'\n[link]\nreplicas = 0\n{}\n", link));
    const auto in = [&](const char* variable, const char* engine) {
      const Json series = json_of(
          {"series", "--model-file", file, "--order", "5", "--variable", variable, "--engine", engine});
      return series.at("coefficients").items().back().text();
    };
    CHECK(in("t", "stars") == in("tanh", "graphs"));
  }
}

TEST_CASE("a model file lists moments in a table as in a string") {
  const TemporaryFolder folder;
  const std::string file =
      write_file(folder, "model.toml", "[link]\nreplicas = 0\nmoments = { t1 = '1/2', rest = 0 }\n");
  const std::string series = "series --model ising --variable t --order 6 --format csv ";
  CHECK(output_of(words(series + "--model-file " + file)) ==
        output_of(words(series + "--replicas 0 --link-moments t1=1/2,rest=0")));
}

TEST_CASE("a package takes the open symbols as its inputs") {
  const TemporaryFolder folder;
  const auto inputs = [&](const std::string& options) {
    const std::string line = output_of(
        words("generate --order 8 --replicas 0 --variable t --out p " + options), {.folder = folder.path()});
    return line.substr(line.rfind(':'));
  };
  CHECK(inputs("--model potts --link-model diluted --set p=p") == ": p q v2\n");
  CHECK(inputs("--model ising --link-moments even --observable overlap --lattice hypercubic --dimension d") ==
        ": d t2\n");
}

TEST_CASE("verify compares a star table with the pure series and with seeded links") {
  const Json report =
      json_of(words("verify --model ising --link-model diluted --replicas 0 --order 22 --seconds 1"));
  CHECK(report.at("verdict").text() == "passed");
  CHECK(outcome_of(report, "no disorder") == "passed 22");
  CHECK(outcome_of(report, "seeded links").starts_with("passed"));
  CHECK(report.at("confirmed").text() == report.at("terms").text());
}

TEST_CASE("the shipped spin-glass tables agree with each other") {
  const std::string glass =
      "verify --model ising --link-model plus-minus --replicas 0 --observable overlap --seconds 1 --order 42";
  const Json report = json_of(words(glass));
  CHECK(outcome_of(report, "table plus-minus, any d") == "passed 34");
  CHECK(outcome_of(report, "table even, any d") == "passed 32");
}

TEST_CASE("each check of a star table can fail") {
  const TemporaryFolder folder;
  const std::string table = output_of(words("table --link-values diluted --replicas 0 --order 7"));
  const auto report_with = [&](const std::string& right, const std::string& wrong) {
    const std::string file =
        write_file(folder, "table", std::string(table).replace(table.find(right), right.size(), wrong));
    const ProgramResult result = run_lce({"verify", "--input", file, "--format", "json"});
    CHECK(result.status == 1);
    return parse_json(result.output);
  };
  const Json digit = report_with("726 p^4", "727 p^4");
  CHECK(outcome_of(digit, "no disorder") == "failed 4");
  CHECK(outcome_of(digit, "lce's stored table") == "failed 4");
  const Json exponent = report_with("726 p^4", "726 p^3");
  CHECK(outcome_of(exponent, "no disorder") == "passed 7");
  CHECK(outcome_of(exponent, "seeded links") == "failed 4");
  CHECK(outcome_of(report_with("726 p^4", "726 p^4 t2"), "degrees") == "failed 4");
}

TEST_CASE("verify reads the model of a series in t from its file") {
  const TemporaryFolder folder;
  for (const char* model : {"--model potts --set q=3 --occupancy 3/4",
                            "--model ising --link-moments t1=1/2,t2=1/3,rest=0 --replicas 0"}) {
    for (const char* format : {"json", "text", "latex", "sympy", "mathematica"}) {
      const std::string series =
          output_of(words(fmt::format("series {} --variable t --order 6 --format {}", model, format)));
      CAPTURE(series);
      CHECK(outcome_of(json_of({"verify", "--input", write_file(folder, "series", series)}), "the file") ==
            "passed 6");
    }
  }
}

}  // namespace lce::test
