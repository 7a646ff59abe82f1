#pragma once

#include <string>
#include <vector>

#include "runtime/algebra/expansion.hpp"
#include "runtime/algebra/program/builder.hpp"
#include "templates/include/lce_kernels/program/program.hpp"

namespace lce {

/// A linear map of the coefficients of a series: b_n = sum_m matrix[n][m] a_m.
using SeriesMatrix = std::vector<std::vector<Rational>>;

/// The program that sums the terms of `expansion`.
Program program_of(const Expansion& expansion);

/// Records `program`, which must have no contraction, with `value_of` each symbol. Gives its results.
std::vector<ProgramBuilder::Value> replayed(
    const Program& program, const std::function<ProgramBuilder::Value(const Symbol&)>& value_of,
    ProgramBuilder& builder);

/// Likewise for a program that is linear in some symbols. Entry [i][n] is the factor of `linear[i]` in result
/// n.
std::vector<std::vector<ProgramBuilder::Value>> linear_factors(const Program& program,
                                                               const std::vector<Symbol>& linear,
                                                               ProgramBuilder& builder);

/// Multiplies the program out. It must have no contraction.
Expansion expansion_of(const Program& program);

std::vector<Symbol> symbols_of(const Program& program);
std::vector<Rational> constants_of(const Program& program);

/// The program whose results are `matrix` times those of `program`.
Program transformed(Program program, const SeriesMatrix& matrix);

/// The program with numbers in place of the symbols in `values`.
Program substituted(Program program, const Substitutions& values);

/// The format lce-program, which lce_kernels_1::ProgramReader reads.
std::string program_text(const Program& program);

}  // namespace lce
