#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/models/model.hpp"

namespace lce {

constexpr std::size_t max_parameters = 100;
constexpr int max_cumulant_index = 10000;

/// A value for a parameter. One that is set to its own name stays open. `origin` says where it was given, and
/// starts messages about it.
struct Setting {
  std::string name;
  Expression value;
  std::string origin;
};

/// A measure as a user states it: by name, or in full.
struct MeasureRequest {
  std::string model_name;
  Measure measure;  ///< if there is a `model_name`, only the `origin` of this is used
  LinkMoments moments = LinkMoments::none;
};

/// The formulas that one option or key gives.
struct StatedFormulas {
  std::vector<Expression> formulas;  ///< empty if it is not given
  std::string origin;
};

/// The number of a component, counted from 1.
struct StatedComponent {
  int number = 1;
  std::string origin;
};

struct SpeciesRequest;

/// What the fields of a request and a model file say about the model, before `assemble_model` checks that the
/// parts fit together.
struct ModelRequest {
  std::vector<MeasureRequest> sites;  ///< more than one is a contradiction
  std::vector<MeasureRequest> links;
  std::vector<Setting> settings;
  std::vector<Setting> fallbacks;  ///< from a model file; a setting or a varied parameter overrides them
  bool field = false;
  bool dynamical = false;
  bool joint = false;
  StatedFormulas hopping;
  StatedFormulas magnetic_field;  ///< at most one formula
  StatedFormulas occupancy;       ///< likewise
  StatedComponent along;
  StatedFormulas couplings;  ///< of the lattice
  std::vector<SpeciesRequest> species;
  bool varies_dimension = false;   ///< the symbolic dimension d is a parameter, as in a scan
  bool shares_parameters = false;  ///< it is one species of a model, whose others may use a parameter
};

/// The part of a model file for one species. Its `settings` hold for it alone, and its `fallbacks` for all.
struct SpeciesRequest {
  std::string name, origin;
  ModelRequest own;
  Rational share;
};

/// Each of these throws an InputError that starts with `origin`.
Setting named_setting(std::string_view name, Expression value, const std::string& origin);
/// "lambda=1.1", or several with commas between them.
std::vector<Setting> parse_settings(std::string_view text, const std::string& origin);
/// The parts between the commas and semicolons that are not within brackets, as that of max(a, b) is.
std::vector<std::string_view> list_entries(std::string_view text);
/// "1,1,r".
StatedFormulas parse_formulas(std::string_view text, const std::string& origin);
StatedComponent parse_component(std::string_view text, const std::string& origin);
/// `variable` is "phi" or "u".
Measure action_measure(std::string_view text, const std::string& variable, const std::string& origin);
/// From v2=1, v4=-2, rest=0 if `kind` is that of site cumulants, and from g1=1, ... for link cumulants.
Measure cumulant_measure(const std::vector<Setting>& entries, Symbol::Kind kind, const std::string& origin);
/// From "all", "even", or a list such as t2=1/2, t4=1/3, rest=0.
MeasureRequest moment_measure(std::string_view text, const std::string& origin);
MeasureRequest moment_measure(const std::vector<Setting>& moments, const std::string& origin);

/// The model, with the parameters in `varied` left open. Throws InputError where the parts do not fit.
Model assemble_model(const ModelRequest& stated, const std::vector<std::string>& varied = {});

/// The parameters of the site measure that have a value only because the link model has a default for them.
std::vector<std::string> defaults_taken_by_sites(const ModelRequest& request, const Model& model);

}  // namespace lce
