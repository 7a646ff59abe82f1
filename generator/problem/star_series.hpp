#pragma once

#include "generator/problem/identities.hpp"

namespace lce {

/// The star table behind the free energy, chi2 or the overlap of `Spins::potts`, and the function that makes
/// the series of it. That puts in the moments t_n as series, and adds what a table leaves out: the free
/// energy of single links, and the factor v2 = 1/(q - 1) of chi2.
Source star_table_source(const Problem& problem);

/// That function, for the table of the problem's own disorder, where the source may take a simpler one.
Expansion series_of_star_table(const Problem& problem, const Expansion& table);

}  // namespace lce
