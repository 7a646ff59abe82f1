#include "runtime/analysis/critical_point.hpp"

#include <doctest/doctest.h>

#include <cmath>
#include <iterator>
#include <lce/error.hpp>
#include <random>
#include <sstream>

#include "runtime/system/parallel.hpp"
#include "runtime/system/suggest.hpp"
#include "tests/support/run_lce.hpp"

namespace lce::test {
namespace {

// Ferrenberg, Xu and Landau 2018; Kos, Poland, Simmons-Duffin and Vichi 2016.
constexpr double ising_coupling = 0.221654626;
constexpr double ising_gamma = 1.237075;

/// The published series whose arguments contain `arguments`.
std::vector<std::string> published(const std::string& arguments, int order = 20) {
  std::istringstream lines(read_bytes(source_path("tests/reference/published.jsonl")).value_or(""));
  for (std::string line; std::getline(lines, line);) {
    const Json entry = parse_json(line);
    std::vector<std::string> texts;
    for (const Json& word : entry.at("args").items()) texts.push_back(word.text());
    if (!contains(joined(texts, " "), arguments)) continue;
    texts.clear();
    for (const Json& coefficient : entry.at("coefficients").items()) texts.push_back(coefficient.text());
    texts.resize(order + 1);
    return texts;
  }
  throw std::runtime_error("no published series for " + arguments);
}

CriticalPoint point_of(const SeriesAnalysis& analysis) {
  if (!analysis.critical_point) throw std::runtime_error(analysis.reason);
  return *analysis.critical_point;
}

void check_estimate(const Estimate& estimate, double truth, double tolerance) {
  CHECK(std::abs(estimate.value - truth) <= tolerance * std::abs(truth));
  CHECK(std::abs(estimate.value - truth) <= estimate.error);
}

/// Adds amplitude (1 - x/place)^-exponent.
void add_power(std::vector<double>& series, double amplitude, double place, double exponent) {
  for (std::size_t n = 0; n < series.size(); ++n) {
    series[n] += amplitude;
    amplitude *= (exponent + n) / ((n + 1) * place);
  }
}

const std::vector all_methods = {Method::ratio, Method::pade, Method::dlog_pade, Method::first_order,
                                 Method::second_order};

TEST_CASE("published series give the known critical values, within the errors") {
  const CriticalPoint cubic = point_of(analyze_series(published("sc --observable chi2 --model ising")));
  check_estimate(cubic.coupling, std::tanh(ising_coupling), 5e-4);
  check_estimate(cubic.exponent, ising_gamma, 1e-2);
  const CriticalPoint square = point_of(analyze_series(published("square --observable chi2 --model ising")));
  check_estimate(square.coupling, std::sqrt(2.0) - 1, 1e-4);
  check_estimate(square.exponent, 1.75, 5e-3);
  check_estimate(point_of(analyze_series(published("--model phi4"))).exponent, ising_gamma, 2e-3);
}

// OEIS A002916, the specific heat of the Ising model on sc in tanh^2 K; alpha from Kos et al. 2016.
TEST_CASE("the error of the specific heat's exponent covers alpha") {
  std::istringstream terms(
      "3 33 564 8976 155124 2791308 51382068 962178084 18258531348 350143322088 6772382631732 "
      "131922552534036 "
      "2585198190891636 50919899448451512 1007393565758096820 20007153991627682124 398699967207692643924 "
      "7969220499183448073760 159718349893920279061428");
  const CriticalPoint point =
      point_of(analyze_series(std::vector<std::string>(std::istream_iterator<std::string>(terms), {})));
  check_estimate(point.coupling, std::pow(std::tanh(ising_coupling), 2), 1e-4);
  check_estimate(point.exponent, 0.110087, 0.1);
}

TEST_CASE("a series in even powers gives the coupling itself, and a cusp a negative exponent") {
  const CriticalPoint point =
      point_of(analyze_series(published("square --observable free-energy --model ising", 32)));
  check_estimate(point.coupling, std::sqrt(2.0) - 1, 1e-4);
  check_estimate(point.exponent, -2, 0.01);
}

TEST_CASE("every method finds the square lattice's singularity, with each kind of bias") {
  const BallSeries series = series_of(published("square --observable chi2 --model ising"));
  const double coupling = std::sqrt(2.0) - 1;
  for (const Bias& bias : {Bias{}, Bias{coupling, {}}, Bias{{}, 1.0}}) {
    for (const MethodResult& result : analyze(series, bias, all_methods).methods) {
      CAPTURE(method_name(result.method));
      CHECK(std::abs(point_of(result).coupling.value / coupling - 1) < 2e-4);
      CHECK(std::abs(point_of(result).exponent.value - 1.75) < 0.01);
      CHECK(result.defective < result.approximants);
    }
  }
}

TEST_CASE("a known coupling and correction exponent each bring gamma closer") {
  const std::vector<std::string> series = published("sc --observable chi2 --model ising");
  const auto miss = [&](const Bias& bias) {
    return std::abs(point_of(analyze_series(series, bias)).exponent.value - ising_gamma);
  };
  const double coupling = std::tanh(ising_coupling);
  CHECK(miss({coupling, {}}) < miss({}));
  CHECK(miss({{}, 0.523}) < miss({}));
  CHECK(miss({coupling, 0.523}) < 0.002);
}

TEST_CASE("defective approximants are counted") {
  const Analysis analysis = analyze(series_of(published("sc --observable chi2 --model ising")));
  CHECK(analysis.defective > 0);
  CHECK(analysis.defective == analysis.methods[0].defective + analysis.methods[1].defective);
}

TEST_CASE("random singularities are found behind a mirror image, a correction and a background") {
  std::mt19937 random(6);
  const auto uniform = [&](double from, double to) { return std::lerp(from, to, random() / 0x1p32); };
  for (int trial = 0; trial < 12; ++trial) {
    const double place = std::exp(uniform(-6, 3));
    const double exponent = uniform(0.8, 2.5);
    std::vector<double> series(21);
    add_power(series, 1, place, exponent);
    add_power(series, uniform(-0.2, 0.2), place, exponent - 1);
    add_power(series, uniform(-0.2, 0.2), -place, -0.9);
    add_power(series, uniform(0, 0.5), 4 * place, 1);
    CAPTURE(place);
    CAPTURE(exponent);
    const CriticalPoint point = point_of(analyze_series(series));
    CHECK(std::abs(point.coupling.value / place - 1) < 1e-4);
    CHECK(std::abs(point.exponent.value - exponent) < 0.01);
  }
}

TEST_CASE("a series that the approximants match exactly has no error to speak of, whatever the bias") {
  std::vector<double> gaussian(21);
  for (int n = 0; n <= 20; ++n) gaussian[n] = std::pow(6, n);
  for (const Bias& bias : {Bias{}, Bias{0.16667, 0.5}}) {
    const CriticalPoint point = point_of(analyze_series(gaussian, bias));
    check_estimate(point.coupling, 1.0 / 6, 1e-12);
    check_estimate(point.exponent, 1, 1e-12);
  }
}

TEST_CASE("no number comes without a clear singularity") {
  std::mt19937 random(7);
  const std::vector<std::function<double(int)>> terms = {
      [](int n) { return std::pow(2, n) / std::tgamma(n + 1); },  // entire
      [](int n) { return (1 - n / 3.0) / std::tgamma(n + 1); },   // entire, with a zero at 3
      [](int n) { return std::tgamma(n + 1); },                   // divergent
      [](int n) { return std::pow(-2, n) * (n + 1); },            // singular on the negative axis
      [](int n) { return std::cos(0.3 * n); },                    // a complex pair
      [](int n) { return n == 0   ? 1
                         : n == 1 ? -3
                                  : 0; },  // a polynomial
      [](int) { return 0; },
      [&](int) { return static_cast<double>(random() % 199) - 99; }};
  for (std::size_t i = 0; i < terms.size(); ++i) {
    std::vector<double> series(21);
    for (int n = 0; n <= 20; ++n) series[n] = terms[i](n);
    CAPTURE(i);
    const SeriesAnalysis analysis = analyze_series(series);
    CHECK_FALSE(analysis.critical_point.has_value());
    CHECK_FALSE(analysis.reason.empty());
  }
  CHECK(contains(analyze_series(published("--model phi4"), {0.2, {}}).reason, "not at the given 0.2"));
}

TEST_CASE("the spurious roots of long series are not taken for the singularity") {
  BallSeries series = series_power({Ball(1), Ball(-1)}, -1.25, 51, 512);
  const BallSeries correction = series_power({Ball(1), Ball(-1)}, -0.75, 51, 512);
  for (long n = 0; n <= 50; ++n) {
    Ball background(n % 2 == 0 ? 1 : -1);
    arb_div_ui(background, background, (n + 1) * (n + 1) * (n + 1), 512);
    arb_add(series[n], series[n], correction[n], 512);
    arb_add(series[n], series[n], background, 512);
  }
  CHECK(rough_critical_coupling(series).value_or(0) == doctest::Approx(1).epsilon(1e-3));
}

TEST_CASE("threads get the same result") {
  const std::vector<std::string> series = published("--model phi4");
  std::vector<double> exponents(4);
  parallel_for(4, 2,
               [&](std::size_t i, int) { exponents[i] = point_of(analyze_series(series)).exponent.value; });
  CHECK(exponents == std::vector(4, point_of(analyze_series(series)).exponent.value));
}

TEST_CASE("bad series and biases are refused") {
  const std::vector<double> ones(12, 1);
  CHECK_THROWS_AS(analyze_series(std::vector<double>(8, 1)), InputError);
  CHECK_THROWS_AS(analyze_series(std::vector<double>(102, 1)), InputError);
  CHECK_THROWS_AS(analyze_series(std::vector<double>(12, NAN)), InputError);
  CHECK_THROWS_AS(analyze_series(std::vector<std::string>(12, "one")), InputError);
  CHECK_THROWS_AS(analyze_series(ones, {-1.0, {}}), InputError);
  CHECK_THROWS_AS(analyze_series(ones, {{}, 2.5}), InputError);
}

}  // namespace
}  // namespace lce::test
