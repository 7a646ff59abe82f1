#pragma once

#include <optional>
#include <string>
#include <vector>

#include "generator/engines/running/work_options.hpp"
#include "generator/problem/problem.hpp"
#include "generator/store/witness_record.hpp"
#include "runtime/algebra/expansion.hpp"
#include "runtime/algebra/program/program.hpp"
#include "runtime/algebra/symbols.hpp"

namespace lce {

/// Why the block engine cannot derive `problem`, with the order in reach if that is the cause.
std::optional<std::string> blocks_refusal(const Problem& problem);

/// Rough CPU seconds that `derive_by_blocks` takes.
double blocks_seconds(const Problem& problem);

/// A series, and what its derivation has checked of every term.
struct Derived {
  Expansion series;
  std::optional<WitnessRecord> witness = {};
};

/// The series of the free energy, chi_n, mu2 or link_n, from 2-connected blocks. The problems may differ in
/// their lattices only, and share one enumeration. Throws InputError with the text of `blocks_refusal`.
/// Joint spins (several components without O(N) symmetry) on dynamical links need `numbers_by_blocks`.
std::vector<Derived> derive_by_blocks(const std::vector<Problem>& problems, const WorkOptions& work);

/// Whether the engine can give a series of these variables as a `Program`: for joint spins on fixed links.
inline bool has_programs(const Variables& variables) {
  return traits(variables.spins).joint && !traits(variables.links).dynamical;
}

/// For an MPI rank other than 0: sums the blocks of the job that rank 0 has sent.
void assist_with_blocks(const std::string& job_text);

/// How often a program will run, which decides how much work is done ahead. One that is to be a part of
/// another holds no contraction.
enum class ProgramUse { few_points, many_points, as_part };

/// Names the kind of program that `program_by_blocks` gives: equal for two problems only if their programs
/// are.
std::string program_key(const Problem& problem, ProgramUse use, const WorkOptions& work);

/// Requires `has_programs`, and that the problem's `symmetries` are given.
Program program_by_blocks(const Problem& problem, ProgramUse use, const WorkOptions& work);

/// Rough CPU seconds that this takes.
double program_seconds(const Problem& problem, ProgramUse use);

/// Whether the program for many points is a table, which is quick to run, and takes about `seconds` at most.
bool has_quick_table(const Problem& problem, double seconds);

/// The coefficients for joint spins whose cumulants have these `values`. Only the calling thread calls
/// `values`.
std::vector<Rational> numbers_by_blocks(const Problem& problem, const SymbolValues& values,
                                        const WorkOptions& work);

}  // namespace lce
