#include "runtime/analysis/monotony/peak.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

#include "lce/error.hpp"
#include "runtime/analysis/statistics.hpp"

namespace lce {
namespace {

constexpr std::size_t least_rows = 5;
constexpr std::size_t most_fitted_rows = 100;
constexpr double top_share = 0.75;   ///< of the height: the part of a peak that is close to a Gaussian
constexpr double noisy_share = 0.5;  ///< in its place, where noise hides the curvature of that part

/// ln chi on the polynomial through `rows`.
double log_chi_through(std::span<const Measurement> rows, double coupling) {
  double sum = 0;
  for (const Measurement& row : rows) {
    double term = std::log(row.chi);
    for (const Measurement& other : rows) {
      if (&other != &row) term *= (coupling - other.coupling) / (row.coupling - other.coupling);
    }
    sum += term;
  }
  return sum;
}

/// The relative noise, from how far each row lies from the cubic through its four neighbours.
double relative_noise(const std::vector<Measurement>& rows) {
  std::vector<double> misses;
  for (std::size_t i = 2; i + 2 < rows.size(); ++i) {
    const std::vector neighbours = {rows[i - 2], rows[i - 1], rows[i + 1], rows[i + 2]};
    misses.push_back(std::abs(std::log(rows[i].chi) - log_chi_through(neighbours, rows[i].coupling)));
  }
  return median(misses);
}

struct Vertex {
  double position;
  double height;
};

/// The top of the polynomial fitted to ln chi, if it has one among the rows. Peaks are skew, so that is a
/// cubic if there are rows to spare.
std::optional<Vertex> vertex_of(const std::vector<Measurement>& rows) {
  const double centre = std::midpoint(rows.front().coupling, rows.back().coupling);
  const double length = rows.back().coupling - centre;
  std::vector<std::vector<double>> powers(rows.size() >= 7 ? 4 : 3);
  std::vector<double> logarithms;
  for (const Measurement& row : rows) {
    for (std::size_t k = 0; k < powers.size(); ++k)
      powers[k].push_back(std::pow((row.coupling - centre) / length, k));
    logarithms.push_back(std::log(row.chi));
  }
  std::vector<double> c = least_squares(powers, logarithms).value_or(std::vector<double>());
  c.resize(4);
  const double x = c[1] / (std::sqrt(c[2] * c[2] - 3 * c[1] * c[3]) - c[2]);
  if (!(std::abs(x) < 1)) return std::nullopt;
  return Vertex{centre + x * length, std::exp(c[0] + x * (c[1] + x * (c[2] + x * c[3])))};
}

/// The rows around the highest, which is not at an end, down to `share` of it.
std::vector<Measurement> top_rows(const std::vector<Measurement>& rows, double share) {
  const std::size_t highest = std::ranges::max_element(rows, {}, &Measurement::chi) - rows.begin();
  const auto is_high = [&](std::size_t i) {
    return rows[i].chi + 2 * rows[i].error >= share * rows[highest].chi;
  };
  std::size_t first = highest - 1;
  std::size_t last = highest + 1;
  while (first > 0 && is_high(first - 1)) --first;
  while (last + 1 < rows.size() && is_high(last + 1)) ++last;
  std::vector<Measurement> top;
  for (std::size_t i = first; i <= last; i += 1 + (last - first) / most_fitted_rows) top.push_back(rows[i]);
  return top;
}

}  // namespace

Peak::Peak(const Simulation& simulation, const VolumeData& volume) : size_(volume.size), rows_(volume.rows) {
  const Measurement& highest = *std::ranges::max_element(rows_, {}, &Measurement::chi);
  const std::string no_peak =
      fmt::format("{}: {} has no peak in its range", simulation.place_of(highest), simulation.label(size_));
  if (rows_.size() < least_rows) {
    throw InputError(
        fmt::format("{}: a peak needs {} rows, but there are {}", no_peak, least_rows, rows_.size()));
  }
  const double noise = relative_noise(rows_);
  for (Measurement& row : rows_)
    row.error = row.error > 0 ? row.error : std::max(noise * row.chi, row.scatter);
  if (highest.chi == rows_.front().chi || highest.chi == rows_.back().chi) {
    throw InputError(fmt::format("{}: chi is largest at the end, at {} = {}", no_peak,
                                 simulation.coupling_name, highest.coupling));
  }
  if (!fit_top(top_share) && !fit_top(noisy_share))
    throw InputError(no_peak + ": chi does not fall on both sides of this row, where it is largest");
  width_ = (half_width(-1) + half_width(1)) / 2;
}

bool Peak::fit_top(double share) {
  std::vector<Measurement> top = top_rows(rows_, share);
  const std::optional<Vertex> vertex = vertex_of(top);
  if (!vertex || vertex->height <= std::max(rows_.front().chi, rows_.back().chi)) return false;
  position_ = {vertex->position, 0};
  height_ = {vertex->height, 0};
  constexpr double nudge = 1e-4;
  for (Measurement& row : top) {
    const double chi = row.chi;
    row.chi += nudge * row.error;
    const std::optional<Vertex> moved = vertex_of(top);
    row.chi = chi;
    if (!moved) return false;
    position_.error += std::abs(moved->position - vertex->position) / nudge;
    height_.error += std::abs(moved->height - vertex->height) / nudge;
  }
  return true;
}

double Peak::half_width(int side) const {
  std::vector<Measurement> outwards = rows_;
  std::erase_if(outwards,
                [&](const Measurement& row) { return side * (row.coupling - position_.value) <= 0; });
  if (side < 0) std::ranges::reverse(outwards);
  // depth = sqrt(log2(height / chi)) is 1 at half the height, and linear in the distance for a Gaussian.
  double distance = 0;
  double depth = 0;
  for (const Measurement& row : outwards) {
    const double next_distance = std::abs(row.coupling - position_.value);
    const double next_depth = std::sqrt(std::max(0.0, std::log2(height_.value / row.chi)));
    if (next_depth >= 1) return std::lerp(distance, next_distance, (1 - depth) / (next_depth - depth));
    distance = next_distance;
    depth = next_depth;
  }
  return distance / depth;
}

double Peak::reach(int side) const {
  return std::abs((side < 0 ? rows_.front() : rows_.back()).coupling - position_.value);
}

Estimate Peak::log_chi(double coupling) const {
  coupling = std::clamp(coupling, rows_.front().coupling, rows_.back().coupling);
  const long count = std::ssize(rows_);
  const long above = std::clamp<long>(
      std::ranges::lower_bound(rows_, coupling, {}, &Measurement::coupling) - rows_.begin(), 1, count - 1);
  const Measurement& low = rows_[above - 1];
  const Measurement& high = rows_[above];
  const std::span four = std::span(rows_).subspan(std::clamp<long>(above - 2, 0, count - 4), 4);
  const double cubic = log_chi_through(four, coupling);
  const double share = (coupling - low.coupling) / (high.coupling - low.coupling);
  return {cubic, std::lerp(low.error / low.chi, high.error / high.chi, share) +
                     std::abs(cubic - log_chi_through(four.first(3), coupling))};
}

Estimate Peak::at(double distance) const {
  const double coupling = position_.value + distance;
  const auto [logarithm, error] = log_chi(coupling);
  const double by_position = std::max(std::abs(log_chi(coupling - position_.error).value - logarithm),
                                      std::abs(log_chi(coupling + position_.error).value - logarithm));
  return {std::exp(logarithm), std::exp(logarithm) * (error + by_position)};
}

}  // namespace lce
