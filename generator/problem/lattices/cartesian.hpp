#pragma once

#include "generator/problem/lattices/geometry.hpp"

// A lattice in Cartesian coordinates and doubles, for pictures. No series depends on these.
namespace lce {

using CartesianAxes = std::vector<std::vector<double>>;

/// Vectors with these scalar products: the first along x, the second in the plane of x and y, and so on.
CartesianAxes cartesian_axes(const RationalMatrix& gram);
CartesianAxes cartesian_axes(const Lattice& lattice);

/// The sum of each of `axes` times its entry of `multiples`, which may be fewer.
std::vector<double> cartesian_vector(const RationalVector& multiples, const CartesianAxes& axes);

double length_of(const std::vector<double>& vector);

}  // namespace lce
