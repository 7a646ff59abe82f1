#include "options.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace lce::cli {
namespace {

std::string choices_text(const std::string& field) {
  return fmt::format("{}", fmt::join(choices(field), ", "));
}

}  // namespace

void fill_fields(Fields fields, const Arguments& arguments) {
  for (const auto& [option, values] : arguments.given) {
    std::string name = option;
    std::ranges::replace(name, '-', '_');
    if (!fields.has(name)) continue;
    for (const std::string& value : values) fields.set(name, value);
  }
}

OptionGroup model_options() {
  return {
      "Model",
      {{"model", "NAME", choices_text("model"), false, {}, choices("model")},
       {"action", "EXPR", "the site action S0 in phi: 'phi^2 + g*phi^4'"},
       {"fields", "X,Y,...", "the action is in these real fields, the components of the spin; at most 4"},
       {"vertices", "LIST", "the site cumulants: v2=1,v4=-2,rest=0"},
       {"components", "N", "of a spin; default 1, and the letter N keeps it symbolic"},
       {"hopping", "H,H,...", "the factor of K for each component: 1,1,r; default 1"},
       {"along", "A", "the component that chi_n and mu2 measure; default 1"},
       {"magnetic-field", "EXPR", "a field h on the first component: adds -h Phi^1 to S0"},
       {"link-model", "NAME", choices_text("link_model"), false, {}, choices("link_model")},
       {"link-action", "EXPR", "the link action S1 in u: '(u - 1)^2/2'"},
       {"links", "LIST", "the link cumulants: g1=1,g2=1/2,rest=0"},
       {"link-moments", "LIST", "for the star engine, the moments of tanh(K U): all, even, or t2=1/2,rest=0"},
       {"occupancy", "P", "the quenched probability that a site is present, for Ising and Potts spins"},
       {"replicas", "R", "default 1; 0 is quenched disorder, and the letter R keeps it symbolic"},
       {"set", "NAME=VALUE", "a parameter of the model, exact as typed: lambda=1.1; repeats", true},
       {"model-file", "FILE", "the model as TOML, which can also have states, angles and phases"}}};
}

OptionGroup open_model_options() {
  OptionGroup group = model_options();
  group.options.insert(group.options.end(),
                       {{"field", "", "keep the odd v_n too, for N = 1"},
                        {"dynamical", "", "dynamical links, with open g_n unless a link model is given"},
                        {"joint", "", "keep the joint cumulants of spins and matrix links open"}});
  return group;
}

OptionGroup lattice_options() {
  return {"Lattice",
          {{"lattice", "NAME", choices_text("lattice") + "; default sc", false, {}, choices("lattice")},
           {"dimension", "D", "of the hypercubic lattice; the letter d keeps it symbolic"},
           {"sites", "N", "of the complete graph, where every pair of sites is a link"},
           {"extent", "L,L,...", "the period in each direction, from 2, or inf: 4,inf,inf"},
           {"couplings", "C,C,...", "the factor of K for first, second, ... neighbours: 1,-1/2 or 1,x"},
           {"anisotropy", "C,C,...", "the factor of K along each axis of a hypercubic lattice: 1,1,x"},
           {"lattice-file", "FILE", "a lattice of your own, as TOML"}}};
}

OptionGroup observable_options(std::optional<int> default_order) {
  const std::string order_help =
      default_order ? fmt::format("by default {} or another that is stored or takes seconds", *default_order)
                    : "required";
  return {
      "Series",
      {{"observable",
        "NAME",
        "free-energy, energy, specific-heat, chi1 to chi8, mu2, mu4, mu6, xi2, correlation, "
        "structure-factor, link1, link2 or overlap; default chi2",
        false,
        {},
        choices("observable")},
       {"at", "X,Y,...", "of correlation: the displacement, in cell vectors"},
       {"from", "SITE", "of correlation: the site of the cell to start from; default: their mean"},
       {"wave-vector", "Q,Q,...", "of structure-factor: in reciprocal cell vectors, so 1/2 is a phase of pi"},
       {"order", "L", "the highest power kept; " + order_help}}};
}

OptionGroup work_options() {
  return {"Work",
          {{"engine", "NAME", "blocks, graphs or stars; default auto, the fastest that applies", false,
            choices("engine")},
           {"fresh", "", "use no shipped or cached result"},
           {"threads", "T", "default: all cores"},
           {"memory", "SIZE", "a bound on the memory of a derivation, such as 8G"},
           {"also", "LATTICE",
            "derive the series of another lattice in the same enumeration, and cache it: 6,6,6 or bcc or "
            "'hypercubic 4 4,inf,inf,inf'; repeats",
            true},
           {"no-witness", "", "the block engine leaves out the checks of its own sums"}}};
}

Option method_option() {
  return {"method", "NAME", choices_text("method") + "; repeats; default all", true, choices("method")};
}

OptionGroup series_file_options() {
  return {"Where a file of numbers can be read in two ways",
          {{"shape", "NAME", "list: coefficients alone; columns or rows: orders beside or above them", false,
            choices("shape")},
           {"column", "NAME",
            "the column, row or list of the coefficients, by name or number; A,B for two files"}}};
}

Option variable_option() {
  return {"variable", "NAME", "expand in K (default), kappa = K/2, tanh K, or the transmissivity t", false,
          choices("variable")};
}

Option format_option(const std::string& task) {
  std::vector<std::string> shown = formats(task);
  shown.front() += " (default)";
  return {"format", "NAME", fmt::format("{}", fmt::join(shown, ", ")), false, formats(task)};
}

std::string format_from(const Arguments& arguments) {
  return arguments.text("format").value_or(formats(arguments.words.front()).front());
}

OptionGroup findings_options(const std::string& task) {
  return {"Output", {format_option(task), {"plot", "FILE", "draw the result too, as .svg, .pdf or .png"}}};
}

Command with_inert_options(Command command, const std::vector<std::string>& names) {
  std::vector<Option> options = {{"digits", "D", "the result is exact, or comes with its error"},
                                 {"variable", "NAME", "only K", false, {"K"}},
                                 {"engine", "NAME", "only graphs or auto", false, {"auto", "graphs"}},
                                 {"fresh", "", "nothing is taken from the cache"},
                                 {"threads", "T", "the work runs on one thread"}};
  std::erase_if(options, [&](const Option& option) { return std::ranges::count(names, option.name) == 0; });
  command.groups.push_back({"Accepted without effect", std::move(options)});
  command.run = [run = std::move(command.run)](const Arguments& arguments, std::ostream& out) {
    // The values that the other commands refuse are refused here too.
    arguments.integer("digits", 1, most_series_digits);
    arguments.integer("threads", 1, most_task_threads);
    return run(arguments, out);
  };
  return command;
}

}  // namespace lce::cli
