#include "generator/tasks/analysis_fields.hpp"

#include <algorithm>

#include "generator/tasks/field_values.hpp"
#include "runtime/system/mentions.hpp"

namespace lce {

Bias bias_from(const Value& critical_coupling, const Value& correction_exponent) {
  const Bias bias{real_number(critical_coupling, "critical_coupling"),
                  real_number(correction_exponent, "correction_exponent")};
  blaming("critical_coupling", [&] { check_bias({bias.critical_coupling, std::nullopt}); });
  blaming("correction_exponent", [&] { check_bias(bias); });
  return bias;
}

std::vector<Method> methods_from(const std::vector<Value>& given) {
  const std::vector<std::string> names = method_names();
  std::vector<std::string> chosen;
  chosen.reserve(given.size());
  for (const Value& method : given) chosen.push_back(one_of(method, "method", names).value_or(""));
  std::vector<Method> methods;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (chosen.empty() || std::ranges::count(chosen, names[i]) > 0) methods.push_back(static_cast<Method>(i));
  }
  return methods;
}

}  // namespace lce
