#pragma once

#include <lce/requests.hpp>

#include <string>

#include "generator/verify/table_file.hpp"
#include "runtime/analysis/series_file.hpp"

// A file that lce wrote says which series it holds. These functions fill the fields that a request to verify
// it leaves silent, and change none that it gives.
namespace lce {

/// Returns a message if the given fields name another lattice or model than `stated`, and otherwise "". Two
/// names may stand for one series, so the caller decides. Throws InputError if the request is silent on a
/// lattice or model whose name does not define it.
std::string fill_from_statement(VerifyRequest& request, const std::string& file, SeriesStatement stated);

/// N, R, a field, dynamical links and joint cumulants, where the polynomials have their symbols.
void fill_from_symbols(VerifyRequest& request, const TableFile& table);

}  // namespace lce
