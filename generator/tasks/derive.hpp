#pragma once

#include <lce/results.hpp>

#include "generator/expansion/derive.hpp"
#include "runtime/models/model.hpp"
#include "runtime/models/series/variable.hpp"

// The steps of `derive` that other tasks share.
namespace lce {

/// Throws InputError if an open parameter has the name of the series' variable.
void check_parameter_names(const Model& model, SeriesVariable variable);

/// `polynomials`, the series of `problem` in K, in `variable` and with the closed forms of `model` put in.
DeriveResult in_closed_form(const Expansion& polynomials, const Problem& problem, const Model& model,
                            SeriesVariable variable, bool collected);

/// The series in `variable`, with each symbol put in that `model` makes a rational number.
Expansion polynomials_to_package(const Problem& problem, const Model& model, SeriesVariable variable,
                                 const DeriveOptions& options);

}  // namespace lce
