#include "generator/engines/graphs/graph_engine.hpp"

#include <lce/error.hpp>
#include <limits>
#include <mutex>

#include "generator/engines/graphs/forecast.hpp"
#include "generator/engines/graphs/graph_sum.hpp"
#include "generator/problem/hopping.hpp"
#include "generator/problem/sources.hpp"
#include "runtime/algebra/evaluated.hpp"

namespace lce {
namespace {

/// Remembers the last forecast, since choosing an engine asks about one series at many orders.
const graphs::Forecast& polynomial_forecast(const Problem& problem) {
  thread_local std::string known_key;
  thread_local graphs::Forecast known;
  const std::string key = problem_key(problem);
  if (key != known_key || std::ssize(known.seconds) <= std::min(problem.order, graphs::most_lines)) {
    known = graphs::forecast_sum(graphs::task_of(problem));
    known_key = key;
  }
  return known;
}

std::optional<std::string> refusal(const Problem& problem, const graphs::Forecast& forecast) {
  const std::string name = observable_name(problem.observable);
  if (traits(problem.observable).is_coupling_derivative()) {
    return name + " has no graphs of its own: it follows from the free energy";
  }
  if (problem.order <= forecast.reach()) return std::nullopt;
  return name + " to order " + std::to_string(problem.order) +
         " is out of reach of the graph engine for this model and lattice; order " +
         std::to_string(forecast.reach()) + " is in reach";
}

Expansion series_of(const Problem& problem, const graphs::Task& task, const WorkOptions& work) {
  Expansion sum = graphs::sum_of_graphs(task, work.threads);
  if (traits(problem.observable).is_link_derivative()) sum = link_observable(sum, problem);
  if (problem.variables.hopping) return with_hopping(sum, problem.variables, traits(problem.observable).legs);
  return sum;
}

}  // namespace

std::optional<std::string> graphs_refusal(const Problem& problem) {
  check_defined(problem);
  return refusal(problem, polynomial_forecast(problem));
}

double graphs_seconds(const Problem& problem) {
  if (graphs_refusal(problem)) return std::numeric_limits<double>::infinity();
  return polynomial_forecast(problem).seconds[problem.order];
}

Expansion derive_by_graphs(const Problem& problem, const WorkOptions& work) {
  if (const auto cause = graphs_refusal(problem)) throw InputError(*cause);
  return series_of(problem, graphs::task_of(problem), work);
}

std::vector<Rational> numbers_by_graphs(const Problem& problem, const SymbolValues& values,
                                        const WorkOptions& work) {
  check_defined(problem);
  // `values` remembers what it has computed, so the workers must ask one at a time.
  std::mutex mutex;
  const graphs::Task task = graphs::task_of(problem, [&](const Symbol& cumulant) {
    const std::scoped_lock lock(mutex);
    return values(cumulant).is_zero();
  });
  if (const auto cause = refusal(problem, graphs::forecast_sum(task))) throw InputError(*cause);
  return evaluated(series_of(problem, task, work), values);
}

}  // namespace lce
