#include "generator/reports/drawing/picture.hpp"

#include <algorithm>
#include <map>
#include <numbers>
#include <tuple>

namespace lce {
namespace {

using Path = std::vector<Point>;

constexpr Point left_turn(0, 1);
constexpr double leg_length = 0.42;
constexpr double tie_overhang = 0.15;
constexpr double name_distance = 0.14;  ///< from the tip of a leg
constexpr double clearance = 0.3;

/// std::abs guards against overflow, at ten times the cost.
double length(Point vector) {
  return std::sqrt(vector.real() * vector.real() + vector.imag() * vector.imag());
}

Point unit(Point vector) {
  return length(vector) < 1e-9 ? 1 : vector / length(vector);
}

double cross(Point first, Point second) {
  return first.real() * second.imag() - first.imag() * second.real();
}

Point on_curve(const Point* controls, double t) {
  const double s = 1 - t;
  return s * s * (s * controls[0] + 3 * t * controls[1]) + t * t * (3 * s * controls[2] + t * controls[3]);
}

/// Straight pieces that follow a stroke.
Path flattened(const BezierChain& stroke) {
  constexpr int pieces = 5;
  Path path = {stroke.controls[0]};
  for (std::size_t start = 0; start + 1 < stroke.controls.size(); start += 3) {
    const Point* controls = &stroke.controls[start];
    if (std::abs(cross(controls[1] - controls[0], controls[3] - controls[0])) > 1e-9) {
      for (int piece = 1; piece < pieces; ++piece) path.push_back(on_curve(controls, 1.0 * piece / pieces));
    }
    path.push_back(controls[3]);
  }
  return path;
}

BezierChain stroke_along(const Path& path, bool dashed = false) {
  BezierChain stroke{{path[0]}, dashed};
  for (std::size_t i = 1; i < path.size(); ++i) {
    const Point third = (path[i] - path[i - 1]) / 3.0;
    stroke.controls.insert(stroke.controls.end(), {path[i - 1] + third, path[i] - third, path[i]});
  }
  return stroke;
}

double distance(Point point, const Path& path) {
  double least = 1e9;
  for (std::size_t i = 1; i < path.size(); ++i) {
    const Point step = path[i] - path[i - 1], offset = point - path[i - 1];
    const double along = cross(step, offset * left_turn) / (length(step) * length(step) + 1e-12);
    least = std::min(least, length(offset - std::clamp(along, 0.0, 1.0) * step));
  }
  return least;
}

/// Paths that only share an end do not cross.
int crossings(const Path& first, const Path& second) {
  const auto straddles = [](Point a, Point b, Point c, Point d) {
    return cross(b - a, c - a) * cross(b - a, d - a) < -1e-12;
  };
  int count = 0;
  for (std::size_t i = 1; i < first.size(); ++i) {
    for (std::size_t j = 1; j < second.size(); ++j) {
      count += straddles(first[i - 1], first[i], second[j - 1], second[j]) &&
               straddles(second[j - 1], second[j], first[i - 1], first[i]);
    }
  }
  return count;
}

/// The shortest of the nearest-neighbour paths through `points`, over all starting points.
Path short_path_through(const Path& points) {
  Path best;
  double least = 1e9;
  for (std::size_t start = 0; start < points.size(); ++start) {
    Path path = points;
    std::swap(path[0], path[start]);
    double total = 0;
    for (auto next = path.begin() + 1; next != path.end(); ++next) {
      const auto remoteness = [&](Point point) { return length(point - next[-1]); };
      std::iter_swap(next, std::ranges::min_element(next, path.end(), {}, remoteness));
      total += remoteness(*next);
    }
    if (total < least) {
      least = total;
      best = path;
    }
  }
  return best;
}

double square(double value) {
  return value * value;
}

/// A penalty that rises from 0 for gap >= wanted to 1 for gap = 0.
double shortfall(double gap, double wanted) {
  return square(std::max(0.0, 1 - gap / wanted));
}

bool is_drawn(const Tie& tie) {
  return tie.size() > 1;
}

class Painter {
 public:
  Painter(const Drawing& drawing, const std::vector<Point>& vertices)
      : drawing_(drawing), tie_of_(drawing.lines.size(), -1), anchors_(drawing.lines.size()) {
    picture_.dots = vertices;
    for (int tie = 0; tie < std::ssize(drawing.ties); ++tie) {
      if (!is_drawn(drawing.ties[tie])) continue;
      for (const int line : drawing.ties[tie]) tie_of_.at(line) = tie;
    }
  }

