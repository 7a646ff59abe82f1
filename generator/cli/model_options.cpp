#include "generator/cli/model_options.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include "runtime/input/number.hpp"
#include "runtime/models/model_file.hpp"
#include "runtime/models/named_models.hpp"
#include "runtime/models/series/coefficients.hpp"
#include "runtime/system/context.hpp"
#include "runtime/system/suggest.hpp"

namespace lce::cli {
namespace {

/// Adds the measure of each of the three options that is given.
void add_measure_options(std::vector<MeasureRequest>& measures, const Arguments& arguments, bool is_link) {
  const std::string prefix = is_link ? "link-" : "";
  const std::string list = is_link ? "links" : "vertices";
  if (const auto name = arguments.text(prefix + "model"))
    measures.push_back({*name, {{}, "--" + prefix + "model", ""}});
  if (const auto text = arguments.text(prefix + "action")) {
    measures.push_back({"", action_measure(*text, is_link ? "u" : "phi", "--" + prefix + "action")});
  }
  if (const auto text = arguments.text(list)) {
    measures.push_back(
        {"", cumulant_measure(parse_settings(*text, "--" + list), is_link ? 'g' : 'v', "--" + list)});
  }
}

void add_number_option(ModelRequest& request, const Arguments& arguments, const std::string& option,
                       const std::string& symbol) {
  const std::optional<std::string> text = arguments.text(option);
  if (!text) return;
  if (*text != symbol && !is_number(*text)) {
    throw InputError("--" + option + " takes a number, or the letter " + symbol +
                     " to keep it symbolic, not " + in_quotes(*text));
  }
  request.settings.push_back({symbol, parse_expression(*text, "--" + option), "--" + option});
}

ModelRequest request_from(const Arguments& arguments) {
  ModelRequest request;
  if (const auto path = arguments.text("model-file")) request = read_model_file(read_toml(*path));
  add_measure_options(request.sites, arguments, false);
  add_measure_options(request.links, arguments, true);
  add_number_option(request, arguments, "components", "N");
  add_number_option(request, arguments, "replicas", "R");
  for (const std::string& text : arguments.texts("set")) {
    for (Setting& setting : parse_settings(text, "--set")) request.settings.push_back(std::move(setting));
  }
  request.field = request.field || arguments.has("field");
  request.dynamical = request.dynamical || arguments.has("dynamical");
  request.joint = request.joint || arguments.has("joint");
  return request;
}

}  // namespace

OptionGroup model_options() {
  return {"Model",
          {{"model", "NAME", joined(site_model_names(), ", "), false, {}, site_model_names()},
           {"action", "EXPR", "the site action S0 in phi: 'phi^2 + g*phi^4'"},
           {"vertices", "LIST", "the site cumulants: v2=1,v4=-2,rest=0"},
           {"components", "N", "of a spin; default 1, and the letter N keeps it symbolic"},
           {"link-model", "NAME", joined(link_model_names(), ", "), false, {}, link_model_names()},
           {"link-action", "EXPR", "the link action S1 in u: '(u - 1)^2/2'"},
           {"links", "LIST", "the link cumulants: g1=1,g2=1/2,rest=0"},
           {"replicas", "R", "default 1; 0 is quenched disorder, and the letter R keeps it symbolic"},
           {"set", "NAME=VALUE", "a parameter of the model, exact as typed: lambda=1.1; repeats", true},
           {"model-file", "FILE", "the model as TOML, which can also list states"}}};
}

OptionGroup open_model_options() {
  OptionGroup group = model_options();
  group.options.insert(group.options.end(),
                       {{"field", "", "keep the odd v_n too, for N = 1"},
                        {"dynamical", "", "dynamical links, with open g_n unless a link model is given"},
                        {"joint", "", "keep the joint cumulants of spins and matrix links open"}});
  return group;
}

Model model_from(const Arguments& arguments, const std::vector<std::string>& varied) {
  const ModelRequest request = request_from(arguments);
  Model model = assemble_model(request, varied);
  for (const std::string& name : defaults_taken_by_sites(request, model)) {
    notice(fmt::format(
        "the sites take {} = {} from the link model's defaults: rename it if it is another parameter", name,
        expression_text(model.values.at(name))));
  }
  if (arguments.text("dimension") == "d" && model.values.contains("d"))
    notice("the value of the parameter d does not set the dimension, which --dimension d keeps symbolic");
  return model;
}

std::vector<std::string> parameters_from(const Arguments& arguments, const std::vector<std::string>& varied) {
  return parameters(assemble_model(request_from(arguments), varied));
}

Option variable_option() {
  return {"variable", "NAME", "expand in K (default), kappa = K/2, or tanh K", false, {"K", "kappa", "tanh"}};
}

SeriesVariable variable_from(const Arguments& arguments) {
  const std::string name = arguments.text("variable").value_or("K");
  return name == "kappa" ? SeriesVariable::kappa : name == "tanh" ? SeriesVariable::tanh : SeriesVariable::K;
}

Option digits_option() {
  return {"digits", "D",
          "significant digits of a result that is not rational; default " + std::to_string(default_digits) +
              ", at most " + std::to_string(max_digits)};
}

int digits_from(const Arguments& arguments) {
  return static_cast<int>(arguments.integer("digits", 1, max_digits).value_or(default_digits));
}

}  // namespace lce::cli
