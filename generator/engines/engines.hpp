#pragma once

#include <string>
#include <vector>

#include "generator/engines/running/work_options.hpp"
#include "generator/problem/problem.hpp"
#include "generator/store/series_table.hpp"
#include "runtime/algebra/symbols.hpp"

// Where `values` is given, the engines put numbers for the symbols; otherwise they derive polynomials.
namespace lce {

enum class Engine { fastest, blocks, graphs };

/// "blocks" or "graphs"; empty for Engine::fastest.
std::string engine_name(Engine engine);

/// The engine that `wanted` means for this problem. Throws InputError, with the order in reach, if none can.
Engine choose_engine(const Problem& asked, Engine wanted, const SymbolValues& values);

/// The highest order up to the problem's that `wanted` derives in about `seconds` of CPU time, or -1.
int quick_order(Problem problem, Engine wanted, double seconds, bool in_numbers);

/// One call of an engine, for problems that differ in their lattices alone.
struct Job {
  Engine engine;
  std::vector<Problem> problems;
  std::vector<std::size_t> places;  ///< where the caller wants each result
};

/// Puts `problem` into a job that can share its enumeration, or into a new one.
void add_to_jobs(std::vector<Job>& jobs, Engine engine, const Problem& problem, std::size_t place);

/// A table for each problem. Before more than about a minute of work, says on standard error what to expect.
std::vector<SeriesTable> run_job(const Job& job, const WorkOptions& work, const SymbolValues& values);

}  // namespace lce
