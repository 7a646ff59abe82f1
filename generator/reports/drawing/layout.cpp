#include "generator/reports/drawing/layout.hpp"

#include <algorithm>
#include <random>
#include <tuple>

namespace lce {
namespace {

using Distances = std::vector<std::vector<double>>;

constexpr int plain_attempts = 8;
constexpr int most_attempts = 60;
constexpr int sweeps = 120;
constexpr double tied_distance = 0.8;
constexpr double tension = 0.06;  ///< on vertices that are not neighbours: it pulls chains straight
constexpr double unrelated = 1e3;

/// From 0 to 1. The standard's distributions differ from library to library.
double uniform(std::minstd_rand& random) {
  return static_cast<double>(random()) / std::minstd_rand::max();
}

void shorten(Distances& distances, int first, int second, double length) {
  distances[first][second] = distances[second][first] = std::min(distances[first][second], length);
}

/// The number of parallel lines between two vertices, minus 1.
double extra_lines(const Drawing& drawing, int from, int to) {
  const auto joins = [&](const DrawnLine& line) {
    return std::minmax(line.from, line.to) == std::minmax(from, to);
  };
  return static_cast<double>(std::ranges::count_if(drawing.lines, joins) - 1);
}

/// Sets the lines of a tie side by side in a random order, as the rungs of a ladder or the ribs of a fan.
void place_side_by_side(const Drawing& drawing, Tie lines, Distances& distances, std::minstd_rand& random) {
  for (std::size_t i = 1; i < lines.size(); ++i) std::swap(lines[i], lines[random() % (i + 1)]);
  std::vector<std::pair<int, int>> rungs;
  for (const int line : lines) {
    const std::pair<int, int> ends = std::minmax(drawing.lines[line].from, drawing.lines[line].to);
    if (std::ranges::count(rungs, ends) == 0) rungs.push_back(ends);
  }
  for (std::size_t i = 1; i < rungs.size(); ++i) {
    const auto [a, b] = rungs[i - 1];
    auto& [c, d] = rungs[i];
    if (a == d || b == c || (a != c && b != d && random() % 2 == 0)) std::swap(c, d);
    // Parallel lines bulge, and need most room where two rungs share a vertex.
    const double room = a == c || b == d ? 0.4 : 0.1;
    const double gap = tied_distance + room * (extra_lines(drawing, a, b) + extra_lines(drawing, c, d));
    shorten(distances, a, c, gap);
    shorten(distances, b, d, gap);
    shorten(distances, a, d, std::hypot(1.0, gap));
    shorten(distances, b, c, std::hypot(1.0, gap));
  }
}

/// The lengths of shortest paths, where `jitter` stretches each line at random.
Distances wanted_distances(const Drawing& drawing, double jitter, std::minstd_rand& random) {
  const std::size_t count = drawing.legs.size();
  Distances distances(count, std::vector<double>(count, unrelated));
  for (std::size_t vertex = 0; vertex < count; ++vertex) distances[vertex][vertex] = 0;
  for (const DrawnLine& line : drawing.lines)
    shorten(distances, line.from, line.to, 1 + jitter * uniform(random));
  for (const Tie& tie : drawing.ties) place_side_by_side(drawing, tie, distances, random);
  for (std::size_t via = 0; via < count; ++via) {
    for (auto& row : distances) {
      for (std::size_t to = 0; to < count; ++to) row[to] = std::min(row[to], row[via] + distances[via][to]);
    }
  }
  for (auto& row : distances) {
    std::ranges::replace(row, unrelated, 1.5);
    for (double& distance : row) distance += distance < 2 ? 0 : tension * distance;
  }
  return distances;
}

/// Stress majorisation: lowers the sum over i, j of (|p_i - p_j| / wanted_ij - 1)^2, one point p_i at a time.
/// Returns that sum, the stress.
double relax(std::vector<Point>& points, const Distances& wanted, int rounds) {
  double stress = 0;
  for (int round = 0; round < rounds; ++round) {
    stress = 0;
    for (std::size_t i = 0; i < points.size() && points.size() > 1; ++i) {
      Point sum = 0;
      double weights = 0;
      for (std::size_t j = 0; j < points.size(); ++j) {
        if (j == i) continue;
        const Point apart = points[i] - points[j];
        const double length = std::sqrt(apart.real() * apart.real() + apart.imag() * apart.imag()) + 1e-9;
        const double weight = 1 / (wanted[i][j] * wanted[i][j]);
        sum += weight * (points[j] + apart * (wanted[i][j] / length));
        weights += weight;
        stress += weight * (length - wanted[i][j]) * (length - wanted[i][j]);
      }
      // Overshooting converges several times as fast.
      points[i] += 1.7 * (sum / weights - points[i]);
    }
  }
  return stress;
}

/// Of the rotations that make a pair of vertices or a tie horizontal, applies the one that gives the least
/// height. It favours ties, so that their lines stand upright, and pairs of vertices with legs.
void lay_flat(const Drawing& drawing, Picture& picture) {
  Point best = 1;
  double least = 1e9;
  const auto consider = [&](Point level, double bonus) {
    if (std::abs(level) < 1e-6) return;
    Picture turned = picture;
    const Point turn = std::conj(level) / std::abs(level);
    transform(turned, turn, 0);
    const double cost = bounding_box(turned).height() - bonus;
    if (cost < least - 1e-3) std::tie(least, best) = std::tie(cost, turn);
  };
  for (std::size_t i = 0; i < picture.dots.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      consider(picture.dots[i] - picture.dots[j], drawing.legs[i] > 0 && drawing.legs[j] > 0 ? 0.4 : 0);
    }
  }
  for (const BezierChain& stroke : picture.strokes) {
    if (stroke.dashed) consider(stroke.controls.back() - stroke.controls.front(), 0.7);
  }
  transform(picture, best, 0);
}

}  // namespace

Picture lay_out(const Drawing& drawing) {
  std::minstd_rand random;
  Picture best;
  double least = 1e9;
  for (int attempt = 0; attempt < most_attempts && (attempt < plain_attempts || best.flaws > 0.1);
       ++attempt) {
    const double jitter = attempt < plain_attempts ? 0 : 1.5 * attempt / most_attempts;
    const Distances wanted = wanted_distances(drawing, jitter, random);
    std::vector<Point> points(drawing.legs.size());
    for (Point& point : points) point = {3 * uniform(random), 3 * uniform(random)};
    const double stress = relax(points, wanted, sweeps);
    Picture picture = picture_of(drawing, points);
    const double cost = picture.flaws + 0.3 * jitter + 0.1 * stress;
    if (cost < least) {
      least = cost;
      best = std::move(picture);
    }
  }
  lay_flat(drawing, best);
  return best;
}

}  // namespace lce
