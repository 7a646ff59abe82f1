#pragma once

#include <vector>

#include "generator/canonical/incidence.hpp"
#include "generator/canonical/ordering.hpp"
#include "runtime/algebra/rational.hpp"

namespace lce {

constexpr int most_matrix_vertices = 64;

/// A canonical form: the largest incidence matrix among the numberings that list the vertices by their
/// `Ranks` under an ordering. Two graphs are isomorphic exactly if these matrices agree under one ordering.
/// With `Ordering::none` it is the maximum over all numberings, I^max.
struct MaximalForm {
  IncidenceMatrix matrix;
  std::vector<int> order;  ///< the vertex of the input in each row
  Integer symmetry;        ///< the permutations of the vertices that leave the matrix unchanged
};

/// By branch and bound. I^max starts with a large clique, so no search is quick on every graph: this one
/// throws InputError after some ten seconds.
MaximalForm maximal_form(const IncidenceMatrix& matrix, Ordering ordering = Ordering::none);

/// By trying every permutation within the ranks, as Meyer-Ortmanns and Reisz do.
MaximalForm maximal_form_by_trial(const IncidenceMatrix& matrix, Ordering ordering);

}  // namespace lce
