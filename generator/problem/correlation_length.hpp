#pragma once

#include "generator/problem/problem.hpp"
#include "runtime/algebra/program/program.hpp"

// The squared correlation length xi2 = mu2 / (2 d chi2). Its coefficients are polynomials in the symbols of
// those two series and in the `reciprocal_symbol`.
namespace lce {

/// mu2 and then chi2, in the place of xi2.
std::vector<Problem> parts_of_length(const Problem& problem);

/// 1 / chi2 at K = 0: the reciprocal of the mean of v2 over the sites.
Symbol reciprocal_symbol(const Variables& variables);

Expansion squared_length_series(Expansion mu2, const Expansion& chi2, const Problem& problem);

/// The dimension must be a number, and neither program may hold a contraction.
Program squared_length_program(const Program& mu2, const Program& chi2, const Problem& problem);

}  // namespace lce