  Picture paint() {
    add_lines();
    judge_lines();
    bool ambiguous = false;
    for (int tie = 0; tie < std::ssize(drawing_.ties); ++tie) {
      if (is_drawn(drawing_.ties[tie])) ambiguous |= !add_tie(tie);
    }
    for (std::size_t line = 0; ambiguous && line < tie_of_.size(); ++line) {
      if (tie_of_[line] >= 0) picture_.rings.push_back(anchors_[line]);
    }
    for (int vertex = 0; vertex < std::ssize(drawing_.legs); ++vertex) {
      if (drawing_.legs[vertex] > 0) add_legs(vertex);
    }
    return std::move(picture_);
  }

 private:
  void add(BezierChain stroke) {
    paths_.push_back(flattened(stroke));
    picture_.strokes.push_back(std::move(stroke));
  }

  /// Stroke i is line i.
  void add_lines() {
    std::map<std::pair<int, int>, std::vector<int>> bundles;
    for (int line = 0; line < std::ssize(drawing_.lines); ++line) {
      bundles[std::minmax(drawing_.lines[line].from, drawing_.lines[line].to)].push_back(line);
    }
    picture_.strokes.resize(drawing_.lines.size());
    for (auto& [ends, lines] : bundles)
      add_bundle(picture_.dots.at(ends.first), picture_.dots.at(ends.second), lines);
    for (const BezierChain& stroke : picture_.strokes) paths_.push_back(flattened(stroke));
  }

  /// How far the other lines of a line's tie lie to the left of it.
  double pull(int line, Point from, Point to) const {
    if (tie_of_[line] < 0) return 0;
    double sum = 0;
    for (const int other : drawing_.ties[tie_of_[line]]) {
      const DrawnLine& ends = drawing_.lines[other];
      sum += cross(to - from, picture_.dots[ends.from] + picture_.dots[ends.to] - from - to);
    }
    return sum;
  }

  /// Draws the parallel lines between two vertices. Those of one tie lie next to each other, and different
  /// ties cross the bundle at different places.
  void add_bundle(Point from, Point to, std::vector<int>& lines) {
    std::ranges::sort(lines, {},
                      [&](int line) { return std::tuple(pull(line, from, to), tie_of_[line], line); });
    std::vector<int> ties;
    for (const int line : lines) {
      if (tie_of_[line] >= 0 && (ties.empty() || ties.back() != tie_of_[line])) ties.push_back(tie_of_[line]);
    }
    const double count = static_cast<double>(lines.size());
    const Point step = to - from, normal = unit(step) * left_turn;
    const double spacing =
        std::max((0.36 + 0.07 * (count - 2)) / std::max(1.0, count - 1), ties.empty() ? 0 : 0.31);
    for (std::size_t place = 0; place < lines.size(); ++place) {
      const int line = lines[place];
      const double offset = (static_cast<double>(place) - (count - 1) / 2) * spacing;
      const Point bulge = normal * offset * 4.0 / 3.0;
      Path& controls = picture_.strokes[line].controls;
      controls = {from, from + step / 4.0 + bulge, to - step / 4.0 + bulge, to};
      const auto turn = std::ranges::find(ties, tie_of_[line]) - ties.begin();
      anchors_[line] = on_curve(controls.data(), (turn + 1.0) / (std::ssize(ties) + 1.0));
    }
  }

  void judge_lines() {
    for (std::size_t line = 0; line < paths_.size(); ++line) {
      for (std::size_t other = 0; other < line; ++other)
        picture_.flaws += crossings(paths_[line], paths_[other]);
      for (int vertex = 0; vertex < std::ssize(picture_.dots); ++vertex) {
        if (vertex == drawing_.lines[line].from || vertex == drawing_.lines[line].to) continue;
        picture_.flaws += 5 * shortfall(distance(picture_.dots[vertex], paths_[line]), clearance);
      }
    }
  }

  /// Lets a tie run on past the last line of `path`, unless it would then seem to reach for another line.
  bool overhang(int tie, Path& path) const {
    const Point end = path.back() + tie_overhang * unit(path.back() - path.end()[-2]);
    for (std::size_t line = 0; line < tie_of_.size(); ++line) {
      if (tie_of_[line] != tie && distance(end, paths_[line]) < 1.5 * tie_overhang) return false;
    }
    path.push_back(end);
    return true;
  }

