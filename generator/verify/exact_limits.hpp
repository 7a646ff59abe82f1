#pragma once

#include "generator/verify/audit.hpp"

// Checks that need no graphs, and so hold at any order. Each does nothing where it does not apply.
// The table is of the free energy, chi_n, mu2, link_n or the overlap.
namespace lce {

/// In a term of order L, the indices of the v_n add up to 2L plus the number of legs, and those of the g_n to
/// L plus the number of derivatives in J. Only the problem's symbols occur. The other checks rely on this.
void check_degrees(Audit& audit);

/// With v2 alone and fixed links, a series counts walks.
void check_gaussian_limit(Audit& audit);

/// At N = -2k a spin is 2k anticommuting numbers, so a graph with a vertex of more than 2k lines vanishes.
/// This needs 2k >= the number of legs, since the legs otherwise cancel that zero.
void check_negative_components(Audit& audit);

/// As N grows with v_2k ~ N^(1-k), the leading terms solve the gap equation of gap_equation.hpp.
void check_large_n(Audit& audit);

/// Adding a constant c to the spin adds c to v1, and is the same as a field K q c, where q is the sum of the
/// couplings at a site. So d/dv1 = K q d/dH.
void check_field_shift(Audit& audit);

}  // namespace lce
