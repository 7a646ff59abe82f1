#pragma once

#include "generator/engines/blocks/block_engine.hpp"
#include "generator/expansion/derive.hpp"

namespace lce {

/// Whether the block engine gives the series of `problem` as a program, and is not ruled out by `options`.
bool has_block_program(const Problem& problem, const DeriveOptions& options);

/// The series of `problem` in K as a program: that of the block engine, cached or derived now, or else one
/// that sums the polynomials of `derive`. Throws as `derive` does.
Program derive_program(const Problem& problem, const DeriveOptions& options, ProgramUse use);

}  // namespace lce
