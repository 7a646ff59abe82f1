#include "generator/tasks/monotony_data.hpp"

#include <fmt/format.h>

#include "generator/tasks/field_values.hpp"
#include "generator/tasks/monotony_results.hpp"
#include "runtime/analysis/simulation/read.hpp"
#include "runtime/input/number.hpp"
#include "runtime/input/separated.hpp"
#include "runtime/system/mentions.hpp"

namespace lce {
namespace {

std::vector<double> simulated_sizes(const Value& field) {
  std::vector<double> sizes;
  const std::optional<std::string>& typed = field.text();
  if (!typed) return sizes;
  for (const std::string_view part : separated(*typed, ',')) {
    sizes.push_back(parse_double(part, "@(sizes)"));
    if (!(sizes.back() > 0))
      throw InputError(fmt::format("@(sizes): a size must be positive, not {}", sizes.back()));
  }
  return sizes;
}

simulation::DataOptions data_options_from(const MonotonyRequest& request) {
  const auto refuse_both = [](const Value& first, const Value& second, const char* fields) {
    if (first.is_given() && second.is_given())
      throw InputError(std::string(fields) + " contradict each other: give one");
  };
  refuse_both(request.size_column, request.volume_column, "@(size_column) and @(volume_column)");
  refuse_both(request.sizes, request.size_column, "@(sizes) and @(size_column)");
  refuse_both(request.sizes, request.volume_column, "@(sizes) and @(volume_column)");
  refuse_both(request.coupling_column, request.temperature_column,
              "@(coupling_column) and @(temperature_column)");
  return {simulated_sizes(request.sizes), request.size_column.text(),        request.volume_column.text(),
          request.coupling_column.text(), request.temperature_column.text(), request.chi_column.text(),
          request.error_column.text()};
}

}  // namespace

MonotonyResult monotony_of_data(const MonotonyRequest& request) {
  GivenFields for_series = model_and_lattice(request, request);
  if (!request.vary.empty()) for_series.emplace(for_series.begin(), "vary", Value());
  if (request.against.is_given()) for_series.emplace(for_series.begin(), "against", Value());
  if (request.observable.is_given()) for_series.emplace_back("observable", Value());
  if (request.order.is_given()) for_series.emplace_back("order", Value());
  refuse_beside("data", for_series);

  std::vector<std::filesystem::path> files = {request.data.text().value_or("")};
  for (const Value& file : request.more_data) files.emplace_back(file.text().value_or(""));
  const Simulation simulation = simulation::read_simulation(files, data_options_from(request));
  for (const std::string& text : simulation.notices) notice(text);
  return data_result(simulation, data_criterion(simulation));
}

void refuse_data_fields(const MonotonyRequest& request) {
  if (!request.more_data.empty()) throw InputError("@(data) needs its first file");
  for (const auto& [name, value] : given_fields(request)) {
    if (name == "sizes" || name.ends_with("_column"))
      throw InputError(mark_of(name) + " says how simulation data are read, and needs @(data)");
  }
}

}  // namespace lce
