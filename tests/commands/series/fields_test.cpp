#include <doctest/doctest.h>

#include <cmath>

#include "tests/support/run_lce.hpp"

namespace lce::test {
namespace {

double coefficient_of(const std::string& options, int order, const std::string& part = "coefficients") {
  const Json series = json_of(words("series --order " + std::to_string(order) + " " + options));
  const std::string text = series.at(part).items().back().text();
  const std::size_t slash = text.find('/');
  return std::stod(text) / (slash == std::string::npos ? 1 : std::stod(text.substr(slash + 1)));
}

TEST_CASE("the options for site variables give the lowest orders") {
  // To first order, chi2 = v2 + 6 K h v2^2 for an even spin on sc.
  CHECK(coefficient_of("--fields x,y --action x^2/2+y^2 --along 2 --hopping 1,r --set r=3", 1) ==
        doctest::Approx(6 * 3 * 0.25));
  CHECK(coefficient_of("--model nvector --components 3 --hopping 1,1,2 --along 3", 1) ==
        doctest::Approx(6 * 2 / 9.0));
  const double langevin = 1 / std::tanh(0.5) - 2;
  const std::string heisenberg = "--model nvector --components 3 --magnetic-field 1/2";
  CHECK(coefficient_of(heisenberg + " --observable chi1", 0) == doctest::Approx(langevin));
  CHECK(coefficient_of(heisenberg + " --along 3", 0) == doctest::Approx(langevin / 0.5));
  CHECK(coefficient_of("--model su3 --set eta=0,mu=0", 0) == doctest::Approx(0.5));  // <L L*> = 1
}

TEST_CASE("options override the hopping strengths and the field of a file") {
  const TemporaryFolder folder;
  const std::string file =
      write_file(folder, "m.toml", "[site]\nmodel = 'ising'\nhopping = [5]\nmagnetic_field = 1");
  CHECK(coefficient_of("--model-file " + file + " --hopping 2 --magnetic-field 0", 1) == 12);
}

TEST_CASE("an Ising spin in an imaginary field has an imaginary magnetisation, which verify compares") {
  const TemporaryFolder folder;
  const std::string model = "--observable chi1 --model-file " +
                            write_file(folder, "m.toml", "[site]\nstates = [1, -1]\nphases = [0.5, -0.5]");
  CHECK(coefficient_of(model, 0, "imaginary") == doctest::Approx(std::tan(0.5)));
  for (const char* format : {"text", "csv", "json"}) {
    std::string text = output_of(words("series --order 3 " + model + " --format " + format));
    const auto verify = [&] {
      return run_lce(words("verify " + model + " --input " + write_file(folder, "s", text)));
    };
    CHECK(verify().status == 0);
    check_refused(words("analyze --input " + write_file(folder, "s", text)), "needs a real series");
    text.replace(text.find("5.463"), 5, "5.464");
    CHECK(contains(verify().output, "the imaginary part is 5.464"));
  }
}

TEST_CASE("verify takes fields, hopping strengths and a magnetic field from the title of a file") {
  const TemporaryFolder folder;
  for (const std::string model : {"--fields x,y --action x^2+y^4 --hopping 1,r --set r=1/2 --along 2",
                                  "--model ising --magnetic-field 1/3"}) {
    const std::string file = write_file(folder, "s.txt", output_of(words("series --order 2 " + model)));
    CHECK(run_lce({"verify", "--input", file}).status == 0);
  }
}

TEST_CASE("verify reads polynomials that hold hopping strengths") {
  const TemporaryFolder folder;
  for (const std::string model :
       {"--hopping 2", "--components 3 --hopping 1,1,2 --along 3", "--components 2 --joint --hopping 1,2"}) {
    const std::string file =
        write_file(folder, "s.json", output_of(words("derive --format json --order 3 " + model)));
    CHECK_MESSAGE(run_lce({"verify", "--input", file}).status == 0, model);
  }
}

TEST_CASE("the weights of graphs include the hopping strengths") {
  CHECK(contains(output_of(words("graphs --lines 1 --model nvector --components 2 --hopping 1,r --along 2")),
                 "3/2*r"));
}

TEST_CASE("options for site variables that do not go together are refused") {
  for (const auto& [options, cause] : {std::pair("--fields x,y", "--action, which is missing"),
                                       {"--fields x --action x^2 --model ising", "contradict each other"},
                                       {"--action x^2+y^2", "unless --fields names others"},
                                       {"--model ising --field 1", "--magnetic-field"},
                                       {"--model ising --along x", "the number of a component"},
                                       {"--model su3 --hopping 1", "the spin has 2 components"}}) {
    check_refused(words(std::string("series --order 1 ") + options), cause);
  }
}

}  // namespace
}  // namespace lce::test
