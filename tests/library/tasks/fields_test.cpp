#include <doctest/doctest.h>
#include <fmt/format.h>

#include <complex>
#include <random>

#include "tests/support/requests.hpp"

namespace lce::test {
namespace {

using Complex = std::complex<long double>;
using ComplexSeries = std::vector<Complex>;

struct RandomSite {
  std::vector<std::vector<int>> states;
  std::vector<Complex> weights;
  std::vector<int> hopping;
  int along = 0;
  std::string text;
};

RandomSite random_site(std::mt19937& random, int components, bool is_complex) {
  RandomSite site;
  std::string states, weights, phases, hopping;
  for (int s = 0; s < 4; ++s) {
    states += '[';
    site.states.emplace_back();
    for (int a = 0; a < components; ++a)
      states += fmt::format("{},", site.states[s].emplace_back(static_cast<int>(random() % 5) - 2));
    const auto weight = 1 + random() % 3, tenths = is_complex ? random() % 10 : 0;
    states += "],", weights += fmt::format("{},", weight), phases += fmt::format("0.{},", tenths);
    site.weights.push_back(std::polar<long double>(weight, tenths / 10.0L));
  }
  for (int a = 0; a < components; ++a)
    hopping += fmt::format("{},", site.hopping.emplace_back(static_cast<int>(random() % 4) - 1));
  site.along = static_cast<int>(random() % components);
  site.text =
      fmt::format("[site]\nstates = [{}]\nweights = [{}]\nphases = [{}]\nhopping = [{}]\nalong = {}\n",
                  states, weights, phases, hopping, site.along + 1);
  return site;
}

ComplexSeries divided(ComplexSeries above, const ComplexSeries& below) {
  for (std::size_t n = 0; n < above.size(); ++n) {
    for (std::size_t k = 0; k < n; ++k) above[n] -= above[k] * below[n - k];
    above[n] /= below[0];
  }
  return above;
}

/// The energy, chi1 and chi2 on four sites with these links, from a sum over all configurations.
std::map<std::string, ComplexSeries> complete_sums(const RandomSite& site,
                                                   const std::vector<std::pair<int, int>>& links, int order) {
  ComplexSeries z(order + 1), energy(z), first(z), second(z);
  for (int code = 0; code < 256; ++code) {
    const auto state = [&](int x) { return code >> 2 * x & 3; };
    Complex term = 1;
    long double bonds = 0, magnetisation = 0;
    for (int x = 0; x < 4; ++x)
      term *= site.weights[state(x)], magnetisation += site.states[state(x)][site.along];
    for (const auto& [x, y] : links) {
      for (std::size_t a = 0; a < site.hopping.size(); ++a)
        bonds += site.hopping[a] * site.states[state(x)][a] * site.states[state(y)][a];
    }
    for (int n = 0; n <= order; term *= bonds / ++n) {
      z[n] += term, energy[n] += term * (bonds / 4);
      first[n] += term * (magnetisation / 4), second[n] += term * (magnetisation * magnetisation / 4);
    }
  }
  first = divided(first, z), second = divided(second, z);
  for (int n = 0; n <= order; ++n) {
    for (int k = 0; k <= n; ++k) second[n] -= 4.0L * first[k] * first[n - k];
  }
  return {{"energy", divided(energy, z)}, {"chi1", first}, {"chi2", second}};
}

std::complex<double> coefficient_of(const SeriesResult& result, std::size_t n) {
  return {result.coefficients.at(n).value, result.imaginary.empty() ? 0 : result.imaginary.at(n).value};
}

TEST_CASE("random measures, some complex, agree with complete sums in both engines") {
  std::mt19937 random(2026);
  const TemporaryFolder folder;
  const std::vector<std::pair<int, int>> ring = {{0, 1}, {1, 2}, {2, 3}, {3, 0}},
                                         all = {{0, 1}, {1, 2}, {2, 3}, {3, 0}, {0, 2}, {1, 3}};
  for (int trial = 0; trial < 12; ++trial) {
    const RandomSite site = random_site(random, 1 + trial % 3, trial % 4 != 3);
    const bool on_ring = trial % 2 == 0;
    CAPTURE(site.text);
    // The block engine takes a table at the lower order, and a contraction at the higher one.
    for (const auto& [engine, order] :
         {std::pair("graphs", 4), {"blocks", 5}, {"blocks", on_ring ? 11 : 9}}) {
      for (const auto& [observable, expected] : complete_sums(site, on_ring ? ring : all, order)) {
        auto request = request_of<SeriesRequest>(fmt::format(
            "{} engine={} observable={} order={}",
            on_ring ? "lattice=chain extent=4" : "lattice=complete sites=4", engine, observable, order));
        request.model_file = write_file(folder, "model.toml", site.text);
        const SeriesResult found = series(request);
        for (int n = 0; n <= order; ++n)
          CHECK(std::abs(Complex(coefficient_of(found, n)) - expected[n]) <=
                1e-9 * (1 + std::abs(expected[n])));
      }
    }
  }
}

TEST_CASE("an O(3) action in three fields gives the O(3) series, digit for digit") {
  const auto texts = [](const std::string& model) {
    std::vector<std::string> found;
    for (const auto& number :
         series(request_of<SeriesRequest>(model + " order=12 variable=tanh")).coefficients)
      found.push_back(number.text);
    return found;
  };
  CHECK(texts("fields=x,y,z along=2 action=x^2+y^2+z^2+(x^2+y^2+z^2)^2") ==
        texts("components=3 action=phi^2+phi^4"));
}

TEST_CASE("a term that breaks a symmetry is kept, however small") {
  const SeriesResult found = series(request_of<SeriesRequest>(
      "fields=x,y action=x^2+y^2+x^4+y^4-1e-30*y observable=chi1 along=2 order=6 digits=8"));
  const SeriesResult response = series(request_of<SeriesRequest>("action=phi^2+phi^4 order=6"));
  for (int n = 0; n <= 6; ++n)
    CHECK(found.coefficients[n].value * 1e30 == doctest::Approx(response.coefficients[n].value));
}

TEST_CASE("the errors of a scan over several fields and complex weights are true") {
  const TemporaryFolder folder;
  const std::string states =
      write_file(folder, "model.toml", "[site]\nstates = [[-1, 1], [0, 1], [2, -1]]\nphases = [0, 't', 0.5]");
  for (const std::string& model :
       {std::string("fields=x,y action=x^2+y^2+(x^2+y^2)^2+t*(x^4+y^4) order=10"),
        std::string("model=su3 set=eta=1/10,mu=t observable=chi1 along=2 order=6"),
        std::string("model=nvector components=3 hopping=1,1,t order=8 variable=tanh"),
        "order=5 model_file=" + states,
        "order=13 observable=free-energy lattice=chain model_file=" + states}) {
    CAPTURE(model);
    const ScanResult rows = scan(request_of<ScanRequest>(model + " vary=t=0.25:1:4"));
    for (const std::size_t row : {0, 3}) {
      const SeriesResult truth =
          series(request_of<SeriesRequest>(fmt::format("{} set=t={}", model, rows.points[row])));
      CHECK(rows.statuses[row] < ScanResult::Status::certified);
      CHECK(rows.is_complex == !truth.imaginary.empty());
      for (std::size_t n = 0, at = row * (rows.order + 1); n < truth.coefficients.size(); ++n, ++at) {
        const std::complex<double> found(rows.coefficients[at], rows.is_complex ? rows.imaginary[at] : 0);
        CHECK(std::abs(found - coefficient_of(truth, n)) <=
              (rows.errors[row] + 2e-16) * std::abs(coefficient_of(truth, n)));
      }
    }
  }
}

TEST_CASE("a series too long for polynomials is verified in numbers") {
  const VerifyResult result =
      verify(request_of<VerifyRequest>("fields=x,y action=x^4+y^4+x^2*y^2+x*y order=14 seconds=1"));
  CHECK(result.verdict == "passed");
  REQUIRE(result.checks.size() == 3);
  CHECK(result.checks[0].order >= 6);
  CHECK(result.checks[1].order == 14);
  CHECK(result.checks[2].order == 14);
}

TEST_CASE("complex series are not analysed, and problems beyond the memory are not begun") {
  const std::string imaginary = "model=su3 set=eta=1/10,mu=1/2 observable=chi1 along=2 order=8";
  const SeriesResult complex_series = series(request_of<SeriesRequest>(imaginary));
  CHECK_THROWS_WITH_AS(analyze(complex_series), doctest::Contains("only real series"), InputError);
  CHECK_THROWS_WITH_AS(analyze(request_of<AnalyzeRequest>(imaginary)), doctest::Contains("only real series"),
                       InputError);
  CHECK_THROWS_WITH_AS(series(request_of<SeriesRequest>("model=su3 set=eta=1/10,mu=1/2 order=22 memory=1G")),
                       doctest::Contains("GB of memory"), InputError);
}

}  // namespace
}  // namespace lce::test
