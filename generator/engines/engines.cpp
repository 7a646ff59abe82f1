#include "generator/engines/engines.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>
#include <array>
#include <cmath>

#include "generator/engines/blocks/block_engine.hpp"
#include "generator/engines/graphs/graph_engine.hpp"
#include "generator/engines/running/trials.hpp"
#include "generator/engines/stars/star_engine.hpp"
#include "generator/problem/identities.hpp"

namespace lce {
namespace {

/// Below this estimate of its CPU time, a run is not worth any trials. An engine that measures its own pace
/// needs them only for what follows its sums.
constexpr double surely_brief_seconds = 3, brief_at_a_measured_pace = 30;

struct EngineCalls {
  Engine engine;
  bool measures_pace;
  std::optional<std::string> (*refusal)(const Problem&);
  double (*cpu_seconds)(const Problem&);
  std::vector<Derived> (*polynomials)(const std::vector<Problem>&, const WorkOptions&);
  std::vector<Rational> (*numbers)(const Problem&, const SymbolValues&, const WorkOptions&);
};

template <Expansion (*derive_one)(const Problem&, const WorkOptions&)>
std::vector<Derived> one_by_one(const std::vector<Problem>& problems, const WorkOptions& work) {
  std::vector<Derived> series;
  series.reserve(problems.size());
  for (const Problem& problem : problems) series.push_back({derive_one(problem, work)});
  return series;
}

std::vector<EngineCalls> engines(Engine wanted) {
  std::vector<EngineCalls> all = {
      {Engine::blocks, true, blocks_refusal, blocks_seconds, derive_by_blocks, numbers_by_blocks},
      {Engine::graphs, false, graphs_refusal, graphs_seconds, one_by_one<derive_by_graphs>,
       numbers_by_graphs},
      {Engine::stars, true, stars_refusal, stars_seconds, one_by_one<derive_by_stars>, nullptr},
  };
  std::erase_if(
      all, [&](const EngineCalls& calls) { return wanted != Engine::fastest && calls.engine != wanted; });
  return all;
}

/// The block engine tells a problem in numbers by its symmetries, even if there are none.
Problem as_asked(Problem problem, bool in_numbers) {
  if (in_numbers && !problem.variables.symmetries) problem.variables.symmetries.emplace();
  return problem;
}

std::optional<std::string> refusal(const EngineCalls& calls, const Problem& problem, bool in_numbers) {
  if (problem.variables.stars.has_value() != (calls.engine == Engine::stars)) {
    return problem.variables.stars
               ? "only the star engine derives this series: leave @(engine) out"
               : "the star engine needs Ising or Potts spins in zero field, as in @(model=ising)";
  }
  if (calls.engine == Engine::blocks && traits(problem.variables.spins).joint && !in_numbers &&
      !has_programs(problem.variables)) {
    return "for these spins on dynamical links, the block engine gives only exact numbers, and no "
           "polynomials: "
           "use @(engine=graphs)";
  }
  return calls.refusal(problem);
}

/// The highest order up to the problem's that the engine accepts, or -1.
int reach(const EngineCalls& calls, Problem problem, bool in_numbers) {
  if (!refusal(calls, problem, in_numbers)) return problem.order;
  int within = -1;
  for (int beyond = problem.order; beyond - within > 1;) {
    problem.order = (within + beyond) / 2;
    (refusal(calls, problem, in_numbers) ? beyond : within) = problem.order;
  }
  return within;
}

/// Records in `header` the values that the engine asks for, which identify the model in the cache.
Expansion in_numbers(const EngineCalls& calls, const Problem& problem, const SymbolValues& values,
                     const WorkOptions& work, TableHeader& header) {
  const auto recorded = [&](const Symbol& symbol) { return header.values[symbol] = values(symbol); };
  const std::vector<Rational> numbers = calls.numbers(problem, recorded, work);
  ExpansionBuilder builder(problem.order);
  for (int n = 0; n <= problem.order; ++n) builder.add(n, numbers.at(n), {});
  return builder.finish();
}

}  // namespace

std::string engine_name(Engine engine) {
  return std::array{"", "blocks", "graphs", "stars"}.at(static_cast<std::size_t>(engine));
}

Engine choose_engine(const Problem& asked, Engine wanted, const SymbolValues& values) {
  const Problem problem = engine_source(as_asked(asked, bool(values))).problem;
  // The quickest that reaches the order; if none does, the one that comes closest explains why.
  const auto rank = [&](const EngineCalls& calls) {
    const int missing = problem.order - reach(calls, problem, bool(values));
    const bool is_foreign = problem.variables.stars.has_value() != (calls.engine == Engine::stars);
    return std::tuple(is_foreign, missing, missing == 0 ? calls.cpu_seconds(problem) : 0);
  };
  const EngineCalls best = std::ranges::min(engines(wanted), {}, rank);
  const std::optional<std::string> reason = refusal(best, problem, bool(values));
  if (!reason) return best.engine;
  const std::string fault = reach(best, problem, bool(values)) < 0 ? "@(?engine)" : "@(?order)";
  if (observable_name(problem.observable) == observable_name(asked.observable))
    throw InputError(fault + *reason);
  throw InputError(fault + fmt::format("{} to order {} needs {} to order {}: {}",
                                       observable_name(asked.observable), asked.order,
                                       observable_name(problem.observable), problem.order, *reason));
}

bool takes_at_most(const Problem& asked, Engine wanted, double seconds, bool in_numbers) {
  const Problem problem = as_asked(asked, in_numbers);
  return std::ranges::any_of(engines(wanted), [&](const EngineCalls& calls) {
    return !refusal(calls, problem, in_numbers) && calls.cpu_seconds(problem) <= seconds;
  });
}

double estimated_seconds(const Problem& asked, Engine wanted, bool in_numbers) {
  const Problem problem = as_asked(asked, in_numbers);
  double least = INFINITY;
  for (const EngineCalls& calls : engines(wanted)) {
    if (!refusal(calls, problem, in_numbers)) least = std::min(least, calls.cpu_seconds(problem));
  }
  return least;
}

int quick_order(Problem problem, Engine wanted, double seconds, bool in_numbers) {
  int quick = -1;
  for (int slow = problem.order + 1; slow - quick > 1;) {
    problem.order = (quick + slow) / 2;
    (takes_at_most(problem, wanted, seconds, in_numbers) ? quick : slow) = problem.order;
  }
  return quick;
}

void add_to_jobs(std::vector<Job>& jobs, Engine engine, const Problem& problem, std::size_t place) {
  auto job = std::find_if(jobs.begin(), jobs.end(), [&](const Job& other) {
    Problem moved = other.problems.front();
    moved.lattice = problem.lattice;
    return other.engine == engine && moved.order == problem.order &&
           problem_key(moved) == problem_key(problem);
  });
  if (job == jobs.end()) job = jobs.insert(job, {engine, {}, {}});
  job->problems.push_back(problem);
  job->places.push_back(place);
}

LongRun as_long_run(const Job& job, const SymbolValues& values) {
  const EngineCalls calls = engines(job.engine).front();
  const Problem first = as_asked(job.problems.front(), bool(values));
  const int step = job.engine == Engine::stars ? stars_order_step(first) : 1;
  const auto derive_to = [&](int steps) {
    std::vector<Problem> lower = job.problems;
    for (Problem& problem : lower) problem.order = steps * step;
    if (!values) calls.polynomials(lower, trial_options());
    for (const Problem& problem : lower) {
      if (values) calls.numbers(problem, values, trial_options());
    }
  };
  const double guess = calls.cpu_seconds(first);
  const std::size_t lattices = job.problems.size();
  return {fmt::format("{} on {} to order {} by {}", observable_name(first.observable),
                      lattices == 1 ? first.lattice.name : fmt::format("{} lattices", lattices), first.order,
                      engine_name(job.engine)),
          guess < (calls.measures_pace ? brief_at_a_measured_pace : surely_brief_seconds)
              ? 0
              : forecast_by_trials(first.order / step, guess, derive_to),
          {},
          guess};
}

std::vector<SeriesTable> run_job(const Job& job, const WorkOptions& options, const SymbolValues& values,
                                 const std::function<void()>& warn) {
  const EngineCalls calls = engines(job.engine).front();
  LongRun run = as_long_run(job, values);
  run.warn = warn;
  const WorkOptions work = announced(run, calls.measures_pace, options);
  std::vector<Derived> polynomials = values ? std::vector<Derived>() : calls.polynomials(job.problems, work);
  std::vector<SeriesTable> tables(job.problems.size());
  for (std::size_t i = 0; i < tables.size(); ++i) {
    const Problem& problem = job.problems[i];
    auto& [header, expansion, witness] = tables[i];
    header = {problem_key(problem), engine_name(job.engine), problem.order};
    expansion =
        values ? in_numbers(calls, problem, values, work, header) : std::move(polynomials.at(i).series);
    if (!values) witness = polynomials[i].witness;
  }
  return tables;
}

void assist_with(const std::string& job_text) {
  if (!assist_with_stars(job_text)) assist_with_blocks(job_text);
}

}  // namespace lce
