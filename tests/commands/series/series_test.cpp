#include <doctest/doctest.h>

#include "generator/expansion/model_series.hpp"
#include "runtime/system/suggest.hpp"
#include "tests/support/models.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/run_lce.hpp"

namespace lce::test {
namespace {

std::vector<std::string> coefficients(const std::string& options, const std::string& file = "") {
  const TemporaryFolder folder;
  std::vector<std::string> line = words("series " + options);
  if (!file.empty()) line.insert(line.end(), {"--model-file", write_file(folder, "model.toml", file)});
  const Json document = json_of(line);
  std::vector<std::string> texts;
  for (const Json& item : document.at("coefficients").items()) texts.push_back(item.text());
  return texts;
}

std::string series(const std::string& options, const std::string& file = "") {
  return joined(coefficients(options, file), " ");
}

TEST_CASE("the Ising series, in each variable") {
  CHECK(series("--model ising --order 5 --variable tanh") == "1 6 30 150 726 3510");
  CHECK(series("--model ising --order 3") == "1 6 30 148");
  CHECK(series("--model ising --order 3 --variable kappa") == "1 12 120 1184");
}

TEST_CASE("more digits only extend fewer") {
  const std::string options = "--action φ**2+λ(φ^2−1)^2 --set λ=1.1 --order 6 --digits ";
  const std::vector<std::string> few = coefficients(options + "20");
  const std::vector<std::string> many = coefficients(options + "120");
  CHECK(few[0] == "5.3084476113088166736e-1");
  for (std::size_t n = 0; n < few.size(); ++n) CHECK(few[n].substr(0, 18) == many[n].substr(0, 18));
}

TEST_CASE("the Potts chain has the free energy log((exp(K) + (q-1) exp(-K/(q-1)))/q)") {
  // Those are the cumulants of a variable that is 1 with probability 1/q, and otherwise -1/(q-1).
  for (const int q : {2, 3, 4, 5, 6}) {
    std::vector<Rational> sum(6);
    std::vector<Rational> logarithm(6);
    for (int n = 1; n <= 5; ++n) {
      sum[n] = (1 + (q - 1) * power(1 / Rational(1 - q), n)) / (q * factorial(n));
      logarithm[n] = sum[n];
      for (int k = 1; k < n; ++k) logarithm[n] = logarithm[n] - k * logarithm[k] * sum[n - k] / n;
    }
    const auto found = coefficients(
        "--model potts --lattice chain --observable free-energy --order 5 --set q=" + std::to_string(q));
    for (int n = 0; n <= 5; ++n) CHECK(found.at(n) == to_string(logarithm[n]));
  }
}

TEST_CASE("a unit matrix on every link changes nothing") {
  const std::string options = "--lattice triangular --order 4 ";
  CHECK(series(options + "--model nvector", "link.states = [[1, 1]]") ==
        series(options + "--model nvector --components 2"));
  CHECK(series(options + "--model phi4 --set lambda=1", "link.states = [[[1, 0], [0, 1]]]") ==
        series(options + "--model phi4 --set lambda=1 --components 2"));
  const std::vector<std::string> exact = coefficients(options + "--model potts --set q=4");
  const std::vector<std::string> mixed =
      coefficients(options + "--model potts --set q=4", "link.states = [[1, 1, 1]]");
  CHECK(std::stod(mixed.back()) == doctest::Approx(to_double(rational_from_string(exact.back()))));
}

TEST_CASE("a model file says what the options say, and --set overrides it") {
  const std::string file =
      "[site]\nmodel = 'phi4'\ncomponents = 2\n[link]\nlinks = {g1 = 1, g2 = '1/2', rest = 0}\n"
      "replicas = 0.5\n[set]\n'λ' = 7\n";
  CHECK(series("--order 3 --set lambda=0.3", file) ==
        series("--order 3 --model phi4 --components 2 --links g1=1,g2=1/2,rest=0 --replicas 1/2 --set "
               "lambda=0.3"));
}

TEST_CASE("derive gives listed states in joint cumulants, unless something else is open") {
  const std::string potts = "derive --model potts --set q=3 --order 1";
  CHECK(contains(output_of(words(potts)), "6*v2_0^2"));
  CHECK(contains(output_of(words(potts + " --dynamical")), "3/2*g1"));
  CHECK(contains(output_of(words("derive --joint --components 2 --order 1")), "6*v1_1^2"));
}

TEST_CASE("a model file of version 1 still opens") {
  // a0 = <Phi1^2> = 2/3, and a1 = 6 <U11> a0^2.
  CHECK(series("--order 1", read_text(source_path("tests/formats/model-1.toml"))) == "2/3 4/3");
}

TEST_CASE("a list is never refused for a cumulant that the series lacks") {
  for (const std::string& observable : observable_names()) {
    for (const int kind : {0, 1, 2, 3}) {
      for (int order = 0; order <= (observable.starts_with("chi") && observable > "chi4" ? 1 : 4); ++order) {
        const bool field = kind % 2 == 1;
        const bool odd_links = kind / 2 == 1;
        if ((field && observable == "overlap") || observable == "structure-factor") continue;
        const Problem problem{
            named_lattice("square"),
            observable_from_name(observable),
            {field ? Spins::field : Spins::scalar, odd_links ? Links::scalar : Links::even, false, {}},
            order};
        std::string vertices = field ? "v99=1" : "v98=1";
        std::string links = odd_links ? "g99=1" : "g98=1";
        for (const Symbol& symbol : derive(problem, {}).symbols)
          if (symbol.kind != Symbol::Kind::pair && symbol.kind != Symbol::Kind::reciprocal)
            (symbol.is_site_cumulant() ? vertices : links) += "," + symbol.name() + "=1";
        const Model model =
            model_of("site.vertices = '" + vertices.append("'\nlink.links = '").append(links) + "'");
        CHECK(refusal_of([&] { with_model(problem, model); }) == "accepted");
      }
    }
  }
}

TEST_CASE("bad models are refused before a derivation that would take hours") {
  for (const auto& [options, cause] : {
           std::pair("--vertices v2=1,v4=1,v6=1,v8=1",
                     "--vertices: chi2 to order 26 needs v28, but the list ends at v8"),
           {"--vertices v2=1,v28=1", "needs v26, but it is missing"},
           {"--model ising --links g1=1,g2=1", "--links: chi2 to order 26 needs g26"},
           {"--action phi^2+*3", "at character 7"},
           {"--action phi^3", "not normalisable"},
           {"--action x^2", "does not depend on phi"},
           {"--action 9^9^9^9", "two ways"},
           {"--action 5*log(1+phi^2)", "falls too slowly"},
           {"--model phi4", "lambda is not set"},
           {"--model phi4 --set lambda=-1", "not normalisable"},
           {"--model phi4 --set lamda=1", "did you mean 'lambda'"},
           {"--model phi4 --set lambda=1 --set lambda=2", "set twice"},
           {"--model phi4 --set lambda=1,1", "decimal mark"},
           {"--model phi4 --set lambda=inf", "must be finite"},
           {"--model phi6 --set lambda=1sigma=2", "put commas between"},
           {"--model XY", "--model nvector --components 2"},
           {"--model nvector --components 0", "--model saw"},
           {"--model isng", "did you mean 'ising'"},
           {"--model ising --action phi^2", "contradict"},
           {"--model ising --components 3", "contradicts"},
           {"--model ising --replicas 0", "replicas need dynamical links"},
           {"--model ising --link-action -u^2", "--link-action: the action is not normalisable"},
           {"--model ising --link-model diluted --set p=2", "from 0 to 1"},
           {"--model ising --digits 1e9", "from 1 to 1000"},
           {"--model ising --lattice hypercubic --dimension d", "lce derive"},
           {"--model spin --set S=0.7", "1/2, 1, 3/2"},
           {"--model potts", "--set q="},
           {"--model nvector --components -2", "division by zero"},
           {"--vertices v1=1,rest=0 --components 2", "odd vertices"},
           {"--components 2", "site model is missing"},
       }) {
    check_refused(words(std::string("series --fresh --order 26 ") + options), cause);
  }
}

TEST_CASE("a listed cumulant may use another, unless that one is set as a parameter") {
  const std::string expected = series("--vertices v2=2,v4=-8,v6=128 --order 4");
  CHECK(series("--vertices v6=2*v4^2,v4=-2*v2^2,v2=2 --order 4") == expected);
  CHECK(series("--vertices v2=2,v4=-8*v2,v6=128 --set v2=1 --order 4") == expected);
  CHECK(series("--vertices v2=2*v2,v4=-8*v2,v6=2*v4^2 --set v2=1 --order 4") == expected);
  CHECK(series("--model ising --links g1=3,g2=g1^2 --order 2") ==
        series("--model ising --links g1=3,g2=9 --order 2"));
  CHECK(contains(output_of(words("series --vertices v2=2,v4=v2 --order 1")), "(v2 = 2, v4 = v2):"));
  check_refused(words("series --vertices v2=v4,v4=v2 --order 2"), "v2 is not set");
}

TEST_CASE("a name that may mean two things gets a notice") {
  const auto notices = [](const std::string& line) { return run_lce(words(line + " --order 1")).errors; };
  const std::string shared = "series --vertices v2=p --link-model diluted";
  CHECK(contains(notices(shared), "the sites take p = 1/2"));
  CHECK(notices(shared + " --set p=1/3").empty());
  CHECK(notices("series --model ising --link-model diluted").empty());
  CHECK(contains(notices("series --model ising --link-action U*u"), "U is read as u"));
  CHECK(notices("series --model ising --link-action U^2").empty());
  CHECK(contains(notices("derive --vertices v2=d --set d=2 --lattice hypercubic --dimension d"),
                 "does not set the dimension"));
}

TEST_CASE("a model without a value is refused in its own terms") {
  const TemporaryFolder folder;
  for (const char* lists : {"states = [1, inf]", "states = [[nan, 1]]", "states = [1]\nweights = [-inf]"}) {
    const std::string file = write_file(folder, "model.toml", std::string("[site]\n") + lists);
    check_refused(words("series --order 2 --model-file " + file), "expected a finite number");
  }
  check_refused(words("series --model nvector --components -2 --order 4"), "N = 0, -2, -4");
  check_refused(words("scan --vertices v2=1,rest=0 --vary v4=0:1:2"), "list it as v4=v4 in --vertices");
}

}  // namespace
}  // namespace lce::test
