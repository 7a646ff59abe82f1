#include <lce/tasks.hpp>

#include <algorithm>
#include <iterator>

#include "generator/store/shipped.hpp"
#include "generator/tasks/field_values.hpp"
#include "generator/tasks/problem_fields.hpp"
#include "runtime/system/files.hpp"
#include "runtime/system/mentions.hpp"
#include "runtime/system/output_file.hpp"
#include "runtime/system/process.hpp"

namespace lce {
namespace {

std::optional<int> number_or_symbol(const Value& value, const std::string& field, const Symbol& symbol,
                                    int least, int usual) {
  if (value.text() == symbol.name()) return std::nullopt;
  return static_cast<int>(whole_number(value, field, least, most_whole_value).value_or(usual));
}

Variables star_table_variables(const TableRequest& request) {
  if (request.field || one_of(request.components, "components", {"1", "N"}) == "N")
    throw InputError(mark_of(request.field ? "field" : "components") +
                     ": a star table is for Ising or Potts spins in zero field");
  if (request.link_values.is_given() && (request.dynamical || request.even_links))
    throw InputError("@(link_values) and " + mark_of(request.dynamical ? "dynamical" : "even_links") +
                     " contradict each other: give one");
  Disorder disorder{number_or_symbol(request.states, "states", star_symbols::states, 2, 2),
                    request.even_links  ? LinkValues::even
                    : request.dynamical ? LinkValues::any
                                        : LinkValues::fixed,
                    number_or_symbol(request.replicas, "replicas", replicas_symbol, -most_whole_value, 1),
                    request.diluted_sites};
  const std::optional<std::string> name = one_of(request.link_values, "link_values", choices("link_values"));
  for (const LinkValueTraits& links : link_value_kinds) {
    if (name == links.name) disorder.links = links.kind;
  }
  if (disorder.links == LinkValues::fixed) disorder.replicas = 0;
  return star_variables({disorder});
}

Variables table_variables(const TableRequest& request) {
  if (request.engine.text() == engine_name(Engine::stars) || request.states.is_given() ||
      request.link_values.is_given() || request.diluted_sites)
    return star_table_variables(request);
  Variables variables;
  variables.spins = request.field ? Spins::field : Spins::scalar;
  if (one_of(request.components, "components", {"1", "N"}) == "N") {
    if (request.field) throw InputError("@(field) needs one component, not @(components=N)");
    variables.spins = Spins::vector;
  }
  if (request.dynamical) variables.links = Links::scalar;
  if (request.even_links) variables.links = Links::even;
  variables.replicas = one_of(request.replicas, "replicas", {"1", "R"}) == "R";
  if (variables.replicas && !traits(variables.links).dynamical)
    throw InputError("@(replicas=R) needs dynamical links: give @(dynamical) or @(even_links)");
  return variables;
}

/// The fields that fix the table, in one order, so that the same table always has the same stamp.
std::string table_stamp(const TableRequest& request, const std::filesystem::path& file) {
  GivenFields fields = given_fields<LatticeFields>(request);
  const GivenFields all = given_fields(request);
  for (const char* name : {"components", "field", "dynamical", "even_links", "states", "link_values",
                           "diluted_sites", "replicas", "observable", "at", "from", "wave_vector", "order"}) {
    std::ranges::copy_if(all, std::back_inserter(fields),
                         [&](const auto& field) { return field.first == name; });
  }
  if (request.engine.text() == engine_name(Engine::stars)) fields.emplace_back("engine", request.engine);
  fields.emplace_back("out", file.filename());
  return "lce table " + shell_line(as_arguments(fields));
}

}  // namespace

TableResult table(const TableRequest& request, const Context& context) {
  return run_request(request, context, [&] {
    const std::filesystem::path file = request.out.text().value_or("");
    const bool as_source = file.extension() == ".cpp";
    if (!file.empty()) check_output_file("@(out)", file);
    if (as_source) blaming("out", [&] { check_shipped_name(file.stem()); });

    const Problem problem = problem_from(request, table_variables(request));
    const SeriesTable derived = derive_table(problem, derive_options_from(request));
    TableResult result{table_text(derived)};
    if (as_source && derived.witness)
      write_atomically(std::filesystem::path(file).replace_extension(witness_extension),
                       witness_text(*derived.witness, result.text));
    if (!file.empty())
      write_atomically(file, as_source ? shipped_source(result.text, file.stem(), table_stamp(request, file))
                                       : result.text);
    return result;
  });
}

std::vector<TableEntry> list_tables() {
  std::vector<TableEntry> entries;
  for (const ShippedTable& shipped : shipped_tables()) {
    const TableHeader header = shipped.header();
    entries.push_back({shipped.name, header.order, header.problem});
  }
  return entries;
}

}  // namespace lce
