#pragma once

#include <string>
#include <vector>

namespace lce {

struct DrawnLine {
  int from = 0;
  int to = 0;
};

/// Lines that share a factor g_n, as indices into `Drawing::lines`.
using Tie = std::vector<int>;

/// One graph of a sheet.
struct Drawing {
  std::vector<int> legs;         ///< the external lines at each vertex; its size counts the vertices
  std::vector<DrawnLine> lines;  ///< parallel lines are listed one by one
  std::vector<Tie> ties;         ///< each is a dashed line across its lines, unless it has only one
  /// Plain lines under the graph, as "3/2 (N + 2) v2^2 v4". Sheets set v2 and ^2 as subscript and
  /// superscript.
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
