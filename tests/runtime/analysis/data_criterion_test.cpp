#include "runtime/analysis/monotony/data_criterion.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <random>

namespace lce {
namespace {

/// A peak in two dimensions as a function of L and of the distance from its own position.
using PeakShape = std::function<double(double, double)>;

double coexistence(double size, double distance) {
  return 0.2 + 0.1 * size * size / std::pow(std::cosh(size * size * distance), 2);
}

double power_law(double size, double distance) {
  return std::pow(size, 1.75) / std::pow(1 + std::pow(4 * size * distance, 2), 0.875);
}

struct Sampling {
  double reach = 0.1;
  double step = 0.0005;
  double error = 0.01;  ///< relative
  unsigned seed = 0;    ///< 0 adds no noise
};

double peak_position(double size) {
  return 0.8 - 0.1 / size;
}

DataCriterion simulate(const PeakShape& shape, const std::vector<double>& sizes,
                       const Sampling& sampling = {}) {
  std::mt19937 random(sampling.seed);
  std::normal_distribution<double> normal;
  Simulation simulation;
  for (const double size : sizes) {
    simulation.volumes.push_back({size, {}});
    for (int i = 0; i * sampling.step < 2 * sampling.reach; ++i) {
      const double distance = (i + 0.3) * sampling.step - sampling.reach;
      const double chi = shape(size, distance);
      const double noise = sampling.seed == 0 ? 0 : sampling.error * normal(random);
      simulation.volumes.back().rows.push_back(
          {peak_position(size) + distance, chi * std::exp(noise), chi * sampling.error});
    }
  }
  return data_criterion(simulation);
}

void check_fails_by(const DataCriterion& criterion, Cause cause) {
  CHECK(criterion.verdict == Verdict::inconclusive);
  CHECK(std::ranges::count(criterion.objections, cause, &Objection::cause) > 0);
}

TEST_CASE("noisy peaks of both orders get their verdicts, and errors that cover the truth") {
  for (unsigned seed = 1; seed <= 10; ++seed) {
    CAPTURE(seed);
    const Sampling noisy{.error = 0.02, .seed = seed};
    CHECK(simulate(coexistence, {8, 16}, noisy).verdict == Verdict::first_order);
    const DataCriterion criterion = simulate(power_law, {8, 12, 32}, noisy);
    CHECK(criterion.verdict == Verdict::second_order);
    CHECK(criterion.objections.empty());
    for (const Peak& peak : criterion.peaks)
      CHECK(std::abs(peak.position().value - peak_position(peak.size())) < 2 * peak.position().error);
    for (const DataRatio& ratio : criterion.comparisons.front().ratios) {
      CHECK(std::abs(1 - power_law(8, ratio.distance) / power_law(32, ratio.distance) - ratio.r.value) <
            4 * ratio.r.error);
    }
  }
}

TEST_CASE("the width is half the full width at half the height") {
  const double half_width = std::sqrt(std::pow(2, 1 / 0.875) - 1) / (4 * 8);
  CHECK(simulate(power_law, {8, 32}).peaks.front().width() ==
        doctest::Approx(half_width).epsilon(0.01).scale(0));
}

TEST_CASE("a first-order peak with heavy tails is not taken for second order") {
  const auto lorentzian = [](double size, double distance) {
    return size * size / (1 + std::pow(size * size * distance, 2));
  };
  for (const double size : {12, 16, 24, 32})
    CHECK(simulate(lorentzian, {8, size}, {.step = 0.0002}).verdict == Verdict::first_order);
}

TEST_CASE("each of the four causes of failure is named") {
  check_fails_by(simulate(power_law, {0.5, 2}, {.reach = 1, .step = 0.01}), Cause::volumes_too_small);
  check_fails_by(simulate([](double, double distance) { return power_law(8, distance); }, {8, 32}),
                 Cause::volumes_too_small);
  check_fails_by(simulate(coexistence, {8, 9}), Cause::volumes_too_alike);
  check_fails_by(simulate(coexistence, {8, 24}, {.step = 0.005}), Cause::too_far_from_peak);
  check_fails_by(simulate(coexistence, {8, 16}, {.reach = 0.003}), Cause::too_close_to_peak);
}

TEST_CASE("many noisy rows decide as well as few") {
  CHECK(simulate(power_law, {8, 32}, {.step = 1e-5, .error = 0.02, .seed = 1}).verdict ==
        Verdict::second_order);
}

TEST_CASE("a peak is found where noise makes its top hollow") {
  Simulation simulation;
  VolumeData volume{8, {}};
  for (const double chi : {1.0, 3.0, 6.0, 7.0, 9.9, 10.0, 8.0, 7.6, 8.0, 9.8, 9.9, 7.0, 6.0, 3.0, 1.0})
    volume.rows.push_back({static_cast<double>(volume.rows.size()), chi, 0.01});
  CHECK(std::abs(Peak(simulation, volume).position().value - 7) < 1);
}

TEST_CASE("large errors leave the verdict open") {
  CHECK(simulate(power_law, {8, 32}, {.error = 0.3}).verdict == Verdict::inconclusive);
}

}  // namespace
}  // namespace lce
