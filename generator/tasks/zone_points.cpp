#include "generator/tasks/zone_points.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "generator/problem/lattices/cartesian.hpp"
#include "generator/problem/lattices/shells.hpp"
#include "generator/tasks/field_values.hpp"
#include "generator/tasks/problem_fields.hpp"
#include "runtime/input/separated.hpp"
#include "runtime/system/mentions.hpp"

namespace lce {
namespace {

constexpr int default_path_steps = 50, default_plane_steps = 24, most_zone_steps = 1000;
constexpr std::size_t most_zone_points = 200'000;

class ZonePoints {
 public:
  ZonePoints(const ZoneRequest& request, const Problem& problem, ZoneResult& result)
      : problem_(problem), steps_(whole_number(request.steps, "steps", 1, most_zone_steps)), result_(result) {
    const RationalMatrix dual = inverse(shell_gram(problem.lattice)).value_or(RationalMatrix());
    axes_ = cartesian_axes(dual);
    for (std::vector<double>& axis : axes_) {
      for (double& entry : axis) entry *= 2 * std::numbers::pi;
    }
  }

  /// Each is checked as the wave vector of a structure factor.
  RationalMatrix vectors_in(const std::string& text, const std::string& field) const {
    RationalMatrix vectors;
    for (const std::string_view part : separated(text, ';')) {
      RationalVector& vector = vectors.emplace_back(vector_from(std::string(part), field));
      check_vector(problem_.lattice, vector, true, mark_of(field));
      vector.resize(problem_.lattice.dimension);
    }
    return vectors;
  }

  void add_path(const RationalMatrix& corners) {
    if (corners.size() < 2) throw InputError("@(path) needs two wave vectors or more, with ; between them");
    double start = 0;
    for (std::size_t corner = 0; corner < corners.size(); ++corner) {
      std::vector<std::string> entries;
      for (const Rational& entry : corners[corner]) entries.push_back(to_string(entry));
      result_.corners.emplace_back(fmt::format("({})", fmt::join(entries, ",")), start);
      if (corner + 1 == corners.size()) break;
      const RationalVector leg = combined(corners[corner + 1], corners[corner], -1);
      const double length = length_of(cartesian_vector(leg, axes_));
      if (length == 0) throw InputError("@(path) has the same wave vector twice in a row");
      const int steps = steps_along(leg, default_path_steps);
      for (int step = 0; step < steps; ++step)
        add_point(combined(corners[corner], leg, Rational(step) / steps), start + length * step / steps, 0);
      start += length;
    }
    add_point(corners.back(), start, 0);
  }

  void add_plane(RationalMatrix vectors) {
    if (vectors.size() == 2) vectors.emplace_back(problem_.lattice.dimension);
    if (vectors.size() != 3)
      throw InputError("@(plane) needs two vectors that span it and perhaps its centre, with ; between them");
    const std::vector<double> first = cartesian_vector(vectors[0], axes_),
                              second = cartesian_vector(vectors[1], axes_);
    const double width = length_of(first);
    const double along = std::inner_product(first.begin(), first.end(), second.begin(), 0.0) / width;
    const double across = std::sqrt(std::fmax(std::pow(length_of(second), 2) - along * along, 0));
    if (!(across > 1e-6 * length_of(second)))
      throw InputError("@(plane): its two vectors must not be parallel or 0");
    const int columns = steps_along(vectors[0], default_plane_steps),
              rows = steps_along(vectors[1], default_plane_steps);
    result_.columns = 2 * columns + 1;
    for (int row = -rows; row <= rows; ++row) {
      const RationalVector line = combined(vectors[2], vectors[1], Rational(row) / rows);
      for (int column = -columns; column <= columns; ++column) {
        add_point(combined(line, vectors[0], Rational(column) / columns),
                  width * column / columns + along * row / rows, across * row / rows);
      }
    }
  }

 private:
  static RationalVector combined(RationalVector first, const RationalVector& second, const Rational& factor) {
    for (std::size_t axis = 0; axis < first.size(); ++axis) first[axis] += factor * second[axis];
    return first;
  }

  /// Along a period L only the multiples of 1/L are wave vectors, so the steps must lead to those.
  int steps_along(const RationalVector& vector, int usual) const {
    Integer allowed = 0;
    for (std::size_t axis = 0; axis < vector.size(); ++axis)
      allowed = gcd(allowed, (vector[axis] * problem_.lattice.extent[axis]).numerator());
    const int wanted = static_cast<int>(steps_.value_or(usual));
    int steps = wanted;
    while (!(allowed / Integer(steps)).is_integer()) --steps;
    if (steps_ && steps < wanted && is_first_in_task("fewer steps"))
      notice(fmt::format("the periods of {} allow no {} equal steps, so there are fewer",
                         problem_.lattice.name, wanted));
    return steps;
  }

  void add_point(const RationalVector& wave, double x, double y) {
    if (result_.points.size() == most_zone_points)
      throw InputError(fmt::format("@(steps): a picture holds at most {} wave vectors", most_zone_points));
    ZoneResult::Point& point = result_.points.emplace_back();
    for (const Rational& entry : wave) point.wave_vector.push_back(to_double(entry));
    point.x = x, point.y = y;
  }

  const Problem& problem_;
  std::optional<long> steps_;
  ZoneResult& result_;
  CartesianAxes axes_;  ///< the reciprocal ones
};

}  // namespace

void set_zone_points(const ZoneRequest& request, const Problem& problem, ZoneResult& result) {
  if (request.path.is_given() && request.plane.is_given())
    throw InputError("@(path) and @(plane) contradict each other: give one");
  ZonePoints points(request, problem, result);
  if (const auto& text = request.path.text()) return points.add_path(points.vectors_in(*text, "path"));
  if (const auto& text = request.plane.text()) return points.add_plane(points.vectors_in(*text, "plane"));
  const int dimension = problem.lattice.dimension;
  RationalMatrix axes(2, RationalVector(dimension));
  check_vector(problem.lattice, axes[0], true, "S(q)");
  axes[0][0] = 1;
  if (dimension == 1 || problem.lattice.periodic_axes() == 1) return points.add_path({axes[1], axes[0]});
  axes[1][1] = 1;
  points.add_plane(axes);
}

}  // namespace lce