  /// Draws a tie. Returns false if it crosses or nears a line that is not one of its own.
  bool add_tie(int index) {
    Path path;
    for (const int line : drawing_.ties[index]) path.push_back(anchors_[line]);
    path = short_path_through(path);
    bool free_ends = true;
    for (int end = 0; end < 2; ++end) {
      free_ends &= overhang(index, path);
      std::ranges::reverse(path);
    }

    int strays = 0;
    for (std::size_t line = 0; line < tie_of_.size(); ++line) {
      if (tie_of_[line] != index) strays += crossings(path, paths_[line]);
    }
    picture_.flaws += strays;
    for (std::size_t other = tie_of_.size(); other < paths_.size(); ++other) {
      picture_.flaws += crossings(path, paths_[other]) + shortfall(distance(path[0], paths_[other]), 0.15) +
                        shortfall(distance(path.back(), paths_[other]), 0.15);
    }
    for (const Point dot : picture_.dots) picture_.flaws += 3 * shortfall(distance(dot, path), 0.2);
    add(stroke_along(path, true));
    return free_ends && strays == 0;
  }

  Path leg_tips(int vertex, Point direction) const {
    const int legs = drawing_.legs[vertex];
    const double spread = drawing_.lines.empty() ? 2 * std::numbers::pi / legs : std::min(0.9, 2.2 / legs);
    Path tips;
    for (int leg = 0; leg < legs; ++leg) {
      tips.push_back(picture_.dots[vertex] +
                     direction * std::polar(leg_length, (leg - (legs - 1) / 2.0) * spread));
    }
    return tips;
  }

  /// Tries the middle of each gap between the lines at the vertex, and keeps the one with most room.
  void add_legs(int vertex) {
    const Point root = picture_.dots[vertex];
    std::vector<double> angles;
    Point centre = 0;
    for (const DrawnLine& line : drawing_.lines) {
      if (line.from == vertex || line.to == vertex) {
        angles.push_back(std::arg(picture_.dots[line.from + line.to - vertex] - root));
      }
    }
    for (const Point dot : picture_.dots) centre += dot / static_cast<double>(picture_.dots.size());
    if (angles.empty()) angles.push_back(-std::numbers::pi / 2);
    std::ranges::sort(angles);
    angles.push_back(angles[0] + 2 * std::numbers::pi);

    Path best;
    double least = 1e9, best_crowding = 0;
    for (std::size_t gap = 1; gap < angles.size(); ++gap) {
      if (angles[gap] == angles[gap - 1]) continue;
      const Point direction = std::polar(1.0, (angles[gap] + angles[gap - 1]) / 2);
      const Path tips = leg_tips(vertex, direction);
      double crowding = 0;
      for (const Point tip : tips) {
        for (const Path& path : paths_) {
          crowding += crossings({root, tip}, path) + 3 * shortfall(distance(tip, path), clearance);
        }
      }
      const double cost =
          crowding - 0.05 * (angles[gap] - angles[gap - 1]) - 0.1 * length(root + direction - centre);
      if (cost < least - 1e-3) std::tie(least, best, best_crowding) = std::tie(cost, tips, crowding);
    }
    picture_.flaws += best_crowding;
    for (std::size_t leg = 0; leg < best.size(); ++leg) {
      add(stroke_along({root, best[leg]}));
      if (drawing_.leg_names.empty()) continue;
      picture_.labels.push_back(
          {best[leg] + name_distance * unit(best[leg] - root), drawing_.leg_names[vertex].substr(leg, 1)});
    }
  }

  const Drawing& drawing_;
  Picture picture_;
  std::vector<Path> paths_;     ///< of each stroke
  std::vector<int> tie_of_;     ///< for each line the tie that is drawn across it, or -1
  std::vector<Point> anchors_;  ///< where that tie crosses
};

}  // namespace

Picture picture_of(const Drawing& drawing, const std::vector<Point>& vertices) {
  return Painter(drawing, vertices).paint();
}

Box bounding_box(const Picture& picture) {
  Path points = picture.dots;
  for (const BezierChain& stroke : picture.strokes)
    std::ranges::copy(flattened(stroke), std::back_inserter(points));
  for (const Label& label : picture.labels) points.push_back(label.centre);
  if (points.empty()) return {};
  const auto [left, right] = std::ranges::minmax(points, {}, [](Point point) { return point.real(); });
  const auto [bottom, top] = std::ranges::minmax(points, {}, [](Point point) { return point.imag(); });
  return {{left.real(), bottom.imag()}, {right.real(), top.imag()}};
}

void transform(Picture& picture, Point turn, Point shift) {
  const auto move = [&](Point& point) { point = turn * point + shift; };
  std::ranges::for_each(picture.dots, move);
  std::ranges::for_each(picture.rings, move);
  for (BezierChain& stroke : picture.strokes) std::ranges::for_each(stroke.controls, move);
  for (Label& label : picture.labels) move(label.centre);
}

}  // namespace lce
