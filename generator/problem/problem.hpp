#pragma once

#include <string>

#include "generator/problem/lattices/lattice.hpp"
#include "generator/problem/observable.hpp"
#include "runtime/algebra/variables.hpp"

namespace lce {

/// No order past this is accepted. Each engine states a lower reach for each problem.
constexpr int max_order = 60;

/// Everything that fixes a derived polynomial series.
struct Problem {
  Lattice lattice;
  Observable observable;
  Variables variables;
  int order = 0;
};

/// Requires `Spins::potts`.
const StarSeries& star_series_of(const Problem& problem);
inline const Disorder& disorder_of(const Problem& problem) {
  return star_series_of(problem).disorder;
}

/// Throws InputError if the order is past `max_order`, or the lattice and variables do not define the
/// observable.
void check_defined(const Problem& problem);

/// Throws an InputError that names `field`, unless the lattice has such displacements, or such wave vectors.
void check_vector(const Lattice& lattice, const std::vector<Rational>& vector, bool is_wave,
                  const std::string& field);

/// The key of stored series. It leaves out the order, and is equal for two problems only if their series
/// agree up to the lower of their orders.
std::string problem_key(const Problem& problem);

}  // namespace lce
