#pragma once

#include <compare>
#include <span>
#include <vector>

namespace lce {

/// The incidence matrix I of Meyer-Ortmanns and Reisz, HD-THEP-96-57 (docs/canonical.md). Entry (i, i) counts
/// the external lines at vertex i, and (i, j) the lines from i to j. Matrices of one size compare by the
/// first entry that differs, row by row.
class IncidenceMatrix {
 public:
  explicit IncidenceMatrix(int vertices = 0) : vertices_(vertices), entries_(vertices * vertices) {}

  int vertices() const { return vertices_; }
  int operator()(int row, int column) const { return entries_[row * vertices_ + column]; }
  std::span<const int> entries() const { return entries_; }

  /// Sets the entry and its mirror image.
  void set(int row, int column, int lines) {
    entries_[row * vertices_ + column] = entries_[column * vertices_ + row] = lines;
  }

  /// The matrix with entries I(order[i], order[j]). `order` may leave vertices out.
  IncidenceMatrix renumbered(std::span<const int> order) const;

  std::vector<std::vector<int>> rows() const;

  auto operator<=>(const IncidenceMatrix&) const = default;

 private:
  int vertices_;
  std::vector<int> entries_;
};

}  // namespace lce
