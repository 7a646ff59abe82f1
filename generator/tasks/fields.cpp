#include <lce/requests.hpp>

#include <algorithm>
#include <stdexcept>

#include "generator/problem/problem.hpp"
#include "runtime/analysis/critical_point.hpp"
#include "runtime/models/named_models.hpp"

namespace lce {

Fields& Fields::add(const Members& more) {
  members_.insert(members_.end(), more.begin(), more.end());
  return *this;
}

Fields& Fields::add_problem(ProblemFields& part) {
  return add(Fields(static_cast<LatticeFields&>(part)).members_)
      .add({{"observable", &part.observable},
            {"order", &part.order},
            {"at", &part.at},
            {"from", &part.from},
            {"wave_vector", &part.wave_vector},
            {"engine", &part.engine},
            {"fresh", &part.fresh},
            {"threads", &part.threads},
            {"memory", &part.memory},
            {"also", &part.also},
            {"no_witness", &part.no_witness}});
}

Fields::Fields(ModelFields& part) {
  add({{"model", &part.model},
       {"action", &part.action},
       {"vertices", &part.vertices},
       {"components", &part.components},
       {"link_model", &part.link_model},
       {"link_action", &part.link_action},
       {"links", &part.links},
       {"replicas", &part.replicas},
       {"set", &part.set},
       {"model_file", &part.model_file},
       {"fields", &part.fields},
       {"hopping", &part.hopping},
       {"along", &part.along},
       {"magnetic_field", &part.magnetic_field},
       {"occupancy", &part.occupancy},
       {"link_moments", &part.link_moments}});
}

Fields::Fields(OpenModelFields& part) : Fields(static_cast<ModelFields&>(part)) {
  add({{"field", &part.field}, {"dynamical", &part.dynamical}, {"joint", &part.joint}});
}

Fields::Fields(LatticeFields& part) {
  add({{"lattice", &part.lattice},
       {"dimension", &part.dimension},
       {"sites", &part.sites},
       {"extent", &part.extent},
       {"couplings", &part.couplings},
       {"anisotropy", &part.anisotropy},
       {"lattice_file", &part.lattice_file}});
}

Fields::Fields(SeriesRequest& request) : Fields(static_cast<ModelFields&>(request)) {
  add_problem(request).add({{"variable", &request.variable}, {"digits", &request.digits}});
}

Fields::Fields(DeriveRequest& request) : Fields(static_cast<OpenModelFields&>(request)) {
  add_problem(request).add({{"variable", &request.variable}, {"collected", &request.collected}});
}

Fields::Fields(ShardRequest& request) : Fields(static_cast<DeriveRequest&>(request)) {
  add({{"shard", &request.shard}, {"out", &request.out}, {"format", &request.format}});
}

Fields::Fields(MergeRequest& request) {
  add({{"variable", &request.variable},
       {"format", &request.format},
       {"threads", &request.threads},
       {"memory", &request.memory}});
}

Fields::Fields(GenerateRequest& request) : Fields(static_cast<OpenModelFields&>(request)) {
  add_problem(request).add({{"variable", &request.variable}, {"out", &request.out}, {"name", &request.name}});
}

Fields::Fields(TableRequest& request) {
  add_problem(request).add({{"components", &request.components},
                            {"field", &request.field},
                            {"dynamical", &request.dynamical},
                            {"even_links", &request.even_links},
                            {"replicas", &request.replicas},
                            {"states", &request.states},
                            {"link_values", &request.link_values},
                            {"diluted_sites", &request.diluted_sites},
                            {"out", &request.out}});
}

Fields::Fields(ScanRequest& request) : Fields(static_cast<ModelFields&>(request)) {
  add_problem(request).add({{"vary", &request.vary},
                            {"points", &request.points},
                            {"variable", &request.variable},
                            {"tolerance", &request.tolerance},
                            {"digits", &request.digits},
                            {"analyze", &request.analyze},
                            {"nu", &request.nu},
                            {"method", &request.method},
                            {"critical_coupling", &request.critical_coupling},
                            {"correction_exponent", &request.correction_exponent}});
}

Fields::Fields(AnalyzeRequest& request) : Fields(static_cast<ModelFields&>(request)) {
  add_problem(request).add({{"variable", &request.variable},
                            {"input", &request.input},
                            {"mu2_input", &request.mu2_input},
                            {"coefficients", &request.coefficients},
                            {"mu2_coefficients", &request.mu2_coefficients},
                            {"subject", &request.subject},
                            {"method", &request.method},
                            {"critical_coupling", &request.critical_coupling},
                            {"correction_exponent", &request.correction_exponent},
                            {"nu", &request.nu},
                            {"against", &request.against},
                            {"shape", &request.shape},
                            {"column", &request.column},
                            {"singularity", &request.singularity}});
}

Fields::Fields(EvaluateRequest& request) : Fields(static_cast<ModelFields&>(request)) {
  add_problem(request).add({{"K", &request.K},
                            {"T", &request.T},
                            {"variable", &request.variable},
                            {"input", &request.input},
                            {"coefficients", &request.coefficients},
                            {"subject", &request.subject},
                            {"shape", &request.shape},
                            {"column", &request.column}});
}

Fields::Fields(UniversalRequest& request) : Fields(static_cast<ModelFields&>(request)) {
  add_problem(request).add({{"vary", &request.vary}, {"correction_exponent", &request.correction_exponent}});
}

Fields::Fields(PotentialRequest& request) : Fields(static_cast<ModelFields&>(request)) {
  add_problem(request).add({{"K", &request.K}, {"T", &request.T}, {"magnetisation", &request.magnetisation}});
}

Fields::Fields(TransitionRequest& request) : Fields(static_cast<ModelFields&>(request)) {
  add_problem(request).add({{"vary", &request.vary}});
}

Fields::Fields(MonotonyRequest& request) : Fields(static_cast<ModelFields&>(request)) {
  add_problem(request).add({{"against", &request.against},
                            {"vary", &request.vary},
                            {"data", &request.data},
                            {"more_data", &request.more_data},
                            {"sizes", &request.sizes},
                            {"size_column", &request.size_column},
                            {"volume_column", &request.volume_column},
                            {"coupling_column", &request.coupling_column},
                            {"temperature_column", &request.temperature_column},
                            {"chi_column", &request.chi_column},
                            {"error_column", &request.error_column}});
}

Fields::Fields(VerifyRequest& request) : Fields(static_cast<OpenModelFields&>(request)) {
  add_problem(request).add({{"input", &request.input},
                            {"seconds", &request.seconds},
                            {"variable", &request.variable},
                            {"shape", &request.shape},
                            {"column", &request.column}});
}

Fields::Fields(GraphsRequest& request) : Fields(static_cast<OpenModelFields&>(request)) {
  add(Fields(static_cast<LatticeFields&>(request)).members_)
      .add({{"lines", &request.lines},
            {"legs", &request.legs},
            {"observable", &request.observable},
            {"bipartite", &request.bipartite},
            {"irreducible", &request.irreducible},
            {"two_connected", &request.two_connected},
            {"count", &request.count},
            {"for_sheet", &request.for_sheet}});
}

Fields::Fields(CanonicalRequest& request) {
  add({{"file", &request.file}});
}

Fields::Fields(LatticeRequest& request) : Fields(static_cast<LatticeFields&>(request)) {
  add({{"cells", &request.cells}});
}

Fields::Fields(ZoneRequest& request) : Fields(static_cast<ModelFields&>(request)) {
  add_problem(request).add({{"variable", &request.variable},
                            {"K", &request.K},
                            {"T", &request.T},
                            {"path", &request.path},
                            {"plane", &request.plane},
                            {"steps", &request.steps}});
}

bool Fields::has(const std::string& name) const {
  return std::ranges::count(members_, name, &Members::value_type::first) > 0;
}

void Fields::set(const std::string& name, const std::string& text) {
  const auto found = std::ranges::find(members_, name, &Members::value_type::first);
  if (found == members_.end()) throw std::out_of_range("the request has no field " + name);
  const Member& member = found->second;
  if (Value* const* value = std::get_if<Value*>(&member)) **value = text;
  if (bool* const* flag = std::get_if<bool*>(&member)) **flag = true;
  if (const auto* list = std::get_if<std::vector<Value>*>(&member)) (*list)->emplace_back(text);
  if (const auto* list = std::get_if<std::vector<Variation>*>(&member)) (*list)->emplace_back(text);
}

std::vector<std::pair<std::string, Value>> Fields::given() const {
  std::vector<std::pair<std::string, Value>> entries;
  for (const auto& [name, member] : members_) {
    if (Value* const* value = std::get_if<Value*>(&member)) {
      if ((*value)->is_given()) entries.emplace_back(name, **value);
    } else if (bool* const* flag = std::get_if<bool*>(&member)) {
      if (**flag) entries.emplace_back(name, Value());
    } else if (const auto* list = std::get_if<std::vector<Value>*>(&member)) {
      for (const Value& entry : **list) entries.emplace_back(name, entry.text().value_or(""));
    } else {
      for (const Variation& entry : *std::get<std::vector<Variation>*>(member))
        entries.emplace_back(name, entry.text);
    }
  }
  return entries;
}

std::vector<std::string> choices(const std::string& field) {
  if (field == "model") return site_model_names();
  if (field == "link_model") return link_model_names();
  if (field == "observable") return observable_names();
  if (field == "variable") return {"K", "kappa", "tanh", "t"};
  if (field == "engine") return {"auto", "blocks", "graphs", "stars"};
  if (field == "link_values") {
    std::vector<std::string> names(link_value_kinds.size());
    std::ranges::transform(link_value_kinds, names.begin(), &LinkValueTraits::name);
    return names;
  }
  if (field == "shape") return {"list", "columns", "rows"};
  if (field == "singularity") return {"power", "essential"};
  if (field == "method") return method_names();
  if (field != "lattice") return {};
  std::vector<std::string> names = lattice_names();
  names.insert(names.end(), {"hypercubic", "complete"});
  return names;
}

}  // namespace lce
