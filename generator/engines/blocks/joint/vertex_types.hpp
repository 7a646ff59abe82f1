#pragma once

#include <optional>
#include <vector>

#include "generator/engines/blocks/integers.hpp"
#include "generator/engines/blocks/joint/line_basis.hpp"
#include "templates/include/lce_kernels/program/multi_indices.hpp"

namespace lce::blocks {

using lce_kernels_1::MultiIndices;

/// The vertices of blocks of joint spins. The *type* of one is the number of its lines of each component.
struct VertexTypes {
  /// Requires `vertex_types_fit`. Without `merge_alike` each type is a class of its own.
  VertexTypes(const Variables& variables, int order, int legs, bool merge_alike);

  LineBasis basis;
  MultiIndices types;
  int legs;
  /// For each type, the lowest power of H in its dressed vertex; above `legs` if it does not contribute.
  std::vector<int> least_field;
  bool even = true;  ///< that power is positive for every type of odd degree
  /// For each type, the first of its *class*. A block table holds one dressed vertex for each class, which is
  /// the mean over its types.
  std::vector<std::uint16_t> classes;

  bool contributes(int type) const { return least_field[type] <= legs; }

  /// A distinct prime for each class that contributes, and 0 for other types, so that a product of vertices
  /// is a product of primes. Nothing if that of some block could pass 128 bits.
  /// Each of the `site_classes` has its own, one after another.
  std::optional<std::vector<std::uint32_t>> primes(int site_classes = 1) const;
};

/// Whether the types are few enough to number, and their pairs few enough to list.
bool vertex_types_fit(int components, int order);

/// The number of multi-indices of so many components, up to a degree.
double multi_index_count(int components, int degree);

}  // namespace lce::blocks
