#pragma once

#include <string>
#include <vector>

namespace lce {

struct DrawnLine {
  int from = 0;
  int to = 0;
};

/// The lines, as indices into `Drawing::lines`, that share one cumulant g_n of a random coupling.
using Tie = std::vector<int>;

/// A graph to be drawn, without positions. A sheet is a page of such graphs.
struct Drawing {
  std::vector<int> legs;         ///< the number of external lines at each vertex
  std::vector<DrawnLine> lines;  ///< parallel lines are listed one by one
  std::vector<Tie> ties;         ///< a tie of two or more lines is drawn as a dashed line across them
  /// Lines of plain text under the graph, such as "3/2 (N + 2) v2^2 v4". The 2 of v2 is set as a subscript,
  /// and that of ^2 as a superscript.
  std::vector<std::string> caption;
  std::vector<std::string> leg_names = {};  ///< a letter for each leg of each vertex; or none at all
};

enum class SheetFormat {
  svg,   ///< made by Graphviz's neato, which must be installed
  dot,   ///< with every position fixed, for `neato -n2`
  tikz,  ///< tikzpicture environments, to \input into a document that loads tikz
};

constexpr std::size_t most_drawings = 2000;  ///< on one sheet

/// The graphs side by side in rows, each above its caption.
std::string draw_sheet(const std::vector<Drawing>& drawings, SheetFormat format);

}  // namespace lce
