#include <fmt/format.h>
#include <lce/reports.hpp>
#include <lce/tasks.hpp>

#include <charconv>
#include <cmath>
#include <ostream>

#include "generator/expansion/sharding.hpp"
#include "generator/expansion/star_route.hpp"
#include "generator/problem/identities.hpp"
#include "generator/tasks/derive.hpp"
#include "generator/tasks/field_values.hpp"
#include "generator/tasks/model_fields.hpp"
#include "generator/tasks/problem_fields.hpp"
#include "runtime/input/toml_file.hpp"
#include "runtime/system/files.hpp"
#include "runtime/system/mentions.hpp"
#include "runtime/system/output_file.hpp"

namespace lce {
namespace {

/// Among the stored fields, the contents of the model file: a merge may run where that file is not.
constexpr const char* model_text_field = "model_text";

/// Shard 0 is shard N, so that an array may count from either.
std::pair<int, int> shard_from_text(const std::string& text) {
  int index = -1, count = 0;
  const char* const end = text.data() + text.size();
  const char* const slash = std::from_chars(text.data(), end, index).ptr;
  if (*slash != '/' || std::from_chars(slash + 1, end, count).ptr != end || count < 1 ||
      count > most_shards || index < 0 || index > count) {
    throw InputError(fmt::format("@(shard): {} is not I/N, as in 3/7, with I at most N and N from 1 to {}",
                                 in_quotes(text), most_shards));
  }
  return {index == 0 ? count : index, count};
}

/// The polynomials do not depend on these fields, but the merge needs them to finish the series.
StoredFields fields_to_store(const ShardRequest& request, const std::optional<std::string>& model_text) {
  GivenFields given = given_fields<OpenModelFields>(request);
  if (request.variable.is_given()) given.emplace_back("variable", request.variable);
  if (request.format.is_given()) given.emplace_back("format", request.format);
  StoredFields stored;
  for (const auto& [name, value] : given) stored.emplace_back(name, value.text().value_or(""));
  if (model_text) stored.emplace_back(model_text_field, *model_text);
  return stored;
}

/// All shards must choose alike, so what one machine has cached plays no part.
Problem problem_to_shard(const Problem& problem, const Model& model, SeriesVariable variable,
                         const DeriveOptions& options) {
  const std::optional<Problem> star = as_star_problem(problem, model, options, variable);
  const bool by_blocks =
      !needs_stars(model, options, variable) && !traits(problem.variables.spins).joint &&
      (!model.link || takes_at_most(engine_source(problem).problem, Engine::blocks, INFINITY, false));
  return star && !by_blocks ? *star : problem;
}

void derive_shard_into(const ShardRequest& request, const std::optional<std::string>& earlier,
                       const std::function<void(const std::string&)>& store) {
  std::optional<std::string> model_text;
  if (const auto& file = request.model_file.text())
    model_text = blaming("model_file", [&] { return read_text(*file, max_toml_bytes); });
  const Model model = model_from(on_lattice(stated_model(request, model_text), request), request);
  const DeriveOptions options = derive_options_from(request);
  const Problem problem =
      problem_to_shard(model_problem(request, model), model, variable_from(request.variable), options);
  check_parameter_names(model, variable_from(request.variable));
  one_of(request.format, "format", formats("derive"));
  const std::optional<std::string>& shard = request.shard.text();
  if (!shard) throw InputError("@(shard) is missing: give the share to derive, as in @(shard=3/7)");
  const auto [index, count] = shard_from_text(*shard);
  derive_shard(problem, options, index, count, fields_to_store(request, model_text), earlier, store);
}

}  // namespace

void derive_shard(const ShardRequest& request, const Context& context) {
  run_request(request, context, [&] {
    const std::string file = request.out.text().value_or("");
    if (file.empty()) throw InputError("@(out) is missing: name the file for the shard");
    check_output_file("@(out)", file);
    std::error_code ignored;
    const auto earlier = std::filesystem::is_regular_file(file, ignored) ? read_bytes(file) : std::nullopt;
    derive_shard_into(request, earlier, [&](const std::string& text) { write_atomically(file, text); });
  });
}

void derive_shard(const ShardRequest& request, std::ostream& out, const Context& context) {
  run_request(request, context, [&] {
    if (request.out.is_given()) throw InputError("@(out) contradicts the stream for the shard: give one");
    derive_shard_into(request, std::nullopt, [&](const std::string& text) {
      // Returning would discard the checkpoint.
      if (!(out << text << std::flush)) throw std::runtime_error("cannot write the shard");
    });
  });
}

MergeResult merge(const MergeRequest& request, const Context& context) {
  return run_request(request, context, [&] {
    variable_from(request.variable);
    one_of(request.format, "format", formats("merge"));
    const WorkOptions work = work_from(request.threads, request.memory);
    const Merged merged = blaming("files", [&] { return merge(request.files, work); });

    ShardRequest asked;
    Fields fields(asked);
    std::optional<std::string> model_text;
    for (const auto& [name, text] : merged.fields) {
      if (name == model_text_field) model_text = text;
      if (fields.has(name)) fields.set(name, text);
    }
    if (request.variable.is_given()) asked.variable = request.variable;
    if (request.format.is_given()) asked.format = request.format;
    if (merged.problem.lattice.symbolic_dimension()) asked.dimension = "d";

    const Model model =
        model_from(on_lattice(stated_model(asked, model_text), merged.problem.lattice), asked);
    const SeriesVariable variable = variable_from(asked.variable);
    const std::string format = one_of(asked.format, "format", formats("merge")).value_or("text");
    check_parameter_names(model, variable);
    const std::optional<StarSeries>& stars = merged.problem.variables.stars;
    if ((variable == SeriesVariable::t) != (stars && stars->form == StarSeries::Form::in_t))
      throw InputError(
          "@(variable): a merge cannot change to or from t. The series is now cached, so '@(derive:)' gives "
          "it at once");
    return MergeResult{in_closed_form(merged.series, merged.problem, model, variable, is_collected(format)),
                       format};
  });
}

}  // namespace lce
