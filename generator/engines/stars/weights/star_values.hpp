#pragma once

#include <vector>

#include "generator/engines/stars/weights/averages.hpp"
#include "generator/problem/problem.hpp"

namespace lce::stars {

/// A coefficient of one of the polynomials that make up the value of a star. The free energy has one of them,
/// and a correlation has one for each pair of classes of sites: `part_of`.
struct ValueEntry {
  std::uint32_t part, monomial;
  Integer factor;
};

/// Requires second <= first.
constexpr std::uint32_t part_of(int first, int second) {
  return first * (first + 1) / 2 + second;
}

/// The *value* of a star is what the observable would be if the star were the whole lattice, in a form that
/// adds up over the blocks of any graph. For the free energy it is `Averages::free_energy_slope`. For chi2
/// and the overlap it is the sum of the entries of M^-1 - 1 between two classes, where M is the matrix of
/// `Averages::correlation`.
std::vector<ValueEntry> star_value(const Star& star, const Problem& problem, const Monomials& monomials,
                                   Sample sample);

}  // namespace lce::stars
