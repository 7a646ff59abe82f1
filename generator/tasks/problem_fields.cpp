#include "generator/tasks/problem_fields.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "generator/expansion/model_series.hpp"
#include "generator/problem/lattices/species.hpp"
#include "generator/tasks/field_values.hpp"
#include "generator/tasks/lattice_fields.hpp"
#include "runtime/input/number.hpp"
#include "runtime/input/separated.hpp"
#include "runtime/input/text_file.hpp"
#include "runtime/system/context.hpp"
#include "runtime/system/mentions.hpp"
#include "runtime/system/suggest.hpp"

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

/// The number from 0 of the site of the cell that `name` stands for: its own name, its number from 1, or its
/// species if it is the only site with that.
int site_from(const std::string& name, const Lattice& lattice) {
  const std::vector<std::string> species =
      lattice.sublattices == Sublattices::none ? lattice.species : offered_species(lattice);
  const auto sites = static_cast<long>(std::max(lattice.positions.size(), species.size()));
  const auto in_any_case = [&](const std::string& other) { return lower_case(other) == lower_case(name); };
  const std::vector<std::string>& names = lattice.site_names;
  if (const auto site = std::ranges::find(names, name); site != names.end()) return site - names.begin();
  if (const auto site = std::ranges::find_if(names, in_any_case); site != names.end())
    return site - names.begin();
  if (const std::optional<long> number = whole_value(name); number >= 1 && number <= sites)
    return static_cast<int>(number.value_or(1)) - 1;
  const auto alike = std::ranges::count_if(species, in_any_case);
  if (alike == 1) return std::ranges::find_if(species, in_any_case) - species.begin();
  throw InputError(fmt::format("@(from): {} {} of {}: give {}a number from 1 to {}", in_quotes(name),
                               alike == 0 ? "is no site" : "is the species of several sites", lattice.name,
                               names.empty() ? "" : "one of " + joined(names, ", ") + ", or ", sites));
}

/// Two conventions that would otherwise give another site in silence.
void mention_conventions(const Observable& observable, const Lattice& lattice, const ProblemFields& fields) {
  const int periodic = lattice.periodic_axes();
  if (std::ssize(observable.vector) > periodic && is_first_in_task("open axes")) {
    notice(fmt::format("{} counts in the axes that '@(lattice:)' lists for {}, and its file may have others",
                       mark_of(fields.at.is_given() ? "at" : "wave_vector"), lattice.name));
  }
  if (observable.from && fields.lattice_file.is_given() && lattice.site_names.empty() &&
      lattice.positions.size() > 1 && is_first_in_task("numbers of sites"))
    notice(fmt::format("@(from) counts from 1, so this is the site that the file's bonds call {}",
                       *observable.from));
}

Observable observable_on(const Lattice& lattice, const ProblemFields& fields) {
  Observable observable = observable_from(fields.observable);
  const bool is_correlation = observable.kind == ObservableKind::correlation;
  const bool is_wave = observable.kind == ObservableKind::structure_factor;
  if (!is_correlation && (fields.at.is_given() || fields.from.is_given()))
    throw InputError(mark_of(fields.at.is_given() ? "at" : "from") + " goes with @(observable=correlation)");
  if (is_wave != fields.wave_vector.is_given()) {
    throw InputError(is_wave
                         ? "@(wave_vector) is missing: structure-factor needs q in reciprocal cell vectors, "
                           "as in @(wave_vector=1/2,0,0)"
                         : "@(wave_vector) goes with @(observable=structure-factor)");
  }
  if (fields.from.is_given() && !fields.at.is_given()) throw InputError("@(from) needs a displacement @(at)");
  if (const auto& text = fields.at.text()) observable.vector = vector_from(*text, "at");
  if (const auto& text = fields.wave_vector.text()) observable.vector = vector_from(*text, "wave_vector");
  if (const auto& text = fields.from.text()) observable.from = site_from(*text, lattice);
  mention_conventions(observable, lattice, fields);
  return observable;
}

}  // namespace

std::vector<Rational> vector_from(const std::string& text, const std::string& field) {
  std::string_view entries = trimmed(text);
  if (entries.size() > 1 && ((entries.front() == '(' && entries.back() == ')') ||
                             (entries.front() == '[' && entries.back() == ']')))
    entries = entries.substr(1, entries.size() - 2);
  std::vector<Rational> vector;
  for (const std::string_view entry : separated(entries, ',')) {
    if (field != "at" &&
        (entry.find("pi") != std::string_view::npos || entry.find("π") != std::string_view::npos))
      throw InputError(mark_of(field) +
                       " is in reciprocal cell vectors, so a phase of pi for each cell is 1/2");
    vector.push_back(parse_number(entry, mark_of(field)));
  }
  return vector;
}

Observable observable_from(const Value& observable) {
  return blaming("observable", [&] { return observable_from_name(observable.text().value_or("chi2")); });
}

void refuse_observable(const ProblemFields& fields, const std::string& does) {
  for (const auto& [name, value] : {std::pair("observable", &fields.observable),
                                    {"at", &fields.at},
                                    {"from", &fields.from},
                                    {"wave_vector", &fields.wave_vector}}) {
    if (value->is_given()) throw InputError(mark_of(name) + " does not go with this task, which " + does);
  }
}

std::optional<int> given_order(const ProblemFields& fields) {
  const std::optional<long> order = whole_number(fields.order, "order", 0, max_order);
  return order ? std::optional(static_cast<int>(*order)) : std::nullopt;
}

int order_from(const ProblemFields& fields, std::optional<int> default_order) {
  if (const std::optional<int> order = given_order(fields)) return *order;
  if (!default_order)
    throw InputError("@(order) is missing: give the highest power to keep, as in @(order=10)");
  return *default_order;
}

Problem problem_from(const ProblemFields& fields, const Variables& variables,
                     std::optional<int> default_order) {
  const Lattice lattice = lattice_from(fields);
  return {lattice, observable_on(lattice, fields), variables, order_from(fields, default_order)};
}

Problem problem_from(const ProblemFields& fields, const Model& model, std::optional<int> default_order) {
  Problem problem = problem_or_pairs_from(fields, model, default_order);
  if (lists_pairs(problem.observable))
    throw InputError("@(at) is missing: correlation needs a displacement in cell vectors, as in @(at=1,0,0)");
  return problem;
}

Problem problem_or_pairs_from(const ProblemFields& fields, const Model& model,
                              std::optional<int> default_order) {
  Problem problem = problem_from(fields, variables_of(model), default_order);
  problem.lattice = with_species(std::move(problem.lattice), !model.species.empty());
  return problem;
}

Problem model_problem(const ProblemFields& fields, const Model& model, std::optional<int> default_order) {
  return with_model(problem_from(fields, model, default_order), model);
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
  const std::optional<std::string> name = one_of(fields.engine, "engine", choices("engine"));
  for (const Engine engine : {Engine::blocks, Engine::graphs, Engine::stars}) {
    if (name == engine_name(engine)) options.engine = engine;
  }
  options.fresh = fields.fresh;
  options.work = work_from(fields.threads, fields.memory);
  options.work.witness = !fields.no_witness;
  for (const Value& other : fields.also)
    options.companions.push_back(companion_lattice(fields, other.text().value_or("")));
  return options;
}

Caption caption_of(const Problem& problem, const Model& model, SeriesVariable variable) {
  return {observable_text(problem.observable), problem.lattice.name, describe(model),
          variable_name(variable)};
}

}  // namespace lce
