#pragma once

#include <lce/requests.hpp>

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "runtime/models/series/variable.hpp"
#include "runtime/system/run_task.hpp"

// Reading single fields of a request.
namespace lce {

using GivenFields = std::vector<std::pair<std::string, Value>>;

/// `Fields::given`, for a request or a part of one that must not change.
template <class Request>
GivenFields given_fields(const Request& request) {
  return Fields(const_cast<Request&>(request)).given();
}

/// An empty text is never a way to ask for the default.
void refuse_empty_values(const GivenFields& fields);

/// `run_task`, after the checks that every request gets.
template <class Request, class Work>
auto run_request(const Request& request, const Context& context, const Work& work) {
  return run_task(context, [&] {
    refuse_empty_values(given_fields(request));
    return work();
  });
}

// These give nothing for a value that is not given, and throw an InputError that names `field` for a bad one.
std::optional<long> whole_number(const Value& value, const std::string& field, long least, long most);
std::optional<double> real_number(const Value& value, const std::string& field);
std::optional<std::string> one_of(const Value& value, const std::string& field,
                                  const std::vector<std::string>& names);

SeriesVariable variable_from(const Value& variable);

/// Refuses any of `others`, since the series or data in the field `source` take their place.
void refuse_beside(const std::string& source, const GivenFields& others);

/// The given ones of a model's and a lattice's fields.
GivenFields model_and_lattice(const ModelFields& model, const LatticeFields& lattice);

/// The words that give these fields to the `lce` command.
std::vector<std::string> as_arguments(const GivenFields& fields);

}  // namespace lce
