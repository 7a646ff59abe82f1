#include "generator/tasks/problem_fields.hpp"

#include <charconv>

#include "generator/expansion/model_series.hpp"
#include "generator/tasks/field_values.hpp"
#include "generator/tasks/lattice_fields.hpp"
#include "runtime/input/text_file.hpp"
#include "runtime/system/context.hpp"
#include "runtime/system/mentions.hpp"

namespace lce {
namespace {

/// "8G", "500 MB" or "1.5GiB". Every unit is a power of 1024, as in Slurm.
std::size_t memory_from_text(const std::string& text) {
  double amount = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), amount);
  const std::string unit = lower_case(trimmed(end));
  double bytes = amount;
  for (const std::string prefix : {"k", "m", "g", "t"}) {
    bytes *= 1024;
    const bool matches = unit == prefix || unit == prefix + "b" || unit == prefix + "ib";
    if (error == std::errc() && matches && bytes >= 1 << 20 && bytes <= 0x1p50)
      return static_cast<std::size_t>(bytes);
  }
  throw InputError("@(memory) takes a size from 1M to 1024T with its unit, such as 8G, not " +
                   in_quotes(text));
}

}  // namespace

Observable observable_from(const Value& observable) {
  return blaming("observable", [&] { return observable_from_name(observable.text().value_or("chi2")); });
}

int order_from(const ProblemFields& fields, std::optional<int> default_order) {
  if (const std::optional<long> order = whole_number(fields.order, "order", 0, max_order))
    return static_cast<int>(*order);
  if (!default_order)
    throw InputError("@(order) is missing: give the highest power to keep, as in @(order=10)");
  return *default_order;
}

Problem problem_from(const ProblemFields& fields, const Variables& variables,
                     std::optional<int> default_order) {
  return {lattice_from(fields), observable_from(fields.observable), variables,
          order_from(fields, default_order)};
}

Problem model_problem(const ProblemFields& fields, const Model& model, std::optional<int> default_order) {
  return with_model(problem_from(fields, variables_of(model), default_order), model);
}

WorkOptions work_from(const Value& threads, const Value& memory) {
  WorkOptions work;
  work.threads = static_cast<int>(whole_number(threads, "threads", 1, most_task_threads).value_or(0));
  if (TaskScope* const task = TaskScope::current()) task->threads = work.threads;
  if (const auto& size = memory.text()) work.memory = memory_from_text(*size);
  return work;
}

DeriveOptions derive_options_from(const ProblemFields& fields) {
  DeriveOptions options;
  if (const auto name = one_of(fields.engine, "engine", choices("engine")))
    options.engine = *name == "blocks" ? Engine::blocks : Engine::graphs;
  options.fresh = fields.fresh;
  options.work = work_from(fields.threads, fields.memory);
  for (const Value& other : fields.also)
    options.companions.push_back(companion_lattice(fields, other.text().value_or("")));
  return options;
}

Caption caption_of(const Problem& problem, const Model& model, SeriesVariable variable) {
  return {observable_name(problem.observable), problem.lattice.name, describe(model),
          variable_name(variable)};
}

}  // namespace lce
