#pragma once

#include <vector>

#include "generator/expansion/derive.hpp"
#include "generator/expansion/derive_program.hpp"
#include "runtime/models/model.hpp"
#include "runtime/models/series/coefficients.hpp"
#include "runtime/models/series/variable.hpp"

namespace lce {

/// `problem` with its `variables` replaced by those of `model`. Throws InputError if the model lists
/// cumulants and lacks one that the series needs, or if its parameters all have values and its action lacks
/// the needed moments.
Problem with_model(Problem problem, const Model& model);

/// `problem`, restricted to cumulants with the symmetries of `model` if its spins are joint.
Problem with_symmetries(Problem problem, const Model& model);

/// Whether the engine puts in the cumulants of a concrete model as it goes: for joint spins with rational
/// ones, unless one derivation is to serve several series.
bool is_derived_in_numbers(const Problem& problem, const Model& model);

/// Whether the series of a model is evaluated as a program: for joint spins, and for complex weights.
bool needs_program(const Problem& problem, const Model& model);

/// That program, in `variable`. It holds at all values of the open parameters.
ModelProgram model_program(const Problem& problem, const Model& model, SeriesVariable variable,
                           const DeriveOptions& options, ProgramUse use);

/// The order for a task that was given none: the highest at which all these series of `model` are stored, up
/// to `most`, or else take seconds, up to the order that the problems have. It is never below `least`. A
/// `notice` says so if it is lower than that of the problems.
int order_at_hand(const std::vector<Problem>& problems, const Model& model, const DeriveOptions& options,
                  int least, int most, SeriesVariable variable = SeriesVariable::K);

/// What `lce series` prints: the coefficients for a concrete model, from order 0. The variables of `problem`
/// are taken from the model. Throws InputError for a bad model before any long derivation.
std::vector<Coefficient> model_series(const Problem& problem, const Model& model,
                                      const DeriveOptions& options,
                                      SeriesVariable variable = SeriesVariable::K,
                                      int digits = default_digits);

}  // namespace lce
