#pragma once

#include <functional>
#include <string>
#include <vector>

#include "generator/engines/long_run.hpp"
#include "generator/engines/running/work_options.hpp"
#include "generator/problem/problem.hpp"
#include "generator/store/series_table.hpp"
#include "runtime/algebra/symbols.hpp"

// The choice between the engines, and the call of each. Where `values` is given,
// an engine puts these numbers for the symbols; otherwise it derives polynomials.
namespace lce {

enum class Engine { fastest, blocks, graphs, stars };

/// "blocks", "graphs" or "stars"; empty for Engine::fastest.
std::string engine_name(Engine engine);

/// The engine to use: `wanted`, or for Engine::fastest the quickest that reaches the order. Throws InputError
/// if it cannot derive the problem, and names the order in reach if that is the cause.
Engine choose_engine(const Problem& asked, Engine wanted, const SymbolValues& values);

/// The CPU time of that engine, roughly, or infinity where there is none. It depends on no clock.
double estimated_seconds(const Problem& asked, Engine wanted, bool in_numbers);

/// Whether `wanted` derives the problem in about `seconds` of CPU time. The answer depends on no clock.
bool takes_at_most(const Problem& asked, Engine wanted, double seconds, bool in_numbers);

/// The highest order up to the problem's for which that holds, or -1.
int quick_order(Problem problem, Engine wanted, double seconds, bool in_numbers);

/// One call of an engine, for problems that differ in their lattices alone.
struct Job {
  Engine engine;
  std::vector<Problem> problems;
  std::vector<std::size_t> places;  ///< where the caller wants each result
};

/// Puts `problem` into a job that can share its enumeration, or into a new one.
void add_to_jobs(std::vector<Job>& jobs, Engine engine, const Problem& problem, std::size_t place);

/// Names the job, and measures its time by trials unless it is plainly short.
LongRun as_long_run(const Job& job, const SymbolValues& values);

/// Derives a table for each problem. For about a minute of work or more, it calls `warn` and gives a `notice`
/// of the time.
std::vector<SeriesTable> run_job(const Job& job, const WorkOptions& options, const SymbolValues& values,
                                 const std::function<void()>& warn = {});

/// For an MPI rank other than 0: does the job that rank 0 has sent.
void assist_with(const std::string& job_text);

}  // namespace lce
