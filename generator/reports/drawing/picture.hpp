#pragma once

#include <complex>
#include <string>
#include <vector>

#include "generator/reports/drawing/drawing.hpp"

namespace lce {

/// In units of a line's length, with y upwards.
using Point = std::complex<double>;

/// A chain of cubic Bézier curves: 3n + 1 points.
struct BezierChain {
  std::vector<Point> controls;
  bool dashed = false;
};

struct Label {
  Point centre;
  std::string text;
};

/// The dots, curves and labels of one graph, with their positions. The DOT and TikZ writers read it.
struct Picture {
  std::vector<Point> dots;   ///< the vertices
  std::vector<Point> rings;  ///< mark where each tie meets its own lines, if a tie crosses or nears others
  std::vector<BezierChain> strokes;
  std::vector<Label> labels;
  double flaws = 0;  ///< a penalty for crossings and near misses, which `lay_out` minimises
};

struct Box {
  Point low, high;
  double width() const { return high.real() - low.real(); }
  double height() const { return high.imag() - low.imag(); }
};

/// Parallel lines bulge apart, external lines fan out where there is room, and ties cross their lines.
Picture picture_of(const Drawing& drawing, const std::vector<Point>& vertices);

Box bounding_box(const Picture& picture);

/// Sends each point z to `turn` z + `shift`.
void transform(Picture& picture, Point turn, Point shift);

}  // namespace lce
