#pragma once

#include <ostream>

#include "generator/cli/command.hpp"
#include "generator/problem/problem.hpp"
#include "generator/reports/series/output.hpp"
#include "runtime/algebra/expansion.hpp"
#include "runtime/models/model.hpp"

// What the commands that print or package a derived series have in common.
namespace lce::cli {

/// The lattice, observable and order of the command line, for `model`.
Problem model_problem(const Arguments& arguments, const Model& model);

Caption caption_of(const Arguments& arguments, const Problem& problem, const Model& model);

/// --variable and --format.
OptionGroup derived_output_options();

/// Throws InputError if an open parameter has the name of the series' variable, as `print_derived` would.
void check_parameter_names(const Arguments& arguments, const Model& model);

/// Prints `expansion`, the series of `problem` in K, as `lce derive` does: in --variable and --format, with
/// the closed forms of `model` put in.
void print_derived(std::ostream& out, const Arguments& arguments, const Problem& problem, const Model& model,
                   const Expansion& expansion);

/// The series in --variable, with each symbol put in that `model` makes a rational number.
Expansion polynomials_to_package(const Arguments& arguments, const Problem& problem, const Model& model);

}  // namespace lce::cli
